namespace QuantumShadow.Classical;

/// <summary>
/// Estimates a curve's error from how far it lies from the curves of the bases before it. Each way in which the basis was cut
/// (weight, layers, Krylov vectors) is judged apart. Every estimate is of the largest error up to each of the sampler's times.
/// </summary>
internal sealed class ErrorEstimator(Problem problem, Sampler sampler, RunControl control)
{
    // How much of what escapes from a basis shows in a value, when curves give a second opinion.
    private const double StringEscapeShare = 0.3;
    private const double ChainEscapeShare = 0.1;

    // Curves closer than this share of their size agree by symmetry, or have not been reached: they say nothing of convergence.
    private const double Rounding = 1e-12;

    // A curve that last moved by less than this share has converged to rounding; one that stopped abruptly may move again.
    private const double Faint = 1e-5;

    // Smaller bases than this converge too erratically to be judged by their curves alone.
    private const int StringsForTrend = 100;

    // Past this size, a second opinion costs too much beside the run.
    private const int StringsForEscape = 20_000;

    // The heaviest strings hold most of an operator.
    private const int StringsForLightTerms = 500;

    // Several bases that agree are believed to do so by symmetry once the largest has this size.
    private const int StringsForSymmetry = 2000;

    // How much the distance from each earlier curve counts. The older ones cover for steps that changed little by chance, which
    // two steps of one layer often do.
    private const double SecondShare = 0.3;
    private const double ThirdShare = 0.07;
    private static readonly double[] ChainShares = [1, SecondShare];
    private static readonly double[] LayerShares = [1, SecondShare, ThirdShare];

    private readonly Dictionary<PauliBasis, bool> _closed = [];
    private bool? _frozen;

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
        if (IsExact(strings) || strings.Origins().TrueForAll(system => IsCutByLayersAlone(system, strings.Options)))
        {
            return Zeros();
        }

        // Under a cap on layers, what escapes through the heaviest terms is the cap's doing.
        var lighterThan = LayerCap(strings) is null ? double.PositiveInfinity : 1;

