namespace QuantumShadow.Classical;

/// <summary>
/// Gathers the evidence of each curve's error, for any scheme. A scheme only names its coarser bases. Each curve is judged by its
/// own systems alone, so one that has converged cannot vouch for one that has not begun to move.
/// </summary>
internal sealed class Witnesses(Problem problem, CurveCache curves, RunControl control)
{
    // A curve that moves by less than this share of its size is flat.
    private const double Rounding = 1e-10;

    // In the logarithm of the size.
    private const double LeastPace = 0.75;

    private readonly Range[] _systemsOf = EvolvedOperator.RangesOf(EvolvedOperator.Of(problem));

    // The escapes of one basis, which translated observables share.
    private readonly Dictionary<object, double[]> _escapes = [];

    /// <param name="basis">The basis to judge.</param>
    /// <param name="coarser">The bases to compare it with, the nearest first. They are made only if the basis is not exact.</param>
    /// <param name="leastWeight">For an operator, the weight below which a term of H has added no string to it.</param>
    /// <param name="hearsEdge">False to leave out the other edge, which can cost more than all the rest.</param>
    public Evidence[] Of(
        Approximation basis,
        IEnumerable<(Witness Witness, Approximation Basis)> coarser,
        Func<PrunedOperator, double>? leastWeight = null,
        bool hearsEdge = true)
    {
        _escapes.Clear();
        var shadow = curves.Of(basis);
        var edge = new Lazy<Curve[]>(() => curves.Difference(basis.WithOtherEdge(), basis));
        var others = new Lazy<Comparison[]>(() =>
            [.. coarser.Select(other => new Comparison(other.Witness, other.Basis, other.Basis.Strings(), curves.Difference(other.Basis, basis)))]);
        var largest = basis.Strings();
        var evidence = _systemsOf.SelectMany((systems, k) => OfObservable(k, systems, _systemsOf.Length == 1 ? Range.All : k..(k + 1))).ToArray();
        return problem.TracedAgainst is null ? evidence : WithUnreached(evidence, shadow);

        IEnumerable<Evidence> OfObservable(int observable, Range systems, Range ownCurves)
        {
            var own = Share(basis);
            var motion = shadow[ownCurves].Max(curve => curve.Motion);
            var isFlat = motion <= Rounding * curves.Measurement.Limit;
            var each = Array.ConvertAll(shadow[ownCurves], _ => Evidence.None);
            if (own.Origins().TrueForAll(system => system.IsClosed())
                || (isFlat && SelectionRule.Freezes(problem.For(problem.Observables[observable]))))
            {
                return each;
            }

            if (hearsEdge)
            {
                Add(Witness.Edge, edge.Value[ownCurves]);
            }

            var apart = others.Value.Where(other => own.Systems[0].Basis.Reached is null
                || KeptPace(own.Strings(), Share(other.Basis).Strings(), largest, other.Strings)).ToArray();
            foreach (var (named, other) in others.Value.Zip(apart))
            {
                Add(named.Witness, other.Deviations[ownCurves]);
            }

            // Unless the smaller basis agrees on half of the motion, what moves the curve may be out of reach.
            var nearest = Array.Find(apart, other => Share(other.Basis).Operators() < own.Operators());
            if (isFlat || nearest is null || motion <= 2 * nearest.Deviations[ownCurves].Max(curve => curve.Parts.Max(part => OverTime.Peak(part))))
            {
                AddToAll(Witness.Lost, Effect(own, (system, times) => Once((system, Witness.Lost), () => Escape.OverEdge(system, times, control))));
            }

            var smaller = nearest is null ? own : Share(nearest.Basis);
            if (ShareOfProbeBeyond(smaller) is var share and > 0)
            {
                AddToAll(Witness.Unseen, Array.ConvertAll(Unseen(own, smaller), unseen => share * unseen));
            }

            if (leastWeight is not null)
            {
                AddToAll(Witness.WeakTerms, Effect(own, (system, times) =>
                    Once(system, () => Escape.ThroughWeakTerms(system, leastWeight(system), times, control))));
            }

            return each;

            Approximation Share(Approximation whole) => whole with { Systems = [.. whole.Systems.Take(systems)] };

            void Add(Witness witness, Curve[] deviations) => each = [.. each.Zip(deviations, (sum, next) => sum.Plus(witness, next))];

            void AddToAll(Witness witness, double[] size) => Add(witness, Array.ConvertAll(each, _ => new Curve([size])));
        }
    }

