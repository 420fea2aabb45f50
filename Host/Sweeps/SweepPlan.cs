namespace QuantumShadow.Host;

/// <summary>A problem and the independent runs that are to be made of it: every combination of the axes' choices.</summary>
internal sealed class SweepPlan(ProblemDocument document, IReadOnlyList<SweepAxis> axes)
{
    /// <summary>The problem, with its [sweep] table.</summary>
    public ProblemDocument Document => document;

    public IReadOnlyList<SweepAxis> Axes => axes;

    public IReadOnlyList<SweepPoint> Points { get; } = Combinations(axes);

    /// <summary>Every key that some point sets.</summary>
    public IReadOnlyList<string> Keys { get; } = [.. Settings(axes).Select(setting => setting.Key).Distinct()];

    /// <summary>Whether points are pruned and not run.</summary>
    public bool SizesOnly { get; init; }

    /// <summary>The places of the axes to average over.</summary>
    public int[] Averaged { get; init; } = [];

    /// <summary>Whether the points are the registers of a split observable, or batches of curves, whose results join to one.</summary>
    public bool IsSplit { get; init; }

    /// <summary>What a point is called.</summary>
    public string Noun { get; init; } = "point";

    public ProblemDocument DocumentOf(SweepPoint point) => point.Settings.Aggregate(
        document.WithoutTable(ProblemKeys.SweepTable), (sum, setting) => sum.With(setting.Key, setting.Value));

    /// <summary>
    /// A digest of all that decides the results. Input files count by their content, so a folder may move and a file may not
    /// change; comments, the order of the fixed keys and the averaging do not count.
    /// </summary>
    public string Fingerprint()
    {
        var fixedSettings = document.Entries.Where(entry => entry.Table != ProblemKeys.SweepTable)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal);
        string[] lines =
        [
            $"{SizesOnly} {IsSplit} {document.HasTable("circuit")}",
            Essence(fixedSettings),
            .. axes.Select(axis => string.Join(" | ", axis.Choices.Select(Essence))),
        ];
        return Digest.OfText(string.Join('\n', lines));
    }

    private string Essence(IEnumerable<ProblemEntry> settings) =>
        string.Join(", ", settings.Select(setting => $"{setting.Key} = {Essence(setting.Name, setting.Value)}"));

    private string Essence(string name, object value) => value switch
    {
        object[] values => $"[{string.Join(", ", values.Select(item => Essence(name, item)))}]",
        string file when ProblemKeys.HoldsPath(name) && File.Exists(document.PathOf(file)) =>
            Digest.OfFile(document.PathOf(file)),
        double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => ProblemValue.Toml((object)(long)number),
        _ => ProblemValue.Toml(value),
    };

    private static IEnumerable<ProblemEntry> Settings(IEnumerable<SweepAxis> axes) =>
        axes.SelectMany(axis => axis.Choices).SelectMany(settings => settings);

    private static SweepPoint[] Combinations(IReadOnlyList<SweepAxis> axes) =>
    [
        .. axes
            .Aggregate<SweepAxis, IEnumerable<int[]>>(
                [[]], (heads, axis) => heads.SelectMany(head => axis.Choices.Select(int[] (_, choice) => [.. head, choice])))
            .Select((choices, index) =>
                new SweepPoint(index, choices, [.. choices.SelectMany((choice, axis) => axes[axis].Choices[choice])])),
    ];
}
