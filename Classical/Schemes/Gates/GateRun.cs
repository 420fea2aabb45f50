namespace QuantumShadow.Classical;

/// <summary>
/// A circuit of gates at work. A Clifford angle passes through exponentially many strings on its way to one, so no basis is fixed:
/// the threshold is applied after each rotation instead.
/// </summary>
internal sealed class GateRun(Study study, GateCircuit circuit, PruningOptions given) : AmplitudeRun<GateSolution>(study)
{
    // The other edge is random here, and can agree by chance.
    private const double EdgeShare = 2;

    // A few strings just below the threshold can be the whole error, and no comparison need show them.
    private const double FaintStrings = 3;

    private readonly QuantumState[] _states = StatesOf(study);

    /// <summary>The state or, for a correlator, the two parts of ⟨· B⟩.</summary>
    public static QuantumState[] StatesOf(Study study)
    {
        var state = study.Problem.InitialState;
        state.Prepare(study.Control);
        return study.Problem.Probe is { } probe ? CorrelationPart.Of(state, probe, support: null, study.Control) : [state];
    }

    public override Solution Build() => Solve(given.Threshold!.Value);

    protected override GateSolution Solve(double threshold) => Solve(threshold, reflects: false);

    protected override OwnError[] OwnErrors(GateSolution solution, GateSolution[] coarser, double limit)
    {
        var reflecting = Solve(solution.Threshold, reflects: true);
        return [.. solution.Curves.Select((own, curve) =>
        {
            var others = Array.ConvertAll(coarser, other => other.Curves[curve]);
            var weakTerms = OverTime.Scaled(Study.Measurement.Gain, solution.Rotated[curve].Missed);
            var escaped = Escaped(solution, curve, others);
            return new OwnError(own, reflecting.Curves[curve], others, weakTerms, escaped) { EdgeShare = EdgeShare };
        })];
    }

    /// <summary>
    /// At a time when no coarser curve differs, the lost share of the operator stands in: that is the error if all of it would have
    /// come back.
    /// </summary>
    private double[] Escaped(GateSolution solution, int curve, Curve[] coarser)
    {
        var (largest, bound) = (Study.Measurement.Limit, solution.ProvedError(curve));
        var changes = Array.ConvertAll(coarser, other => (other - solution.Curves[curve]).Size());
        var least = Cutoff.Of(Study.Problem.Observables[curve], solution.Threshold, reflects: false).Amplitude;
        var faint = FaintStrings * least * Norms.SumOfSizes(Study.Problem.Probe ?? 1);
        return [.. solution.Rotated[curve].Lost.Select((lost, point) => Math.Max(
            Array.Exists(changes, change => change[point] > Study.Rounding * largest) ? 0 : lost * largest,
            Math.Min(bound[point], faint)))];
    }

    private GateSolution Solve(double threshold, bool reflects)
    {
        var rotated = Study.Problem.Observables.Select(
            sum => RotatedOperator.Of(sum, circuit, Cutoff.Of(sum, threshold, reflects), _states, given.MaxStrings, Study.Control));
        return new GateSolution(Study, given with { Threshold = threshold }, [.. rotated]);
    }
}
