namespace QuantumShadow.Classical;

/// <summary>
/// Estimates a curve's error from how far it lies from the curves of the two bases before it. Each way in which the basis was cut
/// (weight, layers, Krylov vectors) is judged apart. Every estimate is of the largest error up to each of the sampler's times.
/// </summary>
internal sealed class ErrorEstimator(Problem problem, Sampler sampler, RunControl control)
{
    // The change from the second basis back is larger than the error as a rule, but it covers a last step that changed little.
    private const double SecondChangeShare = 0.3;

    // A value's error is mostly this far below the Hilbert-Schmidt error of its operator.
    private const double EscapeShare = 0.3;

    // Curves closer than this share of their size agree by symmetry, or have not been reached: they say nothing of convergence.
    private const double Rounding = 1e-12;

    // The largest bases on which escape is measured term by term: as a last resort, and for terms that no basis has used.
    private const int MostStringsForEscape = 20_000;
    private const int StringsForLightTerms = 500;

    private readonly Dictionary<PauliBasis, bool> _closed = [];

    /// <summary>The estimate for a basis of any scheme.</summary>
    public double[] Of(Approximation approximation)
    {
        if (approximation.Options.Scheme == PruningScheme.Krylov)
        {
            return OfChain(approximation);
        }

        var strings = approximation.Options.Scheme == PruningScheme.Hybrid ? approximation.OnStrings(control) : approximation;
        return Curve.Sum(Curve.Sum(OfThreshold(strings), OfLayers(strings)), Between(approximation, strings));
    }

    /// <summary>The distance between two curves, such as those of a hybrid basis and of its strings.</summary>
    public double[] Between(Approximation first, Approximation second) =>
        Curve.Cover(Zeros(), Curve.Distance(sampler.Curves(first), sampler.Curves(second)));

    /// <summary>The error that a Pauli basis owes to its threshold.</summary>
    public double[] OfThreshold(Approximation strings)
    {
        if (IsClosed(strings) || (LayerCap(strings) is not null && strings.Origins().TrueForAll(HasEqualWeights)))
        {
            return Zeros();
        }

        var (estimate, changes) = Changes(strings, level => level.Derive(s => IsClosed(s) ? s : Coarsening.FewerClasses(s, control)));
        if (changes < 2)
        {
            // Under a cap on layers, what escapes through the heaviest terms is the cap's doing.
            var lighterThan = LayerCap(strings) is null ? double.PositiveInfinity : 1;
            Curve.Cover(estimate, Unseen(strings, changes, (system, times) => EscapeOfStrings(system, lighterThan, changes, times)));
        }

        return Curve.Cover(estimate, Unseen(strings, changes: 1, EscapeThroughLightTerms));
    }

    /// <summary>The error that a Pauli basis owes to its cap on layers.</summary>
    public double[] OfLayers(Approximation strings)
    {
        if (LayerCap(strings) is not { } cap || IsClosed(strings))
        {
            return Zeros();
        }

        var coarser = Coarsening.FewerLayers(strings, cap, control);
        if (cap > 1 && HaveSameSizes(coarser, strings))
        {
            return Zeros();
        }

        var (estimate, changes) = Changes(
            strings, level => level == strings ? coarser : Coarsening.FewerLayers(level, level.Options.MaxLayers!.Value, control));
        return changes >= 2
            ? estimate
            : Curve.Cover(estimate, Unseen(strings, changes, (s, times) => EscapeOfStrings(s, double.PositiveInfinity, changes, times)));
    }

    /// <summary>The error that a pure Krylov basis owes to the end of its chain.</summary>
    public double[] OfChain(Approximation chains)
    {
        var (estimate, changes) = Changes(chains, level => level.Derive(Coarsening.FewerVectors));
        if (changes == 2 && !chains.Origins().TrueForAll(MayHaveEnded))
        {
            return estimate;
        }

        // This needs one more vector, the dearest of all, so it is left to short chains and to those that may be complete.
        var escape = Unseen(chains, changes: 0, (system, times) => Escape.OverChainEnd(system, times, control));
        return changes == 2 && escape[^1] > 0 ? estimate : escape;
    }

