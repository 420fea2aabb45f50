using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>
/// Gathers the evidence for <see cref="OwnError"/> from an adaptive basis. Each curve is judged by its own operators, so one that
/// has converged cannot vouch for one that has not begun to move.
/// </summary>
/// <param name="study">The problem.</param>
/// <param name="solution">The solution.</param>
/// <param name="coarser">The solutions before it, the nearer first.</param>
/// <param name="limit">The error that matters.</param>
internal sealed class AdaptiveError(Study study, BasisSolution solution, BasisSolution[] coarser, double limit)
{
    // Little of what leaves a basis ever shows in one value.
    private const double LostShare = 0.3;

    // Translates have defects of their own, each of which costs a pass over the basis.
    private const int MostDefects = 200;

    // Translated observables, and the places of a profile, share these.
    private readonly Dictionary<PrunedOperator, double[]> _weakTerms = [];
    private readonly Dictionary<PrunedOperator, double[]> _lost = [];
    private readonly Dictionary<PrunedOperator, double[]> _onNewSites = [];

    // In other states each string's value is dear, or all but a few are 0.
    private readonly Curve[]? _defects =
        study.Problem.InitialState is ProductState && (solution.Largest.IsSharing || solution.Systems.Count <= MostDefects)
            ? study.Measurement.Defects(solution.Bases, study.Times.All)
            : null;

    private Problem Problem => study.Problem;

    private BasisSolution Smaller => coarser.Length > 0 ? coarser[0] : solution;

    /// <summary>
    /// What reaches a place of a profile that has not moved yet passes the places between, so it has the largest error of any.
    /// </summary>
    public OwnError[] OfEachCurve()
    {
        var hasMoved = solution.Curves.Select((values, curve) => values.Motion > limit && HasTrend(curve)).ToArray();
        var isSpreading = study.Asked.Profile is not null && hasMoved.Contains(true);
        var none = new double[study.Times.All.Length];
        OwnError[] errors = [.. hasMoved.Select((_, curve) => Of(curve, isSpreading ? none : Escaped(curve)))];
        var worst = OverTime.Worst(errors.Select(error => error.Total()));
        return isSpreading ? [.. errors.Zip(hasMoved, (error, moved) => moved ? error : error with { Escaped = worst })] : errors;
    }

    private OwnError Of(int curve, double[] escaped)
    {
        var isPolarised = Problem.State is not InfiniteTemperatureState || study.Dynamics?.Dissipator is { HasFeeds: true };
        var weakTerms = Effect(curve, _weakTerms, (system, _, times) =>
            Escape.ThroughWeakTerms(system, AdaptivePruner.LeastWeight(system.Basis), isPolarised, times, study.Control));
        var others = Array.ConvertAll(coarser, other => other.Curves[curve]);
        var reflecting = solution.Reflecting.Curves[curve];
        return new OwnError(solution.Curves[curve], reflecting, others, weakTerms, escaped) { Defect = _defects?[curve] };
    }

    /// <summary>
    /// With no trend, what moves a curve may be out of reach, so all that has left the basis counts. A curve that moves by less than
    /// matters may still wait for a signal from afar, as may a correlator whose second operator lies beyond the basis. That has to
    /// pass the newest sites.
    /// </summary>
    private double[] Escaped(int curve)
    {
        if (!HasTrend(curve))
        {
            return OverTime.Scaled(LostShare, Effect(curve, _lost, (system, _, times) => Escape.OverEdge(system, times, study.Control)));
        }

        var share = solution.Curves[curve].Motion <= limit ? 1 : ShareOfProbeBeyond(curve);
        return share == 0
            ? new double[study.Times.All.Length]
            : OverTime.Scaled(share, Effect(curve, _onNewSites, (system, smaller, times) => OnNewSites(system, smaller(), times)));
    }

    private double[] OnNewSites(PrunedOperator system, PauliBasis smaller, double[] times) =>
        Escape.ToNewSites(system, smaller, times, study.Control)
        ?? OverTime.Scaled(LostShare, Escape.OverEdge(system, times, study.Control));

    /// <summary>Whether a curve moves, and the smaller basis agrees on at least half of that.</summary>
    private bool HasTrend(int curve) => solution.Curves[curve].Motion
        > Math.Max(Study.Rounding * study.Measurement.Limit, 2 * (Smaller.Curves[curve] - solution.Curves[curve]).Size().Max());

    /// <summary>The largest term of a correlator's second operator on sites that the smaller basis lacks, over its norm.</summary>
    private double ShareOfProbeBeyond(int curve)
    {
        if (Problem.Probe is not { } probe || Problem.TracedAgainst is not null)
        {
            return 0;
        }

        var reached = Smaller.Systems.Take(study.OperatorsOf(curve)).SelectMany(system => system.Basis.KeptSites()).ToHashSet();
        var beyond = probe.Terms.Where(term => !term.Operator.Factors.All(factor => reached.Contains(factor.Site)));
        return beyond.Select(term => term.Coefficient.Magnitude / probe.Norm).DefaultIfEmpty().Max();
    }

    /// <summary>The change of a curve that an escape from each of its operators may bring.</summary>
    private double[] Effect(
        int curve, Dictionary<PrunedOperator, double[]> known, Func<PrunedOperator, Func<PauliBasis>, double[], double[]> escape)
    {
        var times = study.Times.All;
        var gain = Problem is { Split: true, Correlator: null } ? 1 : study.Measurement.Gain;
        var effect = new double[times.Length];
        foreach (var (system, smaller) in solution.Systems.Zip(Smaller.Systems).Take(study.OperatorsOf(curve)))
        {
            VectorBlocks.Combine(1, effect, gain * Math.Abs(system.Factor), Once(system, smaller, times));
        }

        foreach (var (partner, smaller) in solution.Partners.Zip(Smaller.Partners))
        {
            var ofPartner = Once(partner, smaller, [((TwoPointCorrelator)Problem.Correlator!).At])[0];
            TensorPrimitives.Add(effect, ofPartner * Problem.Observables.Max(observable => observable.Norm), effect);
        }

        return effect;

        double[] Once(PrunedOperator system, PrunedOperator smaller, double[] upTo) => known.TryGetValue(system.Origin, out var found)
            ? found
            : known[system.Origin] = escape(system.Origin, () => smaller.BasisAtOriginOf(system), upTo);
    }
}
