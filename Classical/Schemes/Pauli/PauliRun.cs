namespace QuantumShadow.Classical;

/// <summary>The Pauli scheme at work on one problem.</summary>
internal sealed class PauliRun(Study study, PruningOptions given) : ISchemeRun
{
    private ProblemPruner Pruner => field ??= new(study, given, task => new PauliPruner(task));

    /// <summary>A register budget alone is reported with the threshold that it amounts to.</summary>
    public Solution Build()
    {
        var found = Pruner.Build(given);
        var isByBudget = given is { Threshold: null, MaxLayers: null };
        return Solved(isByBudget && found.Origins() is [{ Basis.Classes: [_, .., var last] }]
            ? found with { Options = given with { Threshold = last.Weight } }
            : found);
    }

    public Found Refine(ToleranceSearch search, double tolerance) => search.Climb(tolerance, Ladder(search.Judge));

    /// <summary>Ever larger bases.</summary>
    public IEnumerable<Solution> Ladder(Judge judge)
    {
        foreach (var solution in new StringLadder(study, Pruner, Solved).Rungs(given, judge))
        {
            yield return solution;
        }
    }

    private BasisSolution Solved(Approximation bases) => new(study, bases, reflecting => study.Bounds.Of(
        reflecting,
        system => new StringLeak(system.Basis, study.Control),
        system => DysonBound.Of(system.Basis, reflecting.Options, study.Problem.Times, study.Control)));
}
