namespace QuantumShadow.Classical;

/// <summary>Each observable after a circuit of gates, under one threshold. Its strings change with each gate, so it has no H_S.</summary>
/// <param name="study">The problem.</param>
/// <param name="options">They hold the threshold.</param>
/// <param name="rotated">What came of each observable.</param>
internal sealed class GateSolution(Study study, PruningOptions options, RotatedOperator[] rotated) : Solution
{
    private const double SecondsPerGateAndString = 5e-9;

    public RotatedOperator[] Rotated => rotated;

    public override PruningOptions Options => options;

    public override Curve[] Curves { get; } = Array.ConvertAll(rotated, each => new Curve(each.Values));

    public override CurveSignals[] Signals => field ??= [.. study.Problem.Observables.Select(NoRegisters)];

    public override IReadOnlyList<PrunedOperator> Systems => [];

    /// <summary>The observable that spread furthest, on the strings that it starts with.</summary>
    public override PrunedOperator Largest
    {
        get
        {
            var observable = study.Problem.Observables[Array.FindIndex(rotated, each => each.MostStrings == Strings)];
            var graph = new GrowthGraph(study.Terms, observable, options.Scale, dynamics: study.Dynamics);
            WeightClass[] classes = graph.Roots.Length == 0 ? [] : [new WeightClass(graph.Roots.Length, 1)];
            return PrunedOperator.OnStrings(new PauliBasis(graph, graph.NewSet(), classes), study.Control);
        }
    }

    public override int Strings { get; } = rotated.Max(each => each.MostStrings);

    public override double EffectiveSize => rotated.Sum(each => (double)each.MostStrings) / Math.Sqrt(rotated.Length);

    public override double Seconds => SecondsPerGateAndString * rotated.Sum(each => each.Work);

    public override BasisSummary Summary(Range operators)
    {
        var strings = rotated[operators].Max(each => each.MostStrings);
        return new BasisSummary { Strings = strings, Dimension = strings };
    }

    public override ErrorReport Bounds() => new() { Bound = ProvedError(0) };

    /// <summary>No value of a curve is further off than the sum of the sizes of all that was dropped.</summary>
    public override double[] ProvedError(int curve) =>
        OverTime.Worst([OverTime.Scaled(Norms.SumOfSizes(study.Problem.Probe ?? 1), rotated[curve].Dropped)]);

    public override double[] Expectation(PrunedOperator system, QuantumState state, IReadOnlyList<double> times, RunControl control)
    {
        var observable = system.Operator;
        var cutoff = Cutoff.Of(observable, options.Threshold!.Value, reflects: false);
        state.RequireSites(study.Problem.SiteCount);
        TimeGrid.RequireAscending(times);
        return times.Count == 0
            ? []
            : RotatedOperator.Of(observable, study.Pulses!.Compile(times, control), cutoff, [state], options.MaxStrings, control).Values[0];
    }

    private CurveSignals NoRegisters(PauliSum observable) => CurveSignals.WithNoRegisters(
        Array.ConvertAll(GateRun.StatesOf(study), state => observable[PauliString.Identity].Real * state.Expectation([])),
        "the moving basis of these pulses");
}
