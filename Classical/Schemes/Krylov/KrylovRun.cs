namespace QuantumShadow.Classical;

/// <summary>The Krylov scheme at work on one problem.</summary>
internal sealed class KrylovRun(Study study) : ISchemeRun
{
    private readonly PruningOptions _given = study.Problem.Pruning;
    private readonly ProblemPruner _pruner = new(study, study.Problem.Pruning, task => new KrylovPruner(task));

    public Solution Build() => Solved(_pruner.Build(_given));

    public Found Refine(ToleranceSearch search, double tolerance)
    {
        var chains = ChainLadder.Rungs(study.Problem, vectors => _pruner.Build(_given with { MaxDimension = vectors }));
        return search.Climb(tolerance, chains.Select(Solved));
    }

    private BasisSolution Solved(Approximation chains) => new(study, chains, Bounds);

    private ErrorReport Bounds(Approximation approximation)
    {
        var bounds = study.Bounds.Of(
            approximation, chain => new ChainLeak(chain), chain => ChainBound.Of(chain, approximation.Options, study.Problem.Times));
        return bounds with { KrylovResidual = bounds.OperatorBound };
    }
}
