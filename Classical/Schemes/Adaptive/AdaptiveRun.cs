namespace QuantumShadow.Classical;

/// <summary>The adaptive scheme at work on one problem.</summary>
internal sealed class AdaptiveRun(Study study, PruningOptions given) : AmplitudeRun<BasisSolution>(study)
{
    private Func<PruningOptions, Approximation> Grow => field ??= SharedBasis.For(Study, given) is { } shared
        ? shared.Build
        : new ProblemPruner(Study, given, task => new AdaptivePruner(task, keeps: Study.Problem.WantsCurvesAlone)).Build;

    /// <summary>
    /// A search keeps its strings from round to round, so a threshold that it may have reported, a power of two, is reached by the
    /// same rounds. A register budget alone is reported with the threshold that it amounts to.
    /// </summary>
    public override Solution Build()
    {
        if (Study.Problem.WantsCurvesAlone && given.Threshold is >= LeastThreshold and var least && double.IsPow2(least))
        {
            return RoundsUpTo(least);
        }

        var found = Grow(given);
        return Solved(found.Origins() is [{ Basis.Reached.Threshold: <= 1 and var threshold }]
            ? found with { Options = given with { Threshold = threshold } }
            : found);
    }

    protected override BasisSolution Solve(double threshold) => Solved(Grow(given with { Threshold = threshold }));

    protected override double LargestLeftOut(BasisSolution solution)
    {
        const int SitesGained = 8;
        return solution.Threshold / Math.Pow(new WeightBias(solution.Largest.Basis.Graph).PerSite, SitesGained);
    }

    protected override OwnError[] OwnErrors(BasisSolution solution, BasisSolution[] coarser, double limit) =>
        new AdaptiveError(Study, solution, coarser, limit).OfEachCurve();

    /// <summary>The paper has no a priori bound for this basis.</summary>
    private BasisSolution Solved(Approximation bases) => new(
        Study, bases, reflecting => Study.Bounds.Of(reflecting, system => new StringLeak(system.Basis, Study.Control), aPriori: null));
}
