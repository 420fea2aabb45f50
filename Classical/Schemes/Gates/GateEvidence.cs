namespace QuantumShadow.Classical;

/// <summary>What <see cref="Witnesses"/> gathers, for a circuit of gates. Its basis moves, so escapes are measured on the way.</summary>
internal static class GateEvidence
{
    // Curves closer than this share of their size agree by symmetry, or have not been reached.
    private const double Rounding = 1e-10;

    private const double FaintStrings = 3;

    /// <summary>
    /// The witnesses, unless the bound from all that was dropped is lower. At a time when no coarser curve differs, the lost
    /// share of the operator stands in: that is the error if all of it would have come back.
    /// </summary>
    public static Evidence[] Of(Study study, GateSolution solution, GateSolution reflecting, GateSolution[] coarser) =>
    [
        .. study.Problem.Observables.Select((observable, curve) =>
        {
            var (problem, own, limit) = (study.Problem.For(observable), solution.Curves[curve], study.Measurement.Limit);
            if (own.Motion <= Rounding * limit && problem.Times[0] == 0 && SelectionRule.Freezes(problem))
            {
                return Evidence.None;
            }

            var (losses, bound) = (solution.Rotated[curve], solution.Bound(curve));
            var evidence = Evidence.None.Plus(Witness.Edge, reflecting.Curves[curve] - own);
            var unseen = Array.ConvertAll(losses.Lost, lost => lost * limit);
            foreach (var (other, witness) in coarser.Zip([Witness.Coarser, Witness.Coarsest]))
            {
                evidence = evidence.Plus(witness, other.Curves[curve] - own);
                foreach (var (point, size) in (other.Curves[curve] - own).Size().Index())
                {
                    unseen[point] = size > Rounding * limit ? 0 : unseen[point];
                }
            }

            // A few strings just below the threshold can be the whole error, and no witness need show them.
            var least = Cutoff.Of(observable, solution.Options.Threshold!.Value, reflects: false).Amplitude;
            for (var point = 0; point < unseen.Length; point++)
            {
                unseen[point] = Math.Max(unseen[point], Math.Min(bound[point], Norms.SumOfSizes(problem.Probe ?? 1) * FaintStrings * least));
            }

            evidence = evidence.Plus(Witness.Unseen, new([unseen]))
                .Plus(Witness.WeakTerms, new([Array.ConvertAll(losses.Missed, missed => study.Measurement.Gain * missed)]));
            var proved = Evidence.None.Plus(Witness.Unseen, new([bound]));
            return ((Evidence[])[proved, evidence]).MinBy(each => each.Estimate(unseen.Length)[^1])!;
        }),
    ];
}
