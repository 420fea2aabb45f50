namespace QuantumShadow.Classical;

/// <summary>
/// A circuit of gates at work. A Clifford angle passes through exponentially many strings on its way to one, so no basis is fixed:
/// the threshold is applied after each rotation instead.
/// </summary>
internal sealed class GateRun(Study study, GateCircuit circuit, PruningOptions given) : ISchemeRun
{
    private readonly QuantumState[] _states = StatesOf(study);

    private ThresholdLadder<GateSolution> Thresholds => new(threshold => Solve(threshold, reflects: false));

    /// <summary>The state or, for a correlator, the two parts of ⟨· B⟩.</summary>
    public static QuantumState[] StatesOf(Study study)
    {
        var state = study.Problem.InitialState;
        state.Prepare(study.Control);
        return study.Problem.Probe is { } probe ? CorrelationPart.Of(state, probe, support: null, study.Control) : [state];
    }

    public Candidate Build()
    {
        var solution = Solve(given.Threshold!.Value, reflects: false);
        return Judged(solution, Thresholds.Coarser(solution));
    }

    public Found Refine(ToleranceSearch search, double tolerance) =>
        search.Climb(Thresholds.Rungs().Select(rung => Judged(rung.Solution, rung.Coarser)), tolerance);

    private Candidate Judged(GateSolution solution, IEnumerable<GateSolution> coarser) => Candidate.Of(
        solution, () => GateEvidence.Of(study, solution, Solve(solution.Options.Threshold!.Value, reflects: true), [.. coarser]));

    private GateSolution Solve(double threshold, bool reflects)
    {
        var rotated = study.Problem.Observables.Select(
            sum => RotatedOperator.Of(sum, circuit, Cutoff.Of(sum, threshold, reflects), _states, given.MaxStrings, study.Control));
        return new GateSolution(study, given with { Threshold = threshold }, [.. rotated]);
    }
}