        // The second curve back is two steps of weight coarser than the error that it stands for.
        var step = strings.Origins().Max(system => Coarsening.WeightStep(system.Basis));
        double[] shares = [1, Math.Clamp(2 * step * step, ThirdShare, SecondShare)];
        var estimate = OfStrings(
            strings, level => level.Derive(s => IsClosed(s) ? s : Coarsening.FewerClasses(s, control)), shares, lighterThan);
        return strings.Origins().Exists(HasUnusedTerms)
            ? Curve.Cover(estimate, Effect(strings, EscapeThroughUnusedTerms), StringEscapeShare)
            : estimate;
    }

    /// <summary>The error that a Pauli basis owes to its cap on layers.</summary>
    public double[] OfLayers(Approximation strings)
    {
        if (LayerCap(strings) is not { } cap || IsExact(strings))
        {
            return Zeros();
        }

        var coarser = Coarsening.FewerLayers(strings, cap, control);
        return cap > 1 && HaveSameSizes(coarser, strings)
            ? Zeros()
            : OfStrings(strings, Coarsen, LayerShares, double.PositiveInfinity);

        Approximation Coarsen(Approximation level) =>
            level == strings ? coarser : Coarsening.FewerLayers(level, level.Options.MaxLayers!.Value, control);
    }

    /// <summary>The error that a pure Krylov basis owes to the end of its chain.</summary>
    public double[] OfChain(Approximation chains)
    {
        if (IsFrozen(chains) || chains.Origins().TrueForAll(chain => NextLink(chain) == 0))
        {
            return Zeros();
        }

        var (estimate, changes, _) = Compare(chains, level => level.Derive(Coarsening.FewerVectors), ChainShares);
        var escape = Effect(chains, (chain, times) => Escape.OverChainEnd(chain, NextLink(chain), times, control));
        return Curve.Cover(estimate, escape, changes < 2 ? 1 : ChainEscapeShare);
    }

    private static bool HaveSameSizes(Approximation first, Approximation second) =>
        (first with { Options = second.Options }).Fingerprint() == second.Fingerprint();

    /// <summary>
    /// The first link dropped. While the strings still multiply it would cost more than the run, so the last stands in.
    /// </summary>
    private static double NextLink(ShadowSystem chain) =>
        chain.Lanczos is [.., var last]
            && chain.Basis.Count > Math.Max(StringsForEscape, chain.Krylov!.Strings(chain.Dimension - 1).Count)
            ? last
            : chain.Krylov!.Link(chain.Dimension);

    /// <summary>Whether even the lightest string passes the threshold through the lightest term.</summary>
    private static bool IsCutByLayersAlone(ShadowSystem system, PruningOptions options) =>
        options is { MaxLayers: not null, Qubits: null } && system.Basis is { Classes: [.., var last], Graph: var graph }
        && graph.TermsOfWeight((options.Threshold ?? 0) / last.Weight).To == graph.Terms.Count;

    private static bool HasUnusedTerms(ShadowSystem system) =>
        system.Basis.Classes is [.., var last]
            && system.Basis.Graph.TermsOfWeight(last.Weight).To < system.Basis.Graph.Terms.Count;

    private double[] Zeros() => new double[sampler.Times.Length];

    private bool IsExact(Approximation strings) => strings.Origins().TrueForAll(IsClosed) || IsFrozen(strings);

    private bool IsClosed(ShadowSystem system) =>
        _closed.TryGetValue(system.Basis, out var closed) ? closed : _closed[system.Basis] = system.Basis.IsClosed();

    /// <summary>Whether the curve is flat, as the exact one provably is.</summary>
    private bool IsFrozen(Approximation approximation) =>
        Array.TrueForAll(sampler.Curves(approximation), part => Curve.Peak(part, part[0]) <= Rounding * sampler.Measurement.Limit)
        && (_frozen ??= SelectionRule.Freezes(problem));

    private int? LayerCap(Approximation strings) => strings.Options.Qubits is null
        ? strings.Options.MaxLayers
        : strings.Origins().Max(system => IsClosed(system) ? null : StringLayers.Cap(system.Basis, strings.Options, control));

    /// <summary>The comparison of curves, backed by a measure of escape where it rests on too little.</summary>
    private double[] OfStrings(
        Approximation strings, Func<Approximation, Approximation> coarsen, double[] shares, double lighterThan)
    {
        var (estimate, changes, levels) = Compare(strings, coarsen, shares);
        if (changes > 0 && strings.Strings() > (changes >= 2 ? StringsForTrend : StringsForEscape))
        {
            return estimate;
        }

        if (changes > 0 || levels.Count < 2 || strings.Strings() < StringsForSymmetry)
        {
            var escape = Effect(strings, (system, times) => Escape.ThroughTerms(system, lighterThan, times, control));
            return Curve.Cover(estimate, escape, changes == 0 ? 1 : StringEscapeShare);
        }

        // Whatever could still move the curve lies beyond what the last step added.
        var smaller = strings.Origins().Zip(levels[0].Origins()).ToDictionary();
        return Effect(strings, (system, times) => Escape.ToFrontier(system, smaller[system].Basis, times, control));
    }

    /// <summary>Compares the curve with ever coarser ones, until a step has changed it for each share, or none is left.</summary>
    private (double[] Estimate, int Changes, List<Approximation> Levels) Compare(
        Approximation finest, Func<Approximation, Approximation> coarsen, double[] shares)
    {
        var (estimate, changes, level, discount) = (Zeros(), 0, finest, 1.0);
        var levels = new List<Approximation>();
        while (changes < shares.Length && coarsen(level) is var coarser && !HaveSameSizes(coarser, level))
        {
            var step = Between(level, coarser)[^1];
            var changed = step > Rounding * sampler.Measurement.Limit;
            if (changed && changes == 0 && step < Faint * sampler.Measurement.Limit)
            {
                // Symmetry may explain one idle step. Without this, the last change seen would stay the estimate for ever.
                discount = Math.Pow(ThirdShare, Math.Max(0, levels.Count - 1));
            }

            Curve.Cover(estimate, Between(finest, coarser), discount * shares[changes]);
            changes += changed ? 1 : 0;
            levels.Add(level = coarser);
        }

        return (estimate, changes, levels);
    }

    /// <summary>The change of the value that an escape from each evolved operator may bring.</summary>
    private double[] Effect(Approximation approximation, Func<ShadowSystem, double[], double[]> escape)
    {
        var errors = approximation.Total(sampler.Times.Length, system => escape(system, sampler.Times));
        var ofPartner = approximation.Partner is { } partner && problem.Correlator is TwoPointCorrelator correlator
            ? escape(partner, [correlator.At])[0] * problem.Observable.Norm
            : 0;
        var gain = problem is { Split: true, Correlator: null } ? 1 : sampler.Measurement.Gain;
        foreach (ref var error in errors.AsSpan())
        {
            error = (gain * error) + ofPartner;
        }

        return errors;
    }

    /// <summary>
    /// A term lighter than the threshold has changed no curve yet, but it acts on the heaviest strings at first order.
    /// </summary>
    private double[] EscapeThroughUnusedTerms(ShadowSystem system, double[] times)
    {
        if (!HasUnusedTerms(system))
        {
            return new double[times.Length];
        }

        var classes = system.Basis.Classes;
        var heaviest = system.Basis.FirstClasses(
            Math.Max(1, classes.Count(weightClass => weightClass.End <= StringsForLightTerms)));
        return Escape.ThroughTerms(ShadowSystem.OnStrings(heaviest, control), classes[^1].Weight, times, control);
    }
}
