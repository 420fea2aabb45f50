namespace QuantumShadow.Classical;

/// <summary>
/// The evidence for all the curves of a problem. Each curve has <see cref="Witnesses"/> of its own, which see its systems alone,
/// so a curve that has converged cannot vouch for one that has not begun to move.
/// </summary>
internal sealed class CurveWitnesses(Problem problem, CurveCache curves, RunControl control)
{
    // In the logarithm of the size.
    private const double LeastPace = 0.75;

    private readonly Range[] _systemsOf = EvolvedOperator.RangesOf(EvolvedOperator.Of(problem));
    private readonly Dictionary<object, double[]> _escapes = [];
    private Witnesses[]? _each;

    /// <inheritdoc cref="Witnesses.Of"/>
    public Evidence Of(
        Approximation basis,
        IEnumerable<(Witness Witness, Approximation Basis)> coarser,
        Func<PrunedOperator, double>? leastWeight = null,
        bool hearsEdge = true)
    {
        _each ??=
            [.. problem.Observables.Select(observable => new Witnesses(problem.For(observable), curves, _escapes, control))];
        try
        {
            if (_each.Length == 1)
            {
                var evidence = OfCurve(0, basis, coarser);
                return problem.TracedAgainst is null ? evidence : WithUnreached(evidence, curves.Of(basis));
            }

            var (largest, isAdaptive) = (basis.Strings(), basis.Systems[0].Basis.Reached is not null);
            var others = new Lazy<(Witness Witness, Approximation Basis, int Strings)[]>(
                () => [.. coarser.Select(other => (other.Witness, other.Basis, other.Basis.Strings()))], isThreadSafe: false);
            return Joined([.. _each.Select((_, curve) => OfCurve(curve, ShareOf(basis, curve), Coarser(curve)))]);

            IEnumerable<(Witness, Approximation)> Coarser(int curve)
            {
                var own = ShareOf(basis, curve).Strings();
                var apart = others.Value.Select(other => (Share: ShareOf(other.Basis, curve), other.Strings))
                    .Where(other => !isAdaptive || KeptPace(own, other.Share.Strings(), largest, other.Strings));
                foreach (var (named, other) in others.Value.Zip(apart))
                {
                    yield return (named.Witness, other.Share);
                }
            }
        }
        finally
        {
            _escapes.Clear();
        }

        Evidence OfCurve(int curve, Approximation own, IEnumerable<(Witness, Approximation)> others) => own.Rotated is null
            ? _each[curve].Of(own, others, leastWeight, hearsEdge)
            : GateEvidence.Of(problem.For(problem.Observables[curve]), curves, own, others);

        Approximation ShareOf(Approximation whole, int curve) => whole.ShareOf(curve, _systemsOf[curve]);
    }

    /// <summary>
    /// The adaptive scheme spaces its bases by the size of the largest. One that has grown far less meanwhile, such as a
    /// corner's, would agree with its witness for that reason alone, so the next coarser basis takes its place.
    /// </summary>
    private static bool KeptPace(double own, double ownBefore, double largest, double largestBefore) =>
        own / Math.Max(1, ownBefore) >= Math.Pow(largest / Math.Max(1, largestBefore), LeastPace);

    /// <summary>One curve's parts after another's. A witness that was not heard on a curve says 0.</summary>
    private Evidence Joined(Evidence[] each)
    {
        var (parts, zeros) = (problem.Correlator is TwoPointCorrelator ? 2 : 1, new double[curves.Times.Length]);
        return new(each.SelectMany(evidence => evidence.Deviations.Keys).Distinct().ToDictionary(
            witness => witness,
            witness => each.SelectMany(evidence => Enumerable.Range(0, parts).Select(part =>
                evidence.Deviations.GetValueOrDefault(witness)?.ElementAtOrDefault(part) ?? zeros)).ToArray()));
    }

    /// <summary>
    /// A place that the basis of B has not reached has the curve 0 in every witness. What arrives there passes the places
    /// between, so it is given the largest error of any.
    /// </summary>
    private Evidence WithUnreached(Evidence evidence, double[][] shadow)
    {
        var (times, worst) = (curves.Times.Length, new double[curves.Times.Length]);
        var (deviation, zeros) = (new double[shadow.Length][], new double[times]);
        for (var real = 0; real < shadow.Length; real += 2)
        {
            Curve.Cover(worst, evidence.Estimate(real..(real + 2), times));
            var isReached = shadow[real..(real + 2)].Any(part => Curve.Peak(part, part[0]) > 0);
            (deviation[real], deviation[real + 1]) = (isReached ? zeros : worst, zeros);
        }

        // A witness with one part already speaks for every place.
        return evidence.Deviations.ContainsKey(Witness.Lost) ? evidence : evidence.Plus(Witness.Unseen, deviation);
    }
}
