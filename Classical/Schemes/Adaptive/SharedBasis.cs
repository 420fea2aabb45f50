namespace QuantumShadow.Classical;

/// <summary>
/// One adaptive basis for many observables, whose own bases would overlap. It is grown for a sum of them with random weights, in
/// which each string has about the amplitude that it has in any one of them.
/// </summary>
internal sealed class SharedBasis
{
    // A few observables gain less from sharing than they lose of their symmetries.
    private const int FewestOperators = 8;

    // About so many neighbouring observables have any one string. So if more than this share need searches of their own, and are
    // not translates of others, sharing is cheaper.
    private const int Overlap = 4;

    private const double TrialThreshold = 1.0 / 64;

    private readonly Study _study;
    private readonly AdaptivePruner _pruner;

    private SharedBasis(Study study, PruningOptions options)
    {
        var random = new Random(1);
        double NextWeight() => Math.CopySign(1 + random.NextDouble(), random.NextDouble() - 0.5);
        var sum = new PauliSum(study.Evolved.SelectMany(each => Weighted(each.Operator, NextWeight())));
        _study = study;
        _pruner = new AdaptivePruner(study.TaskFor(sum, options with { Symmetry = false }, study.Problem.End), keeps: true);
    }

    /// <summary>Null if the observables are better off apart.</summary>
    public static SharedBasis? For(Study study, PruningOptions options)
    {
        var (problem, evolved) = (study.Problem, study.Evolved);
        var mayShare = problem is { WantsCurvesAlone: true, Split: false, Correlator: null or TwoPointCorrelator { At: 0 } }
            && problem.Observables.Count >= FewestOperators;
        var hasTranslates = problem.Drives.Count == 0 && study.TermsShowSymmetry;
        return mayShare && (!hasTranslates || Overlap * Searches(study, options) > evolved.Length) ? new(study, options) : null;
    }

    public Approximation Build(PruningOptions options)
    {
        var basis = _pruner.Build(options).Basis;
        return new([.. _study.Evolved.Select(each => PrunedOperator.OnStrings(basis, _study.Control, each.Operator))], [], options);
    }

    /// <summary>How many observables differ in their surroundings, as far as a small basis of the middle one reaches.</summary>
    private static int Searches(Study study, PruningOptions options)
    {
        var operators = Array.ConvertAll(study.Evolved, each => each.Operator);
        var middle = operators[operators.Length / 2];
        var task = study.TaskFor(middle, options with { Symmetry = false }, study.Problem.End);
        var reached = new AdaptivePruner(task).Build(options with { Threshold = TrialThreshold }).Basis.Sites();
        return SplitPruner.CountSurroundings(study.Terms, operators, middle, reached);
    }

    private static IEnumerable<PauliTerm> Weighted(PauliSum sum, double weight)
    {
        var varying = sum.Terms.Where(term => term.Operator.Weight > 0).ToList();
        var largest = varying.Select(term => term.Coefficient.Magnitude).DefaultIfEmpty().Max();
        return varying.Select(term => term with { Coefficient = weight * term.Coefficient / largest });
    }
}
