namespace QuantumShadow.Classical;

/// <summary>
/// What <see cref="Witnesses"/> gathers, for a circuit of gates. Its basis moves, so escapes are measured on the way.
/// </summary>
internal static class GateEvidence
{
    // Curves closer than this share of their size agree by symmetry, or have not been reached.
    private const double Rounding = 1e-10;
    private const double FaintStrings = 3;

    /// <summary>
    /// The witnesses, unless the bound from all that was dropped is lower. At a time when no coarser curve differs, the lost
    /// share of the operator stands in: that is the error if all of it would have come back.
    /// </summary>
    public static Evidence Of(
        Problem problem, CurveCache curves, Approximation basis, IEnumerable<(Witness Witness, Approximation Basis)> coarser)
    {
        var (losses, limit) = (basis.Rotated!.Losses!, curves.Measurement.Limit);
        var ofProbe = Norms.SumOfSizes(problem.Probe ?? 1);
        var bound = Evidence.None.Plus(Witness.Unseen, [Array.ConvertAll(losses.Dropped, dropped => ofProbe * dropped)]);
        if (Array.TrueForAll(curves.Of(basis), part => Curve.Peak(part, part[0]) <= Rounding * limit)
            && problem.Times[0] == 0 && SelectionRule.Freezes(problem))
        {
            return Evidence.None;
        }

        var evidence = Evidence.None.Plus(Witness.Edge, curves.Difference(basis.WithOtherEdge(), basis));
        var unseen = Array.ConvertAll(losses.Lost, lost => lost * limit);
        foreach (var (witness, other) in coarser)
        {
            var deviation = curves.Difference(other, basis);
            evidence = evidence.Plus(witness, deviation);
            foreach (var (point, size) in Curve.Size(deviation).Index())
            {
                unseen[point] = size > Rounding * limit ? 0 : unseen[point];
            }
        }

        // A few strings just below the threshold can be the whole error, and no witness need show them.
        foreach (var (point, dropped) in losses.Dropped.Index())
        {
            unseen[point] = Math.Max(unseen[point], ofProbe * Math.Min(dropped, FaintStrings * basis.Rotated.Amplitude));
        }

        evidence = evidence.Plus(Witness.Unseen, [unseen])
            .Plus(Witness.WeakTerms, [Array.ConvertAll(losses.Missed, missed => curves.Measurement.Gain * missed)]);
        return ((Evidence[])[bound, evidence]).MinBy(each => each.Estimate(Range.All, unseen.Length)[^1])!;
    }
}