    public bool IsClosed(Approximation strings) => strings.Origins().TrueForAll(IsClosed);

    private static bool HasEqualWeights(ShadowSystem system) =>
        system.Basis.Graph is var graph && graph.TermsOfWeight(1).To == graph.Terms.Count;

    private static bool HaveSameSizes(Approximation first, Approximation second) =>
        (first with { Options = second.Options }).Fingerprint() == second.Fingerprint();

    private static bool MayHaveEnded(ShadowSystem chain) =>
        chain.Basis.Count <= MostStringsForEscape || chain.Krylov!.Strings(chain.Dimension - 1).Count == chain.Basis.Count;

    private bool IsClosed(ShadowSystem system) =>
        _closed.TryGetValue(system.Basis, out var closed) ? closed : _closed[system.Basis] = system.Basis.IsClosed();

    private double[] Zeros() => new double[sampler.Times.Length];

    private int? LayerCap(Approximation strings) => strings.Options.Qubits is null
        ? strings.Options.MaxLayers
        : strings.Origins().Max(system => IsClosed(system) ? null : StringLayers.Cap(system.Basis, strings.Options, control));

    /// <summary>Compares the curve with ever coarser ones, until two steps have changed it. Also counts those steps.</summary>
    private (double[] Estimate, int Changes) Changes(Approximation finest, Func<Approximation, Approximation> coarsen)
    {
        var (estimate, changes, level) = (Zeros(), 0, finest);
        var noise = Rounding * sampler.Measurement.Limit;
        while (changes < 2 && coarsen(level) is var coarser && !HaveSameSizes(coarser, level))
        {
            Curve.Cover(estimate, Between(finest, coarser), changes == 0 ? 1 : SecondChangeShare);
            changes += Between(level, coarser)[^1] > noise ? 1 : 0;
            level = coarser;
        }

        return (estimate, changes);
    }

    /// <summary>The change of the value that an escape from each operator may bring. It counts in full if nothing else is known.</summary>
    private double[] Unseen(Approximation approximation, int changes, Func<ShadowSystem, double[], double[]> escape)
    {
        var share = changes == 0 ? 1 : EscapeShare;
        var errors = approximation.Total(sampler.Times.Length, system => escape(system, sampler.Times));
        var ofPartner = approximation.Partner is { } partner && problem.Correlator is TwoPointCorrelator correlator
            ? escape(partner, [correlator.At])[0] * problem.Observable.Norm
            : 0;
        var gain = errors[^1] == 0 ? 0 : problem.Split && problem.Correlator is null ? 1 : sampler.Measurement.Gain;
        foreach (ref var error in errors.AsSpan())
        {
            error = share * ((gain * error) + ofPartner);
        }

        return errors;
    }

    private double[] EscapeOfStrings(ShadowSystem system, double lighterThan, int changes, double[] times)
    {
        var smaller = system.Basis.Count <= MostStringsForEscape ? system : Coarsening.FewerClasses(system, control);
        if (smaller == system)
        {
            return Escape.ThroughTerms(system, lighterThan, times, control);
        }

        return changes == 0
            ? Escape.ToNewSites(system, Coarsening.FewerClasses(smaller, control).Basis, times, control)
            : new double[times.Length];
    }

    /// <summary>A term lighter than the threshold has changed no curve yet, but it acts on the heaviest strings at first order.</summary>
    private double[] EscapeThroughLightTerms(ShadowSystem system, double[] times)
    {
        var (classes, graph) = (system.Basis.Classes, system.Basis.Graph);
        if (classes.Count == 0 || graph.TermsOfWeight(classes[^1].Weight).To == graph.Terms.Count)
        {
            return new double[times.Length];
        }

        var heaviest = system.Basis.FirstClasses(Math.Max(1, classes.Count(weightClass => weightClass.End <= StringsForLightTerms)));
        return Escape.ThroughTerms(ShadowSystem.OnStrings(heaviest, control), classes[^1].Weight, times, control);
    }
}
