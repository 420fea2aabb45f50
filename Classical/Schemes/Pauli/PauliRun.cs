namespace QuantumShadow.Classical;

/// <summary>The Pauli scheme at work on one problem.</summary>
internal sealed class PauliRun(Study study, PruningOptions given) : ISchemeRun
{
    private readonly ProblemPruner _pruner = new(study, given, task => new PauliPruner(task));

    /// <summary>A register budget alone is reported with the threshold that it amounts to.</summary>
    public Candidate Build()
    {
        var found = _pruner.Build(given);
        var isByBudget = given is { Threshold: null, MaxLayers: null };
        return Judged(isByBudget && found.Origins() is [{ Basis.Classes: [_, .., var last] }]
            ? found with { Options = given with { Threshold = last.Weight } }
            : found);
    }

    public Found Refine(ToleranceSearch search, double tolerance) => search.Climb(Ladder(tolerance), tolerance);

    /// <summary>Ever larger bases.</summary>
    public IEnumerable<Candidate> Ladder(double tolerance) => new StringLadder(study, _pruner, Judged).Rungs(given, tolerance);

    private ErrorReport Bounds(Approximation approximation) => study.Bounds.Of(
        approximation,
        system => new StringLeak(system.Basis, study.Control),
        system => DysonBound.Of(system.Basis, approximation.Options, study.Problem.Times, study.Control));

    /// <summary>The absorbing curve is put off until it matters.</summary>
    private Candidate Judged(Approximation basis)
    {
        var solution = new BasisSolution(study, basis, Bounds);
        var screening = Candidate.Of(solution, () => Evidence(basis, hearsEdge: false));
        return Candidate.Of(solution, () => Evidence(basis, hearsEdge: true)) with { Screening = screening };
    }

    private Evidence[] Evidence(Approximation basis, bool hearsEdge) => study.Witnesses.Of(
        basis, Coarsening.Of(basis, study.Control), system => Coarsening.LeastWeight(system.Basis, basis.Options), hearsEdge);
}
