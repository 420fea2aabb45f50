namespace QuantumShadow.Classical;

/// <summary>
/// Ever larger Pauli bases. Each step lowers the threshold by whole classes until the basis
/// has grown severalfold, resuming one search. If a class is too vast for that, as with equal couplings or free fermions on a
/// long chain, a cap on layers joins the threshold, and the steps loosen one of the two for as long as that helps.
/// </summary>
internal sealed class StringLadder(Study study, ProblemPruner pruner, Func<Approximation, BasisSolution> solved)
{
    // A class is vast if it multiplies the basis by more than this, and takes it past this size; or if it passes max_strings.
    private const int VastGrowth = 32;
    private const int VastSize = 100_000;

    // The terms of a split observable share that size, since a class that spans the lattice has no translates.
    private const int MostSharers = 20;

    // Layers start again from the operator, which pays only if max_strings is this many times the basis so far.
    private const int RoomForLayers = 8;

    // The ratio of the sizes of neighbouring bases or, where sizes have stopped growing, of their thresholds.
    private const double SizeRatio = 2.5;
    private const double WeightRatio = 30;

    // A step helps if it changes the curves by this share of their remaining error.
    private const double HelpfulShare = 0.5;

    private const int FirstLayers = 3;
    private const double BlindThresholdStep = 3;
    private const double FairGrowth = 1.5;
    private const double LightestWeight = 1e-30;

    /// <summary>
    /// A search that shows how the basis grows: the observable's, or that of the middle one of several operators.
    /// </summary>
    private BestFirstSearch Scout => field ??= ((PauliPruner?)pruner.Joint
        ?? new PauliPruner(study.TaskFor(Middle(study.Evolved), study.Problem.Pruning, end: 0))).Search;

    /// <exception cref="LimitExceededException">The user's caps allow no larger basis.</exception>
    public IEnumerable<Solution> Rungs(PruningOptions given, Judge judge)
    {
        var (rung, deepens) = (solved(First(given)), true);
        yield return rung;
        while (Step(rung.Bases, given, deepens) is { } larger)
        {
            var before = rung;
            yield return rung = solved(larger);
            var helped = rung.Less(before).Max(change => change.Size().Max()) >= HelpfulShare * judge.Distance(rung);
            deepens = helped == (rung.Options.MaxLayers != before.Options.MaxLayers);
        }

        var limit = given.Qubits is null ? "pruning.max_layers" : "pruning.qubits";
        throw Refusal.Limit(limit, $"The basis is as large as {limit} allows. Raise it.");
    }

    /// <summary>The heaviest class, or its first layer if it is vast.</summary>
    private Approximation First(PruningOptions given)
    {
        var roots = given with { Threshold = 1, MaxLayers = 1 };
        try
        {
            var threshold = given.MaxLayers is null ? NextThreshold(null) : null;
            return pruner.Build(threshold is null ? roots : given with { Threshold = threshold });
        }
        catch (LimitExceededException)
        {
            // The scout speaks for one operator, and B or another term may have a larger class.
            return pruner.Build(roots);
        }
    }

    /// <summary>The next larger basis; null if the user's caps allow none.</summary>
    private Approximation? Step(Approximation current, PruningOptions given, bool deepens)
    {
        if (current.Options is not { MaxLayers: { } layers, Threshold: { } threshold })
        {
            return Uncapped(current);
        }

        return deepens || current.Origins().TrueForAll(system => IsCutByLayersAlone(system.Basis, threshold))
            ? Deepened(current, layers, given) ?? Lowered(current, threshold)
            : Lowered(current, threshold) ?? Deepened(current, layers, given);
    }

    /// <summary>Whether even the lightest string passes the threshold through the lightest term.</summary>
    private static bool IsCutByLayersAlone(PauliBasis basis, double threshold) =>
        basis.Classes is [.., var last] && basis.Graph.TermsOfWeight(threshold / last.Weight).To == basis.Graph.Terms.Count;

    /// <summary>Whether two bases, named by their last classes, differ enough for their curves to be worth comparing.</summary>
    private static bool AreApart(WeightClass coarse, WeightClass fine) =>
        fine.End >= SizeRatio * coarse.End || coarse.Weight >= WeightRatio * fine.Weight;