    /// <summary>
    /// The adaptive scheme spaces its bases by the size of the largest. One that has grown far less meanwhile, such as a
    /// corner's, would agree with its witness for that reason alone, so the next coarser basis takes its place.
    /// </summary>
    private static bool KeptPace(double own, double ownBefore, double largest, double largestBefore) =>
        own == largest || own / Math.Max(1, ownBefore) >= Math.Pow(largest / Math.Max(1, largestBefore), LeastPace);

    /// <summary>
    /// A place that the basis of B has not reached has the curve 0 in every witness. What arrives there passes the places
    /// between, so it is given the largest error of any.
    /// </summary>
    private Evidence[] WithUnreached(Evidence[] evidence, Curve[] shadow)
    {
        var worst = new Curve([OverTime.Worst(evidence.Select(each => each.Estimate(curves.Times.Length)))]);
        return [.. evidence.Zip(shadow, (each, curve) => curve.Motion > 0 ? each : each.Plus(Witness.Unseen, worst))];
    }

    /// <summary>
    /// The largest term of a correlator's second operator that lies beyond a basis's sites, over that operator's norm.
    /// </summary>
    private double ShareOfProbeBeyond(Approximation basis)
    {
        // A profile has places all along the way to those that are beyond.
        if (problem.Probe is not { } probe || problem.TracedAgainst is not null)
        {
            return 0;
        }

        var reached = basis.Systems.SelectMany(system => system.Basis.KeptSites()).ToHashSet();
        var beyond = probe.Terms.Where(term => !term.Operator.Factors.All(factor => reached.Contains(factor.Site)));
        return beyond.Select(term => term.Coefficient.Magnitude / probe.Norm).DefaultIfEmpty().Max();
    }

    /// <summary>Whatever could reach the second operator passes the sites that the last step added.</summary>
    private double[] Unseen(Approximation basis, Approximation nearest)
    {
        // The smaller basis of an origin may be a translate of another origin's.
        var pairs = basis.Systems.Concat(basis.Partners).Zip(nearest.Systems.Concat(nearest.Partners));
        var smaller = pairs.DistinctBy(pair => pair.First.Origin).ToDictionary(pair => pair.First.Origin);
        return Effect(basis, (system, times) =>
        {
            var (own, other) = smaller[system];
            return Once(
                (system, other.Origin, other.Shift - own.Shift),
                () => Escape.ToNewSites(system, other.BasisAtOriginOf(own), times, control));
        });
    }

    private double[] Once(object key, Func<double[]> escape) =>
        _escapes.TryGetValue(key, out var known) ? known : _escapes[key] = escape();

    /// <summary>The change of the value that an escape from each evolved operator may bring.</summary>
    private double[] Effect(Approximation basis, Func<PrunedOperator, double[], double[]> escape)
    {
        var errors = basis.Total(curves.Times.Length, system => escape(system, curves.Times));
        var ofPartner = problem.Correlator is TwoPointCorrelator correlator
            ? basis.Partners.Sum(partner => escape(partner, [correlator.At])[0]) * problem.Observables.Max(observable => observable.Norm)
            : 0;
        var gain = problem is { Split: true, Correlator: null } ? 1 : curves.Measurement.Gain;
        foreach (ref var error in errors.AsSpan())
        {
            error = (gain * error) + ofPartner;
        }

        return errors;
    }

    private sealed record Comparison(Witness Witness, Approximation Basis, int Strings, Curve[] Deviations);
}
