namespace QuantumShadow.Classical;

/// <summary>Gathers the evidence of a basis's error, for any scheme. A scheme only names its coarser bases.</summary>
/// <param name="problem">A problem with one observable.</param>
/// <param name="curves">The curves of its bases.</param>
/// <param name="escapes">The escapes that are known, which the witnesses of translated observables share.</param>
/// <param name="control">How the machine may be used.</param>
internal sealed class Witnesses(Problem problem, CurveCache curves, Dictionary<object, double[]> escapes, RunControl control)
{
    // A curve that moves by less than this share of its size is flat.
    private const double Rounding = 1e-10;

    private bool? _frozen;

    /// <param name="basis">The basis to judge.</param>
    /// <param name="coarser">The bases to compare it with, the nearest first. They are made only if the basis is not exact.</param>
    /// <param name="leastWeight">For an operator, the weight below which a term of H has added no string to it.</param>
    /// <param name="hearsEdge">False to leave out the other edge, which can cost more than all the rest.</param>
    public Evidence Of(
        Approximation basis,
        IEnumerable<(Witness Witness, Approximation Basis)> coarser,
        Func<PrunedOperator, double>? leastWeight = null,
        bool hearsEdge = true)
    {
        if (basis.Origins().TrueForAll(system => system.IsClosed()) || IsFrozen(basis))
        {
            return Evidence.None;
        }

        var evidence = hearsEdge
            ? Evidence.None.Plus(Witness.Edge, curves.Difference(basis.WithOtherEdge(), basis))
            : Evidence.None;
        Approximation? nearest = null;
        foreach (var (witness, other) in coarser)
        {
            evidence = evidence.Plus(witness, curves.Difference(other, basis));
            nearest ??= other.Operators() < basis.Operators() ? other : null;
        }

        if (nearest is null || !HasTrend(basis, nearest))
        {
            var lost = Effect(
                basis, (system, times) => Once((system, Witness.Lost), () => Escape.OverEdge(system, times, control)));
            evidence = evidence.Plus(Witness.Lost, [lost]);
        }

        if (ShareOfProbeBeyond(nearest ?? basis) is var share and > 0)
        {
            var unseen = Unseen(basis, nearest ?? basis);
            VectorBlocks.Combine(share, unseen, 0, unseen);
            evidence = evidence.Plus(Witness.Unseen, [unseen]);
        }

        return leastWeight is null
            ? evidence
            : evidence.Plus(
                Witness.WeakTerms,
                [Effect(basis, (system, times) =>
                    Once(system, () => Escape.ThroughWeakTerms(system, leastWeight(system), times, control)))]);
    }

    /// <summary>
    /// Whether the curve has moved, and the smaller basis agrees on at least half of that. If not, what moves it may be only just
    /// in reach, or not at all, and no comparison of curves can tell.
    /// </summary>
    private bool HasTrend(Approximation basis, Approximation smaller)
    {
        var lastChange = curves.Difference(smaller, basis).Max(part => Curve.Peak(part));
        return Motion(basis) > Math.Max(Rounding * curves.Measurement.Limit, 2 * lastChange);
    }

    /// <summary>The furthest that the curve strays from its first value.</summary>
    private double Motion(Approximation basis) => curves.Of(basis).Max(part => Curve.Peak(part, part[0]));

    /// <summary>Whether the curve is flat, as the exact one provably is.</summary>
    private bool IsFrozen(Approximation basis) =>
        Motion(basis) <= Rounding * curves.Measurement.Limit && (_frozen ??= SelectionRule.Freezes(problem));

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
        escapes.TryGetValue(key, out var known) ? known : escapes[key] = escape();

    /// <summary>The change of the value that an escape from each evolved operator may bring.</summary>
    private double[] Effect(Approximation basis, Func<PrunedOperator, double[], double[]> escape)
    {
        var errors = basis.Total(curves.Times.Length, system => escape(system, curves.Times));
        var ofPartner = problem.Correlator is TwoPointCorrelator correlator
            ? basis.Partners.Sum(partner => escape(partner, [correlator.At])[0]) * problem.Observable.Norm
            : 0;
        var gain = problem is { Split: true, Correlator: null } ? 1 : curves.Measurement.Gain;
        foreach (ref var error in errors.AsSpan())
        {
            error = (gain * error) + ofPartner;
        }

        return errors;
    }
}
