namespace QuantumShadow.Classical;

/// <summary>
/// Krylov vectors within the strings that a first stage chooses. B of a correlator is evolved classically, so it stays on its
/// strings.
/// </summary>
internal sealed class HybridRun : ISchemeRun
{
    // More vectors cost little, so the chain takes a small share of the tolerance.
    private const double ChainShare = 0.1;

    // Under a budget alone, a basis starts from this many strings for each vector; more would hardly change the vectors.
    private const int StringsForVector = 1024;
    private const int MostStringsUnderBudget = 1 << 20;

    private readonly Study _study;
    private readonly PruningOptions _given;
    private readonly int _mostVectors;
    private readonly ISchemeRun _firstStage;

    public HybridRun(Study study, Func<PruningOptions, ISchemeRun> beginFirstStage)
    {
        (_study, _given) = (study, study.Problem.Pruning);
        _mostVectors = ChainLadder.MostVectors(study.Problem);
        _firstStage = beginFirstStage(OptionsOfStrings(_given));
    }

    public Solution Build()
    {
        var strings = _firstStage.Build();
        return Solved(Chains(strings)(_mostVectors), strings);
    }

    public Found Refine(ToleranceSearch search, double tolerance)
    {
        var (strings, obstacle) = _given.Threshold is null
            ? _firstStage.Refine(search, (1 - ChainShare) * tolerance)
            : new Found(_firstStage.Build());
        search.Judge.Consider(strings);
        var chains = Chains(strings);
        var found = search.Climb(tolerance, _given.KrylovThreshold is null ? Ladder() : [Solved(chains(_mostVectors), strings)]);
        return found with { Obstacle = obstacle ?? found.Obstacle };

        // Once the chain follows its strings, more vectors cannot help.
        IEnumerable<Solution> Ladder()
        {
            foreach (var rung in ChainLadder.Rungs(_study.Problem, chains).Select(chain => Solved(chain, strings)))
            {
                yield return rung;
                if (strings.Less(rung).Max(gap => gap.Size().Max()) <= ChainShare * tolerance)
                {
                    yield break;
                }
            }
        }
    }

    private ErrorReport Bounds(Approximation chains, Solution strings)
    {
        var times = _study.Problem.Times;
        var ofStrings = strings.Bounds();
        var distance = _study.Times.AsAsked((_study.Measurement.Curves(chains, _study.Times.All)[0] - strings.Curves[0]).Size());
        var residual = _study.Bounds.Integrals(chains, chain => new ChainLeak(chain)).Two;
        var aPriori = chains.Total(times.Count, chain => ChainBound.Of(chain, chains.Options, times));
        return new ErrorReport
        {
            Bound = OverTime.Sum(ofStrings.Bound!, distance),
            OperatorBound = _study.Bounds.Capped(OverTime.Sum(ofStrings.OperatorBound!, residual)),
            KrylovResidual = _study.Bounds.Capped(residual),
            APriori = ofStrings.APriori is null ? null : ErrorBounds.Finite(OverTime.Sum(ofStrings.APriori, aPriori)),
        };
    }

    private BasisSolution Solved(Approximation chains, Solution strings) => new(_study, chains, bases => Bounds(bases, strings));

    private PruningOptions OptionsOfStrings(PruningOptions options)
    {
        var byBudgetAlone = _given is { Threshold: null, MaxLayers: null } && _study.Problem.Tolerance is null;
        var budget = Math.Min((long)StringsForVector * _mostVectors, MostStringsUnderBudget);
        budget = Math.Min(budget, (_given.MaxStrings ?? long.MaxValue) / 2);
        budget = Math.Max(budget, _study.Problem.Observables.Append(_study.Problem.Probe ?? 0).Max(sum => sum.Terms.Count));
        return options with
        {
            KrylovThreshold = null,
            MaxDimension = null,
            Qubits = null,
            Edge = BasisEdge.Reflecting,
            StringBudget = byBudgetAlone ? (int)budget : null,
        };
    }

    /// <summary>The chains within some strings, by their greatest length. All lengths share one set of vectors.</summary>
    private Func<int, Approximation> Chains(Solution strings)
    {
        var roots = strings.Systems.Derive(system => PrunedOperator.OnKrylov(new KrylovBasis(system.Basis, _study.Control), 0));
        var found = strings.Options;
        var options = _given with { Threshold = found.Threshold, MaxLayers = found.MaxLayers, Symmetry = found.Symmetry };
        return most => new Approximation(roots.Derive(root => Chain(root.Krylov!, most)), strings.Partners, options);
    }

    private PrunedOperator Chain(KrylovBasis vectors, int most) =>
        PrunedOperator.OnKrylov(vectors, vectors.Dimension(_given.KrylovThreshold ?? 0, most));
}