    /// <summary>The step from a basis with no cap on layers, which gains one if some operator's next class is vast.</summary>
    private Approximation? Uncapped(Approximation current)
    {
        var (options, threshold) = (current.Options, current.Options.Threshold!.Value);
        try
        {
            if (NextThreshold(threshold) is { } next)
            {
                return next < threshold && options.Qubits is null
                    ? pruner.Build(options with { Threshold = next })
                    : Lowered(current, Math.Min(next, threshold));
            }
        }
        catch (LimitExceededException limit) when (limit.Key == "pruning.max_strings" && options.MaxStrings is not null)
        {
            // B or another term has passed the limit before the scout.
        }

        if (options.MaxStrings < Vast(current.Strings()) && (long)RoomForLayers * current.Strings() > options.MaxStrings)
        {
            throw Refusal.Limit("pruning.max_strings", $"The next class passes max_strings.");
        }

        return pruner.Build(options with { Threshold = Below(threshold), MaxLayers = FirstLayers });
    }

    /// <summary>
    /// A threshold that admits the vast class. The last one fell short with no cap on layers, so it would with one.
    /// </summary>
    private double Below(double threshold) =>
        Scout.WeightAfter(Scout.To(threshold).Count) is var next and > 0
            ? Math.Min(threshold / BlindThresholdStep, next)
            : threshold / BlindThresholdStep;

    /// <summary>
    /// The threshold of the next step; the same one if the scout's algebra has closed; null if the next class is vast.
    /// </summary>
    private double? NextThreshold(double? threshold)
    {
        var scout = Scout;
        var last = threshold is { } least && scout.To(least).Classes is [.., var known] ? known : null;
        var size = last?.End ?? 0;
        var limit = (int)Math.Min(study.Problem.Pruning.MaxStrings ?? int.MaxValue, Vast(size));
        var reached = last;
        while (reached == last || (last is not null && !AreApart(last, reached!)))
        {
            var weight = scout.WeightAfter(reached?.End ?? 0);
            if (weight == 0)
            {
                return reached?.Weight ?? 1;
            }

            // Where every string has its own weight, many classes are taken at once.
            var lowest = Math.Min(weight, (last?.Weight ?? 1) / WeightRatio);
            var wider = scout.To(lowest, Math.Min(limit, (int)(SizeRatio * size)));
            wider = wider.Count > (reached?.End ?? 0) ? wider : scout.To(weight, limit);
            if (wider.Count <= (reached?.End ?? 0))
            {
                return reached == last || reached!.End < FairGrowth * size ? null : reached.Weight;
            }

            reached = wider.Classes[^1];
        }

        return reached!.Weight;
    }

    /// <summary>Lowers the threshold from a given one until the basis has grown by a fair step; null if it never grows.</summary>
    private Approximation? Lowered(Approximation current, double threshold)
    {
        var (from, size) = (current.Options.Threshold!.Value, current.Operators());
        threshold = threshold < from ? threshold : from / BlindThresholdStep;
        for (var misses = 0; threshold > LightestWeight; threshold /= Math.Pow(BlindThresholdStep, 1 + (++misses / 3)))
        {
            var next = pruner.Build(current.Options with { Threshold = threshold });
            if (next.Operators() > (threshold * WeightRatio <= from ? size : FairGrowth * size))
            {
                return next;
            }
        }

        return null;
    }

    /// <summary>Adds as many layers as should multiply the basis by the usual ratio, going by the last layers added.</summary>
    private Approximation? Deepened(Approximation current, int layers, PruningOptions given)
    {
        var sizes = StringLayers.Of(current.Origins().MaxBy(origin => origin.Basis.Count)!.Basis, study.Control);
        var growth = Math.Log((double)sizes.Length / Math.Max(1, sizes.Count(layer => layer < layers - 1)));
        var added = (int)Math.Clamp(Math.Round(Math.Log(SizeRatio) / growth), 1, Math.Max(1, layers / 3));
        var deeper = Math.Min(layers + added, given.MaxLayers ?? int.MaxValue);
        if (deeper == layers)
        {
            return null;
        }

        // A longer path may raise a weight and add no string yet, so one idle layer does not end the growth.
        var next = pruner.Build(current.Options with { MaxLayers = deeper });
        var capIsReached = given.Qubits is null && sizes.Contains(layers - 1);
        return next.Operators() > current.Operators() || capIsReached ? next : null;
    }

    private long Vast(int size) =>
        Math.Clamp((long)VastGrowth * size, VastSize / Math.Min(study.Evolved.Length, MostSharers), 1L << 29);

    private static PauliSum Middle(EvolvedOperator[] all) =>
        (Array.FindAll(all, each => each.Operator.Sites > 0) is [_, ..] varying ? varying[varying.Length / 2] : all[0]).Operator;
}
