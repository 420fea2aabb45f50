namespace QuantumShadow.Host;

/// <summary>The results of the points that differ only in what is averaged over. Without averaging, one point's result.</summary>
/// <param name="Choices">The choice on each axis; -1 on an averaged one.</param>
/// <param name="Settings">What its points have in common.</param>
/// <param name="Results">One or more results, all on the same times.</param>
internal sealed record Ensemble(int[] Choices, ProblemEntry[] Settings, RunResult[] Results)
{
    public double[] Times => Results[0].Times ?? [];

    public object? this[string key] => Array.Find(Settings, setting => setting.Key == key)?.Value;

    /// <summary>Groups the points that have a result.</summary>
    public static Ensemble[] Of(SweepPlan plan, IEnumerable<PointOutcome> outcomes) =>
    [
        .. from outcome in outcomes
           where outcome.Result is not null
           let choices = outcome.Point.Choices.Select((choice, axis) => plan.Averaged.Contains(axis) ? -1 : choice).ToArray()
           group (choices, outcome.Result) by string.Join(' ', choices) into members
           let shared = members.First().choices
           select new Ensemble(shared, SettingsOf(plan, shared), [.. members.Select(member => member.Result)]),
    ];

    /// <summary>What the choices set, leaving out the axes whose choice is -1.</summary>
    public static ProblemEntry[] SettingsOf(SweepPlan plan, IEnumerable<int> choices) =>
        [.. choices.SelectMany((choice, axis) => choice < 0 ? [] : plan.Axes[axis].Choices[choice])];

    /// <summary>The samples of each curve, from the results that have it.</summary>
    public IEnumerable<CurveResult[]> Curves() => Results.SelectMany(result => result.Curves.Index())
        .GroupBy(curve => (curve.Index, curve.Item.Name), curve => curve.Item, (_, samples) => samples.ToArray());

    public SampleMean Mean(Metric metric) => SampleMean.Of(Results.Select(metric.Of));

    public SampleMean[] Mean(Func<RunResult, double[]?> values) => Mean(Results, values);

    /// <summary>The mean at each time. Values that only some of the samples have are not averaged: they are all NaN.</summary>
    public SampleMean[] Mean<T>(T[] samples, Func<T, double[]?> values)
    {
        var lists = samples.Select(values).ToList();
        return [.. Times.Select((_, time) => SampleMean.Of(lists.Contains(null) ? [] : lists.Select(list => list?[time])))];
    }
}
