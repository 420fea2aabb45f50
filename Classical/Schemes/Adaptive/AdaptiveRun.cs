namespace QuantumShadow.Classical;

/// <summary>The adaptive scheme at work on one problem.</summary>
internal sealed class AdaptiveRun(Study study, PruningOptions given) : ISchemeRun
{
    private readonly ProblemPruner _pruner = new(study, given, task => new AdaptivePruner(task));

    private ThresholdLadder<BasisSolution> Thresholds => new(threshold => Solved(_pruner.Build(given with { Threshold = threshold })));

    /// <summary>A register budget alone is reported with the threshold that it amounts to.</summary>
    public Candidate Build()
    {
        var found = _pruner.Build(given);
        var solution = Solved(found.Origins() is [{ Basis.Reached.Threshold: <= 1 and var threshold }]
            ? found with { Options = given with { Threshold = threshold } }
            : found);
        return Judged(solution, Thresholds.Coarser(solution));
    }

    public Found Refine(ToleranceSearch search, double tolerance) => search.Climb(Ladder(), tolerance);

    /// <summary>Ever larger bases.</summary>
    public IEnumerable<Candidate> Ladder() => Thresholds.Rungs().Select(rung => Judged(rung.Solution, rung.Coarser));

    /// <summary>The paper has no a priori bound for this basis.</summary>
    private BasisSolution Solved(Approximation bases) => new(
        study, bases, reflecting => study.Bounds.Of(reflecting, system => new StringLeak(system.Basis, study.Control), aPriori: null));

    private Candidate Judged(BasisSolution solution, IEnumerable<BasisSolution> coarser)
    {
        var named = coarser.Zip([Witness.Coarser, Witness.Coarsest], (other, witness) => (witness, other.Bases));
        return Candidate.Of(solution, () => study.Witnesses.Of(solution.Bases, named, system => AdaptivePruner.LeastWeight(system.Basis)));
    }
}
