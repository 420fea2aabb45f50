namespace QuantumShadow.Classical;

/// <summary>Jordan-Wigner tails beyond the light cone. No gate touches them, so they only give each curve a factor.</summary>
internal static class Tails
{
    /// <summary>
    /// Operators with the same curves and no letters on the sites outside; or the same operators, if their strings differ there,
    /// or if the state may correlate what is left of the tails with the inside.
    /// </summary>
    public static (IReadOnlyList<PauliSum> Observables, PauliSum? Probe) Without(
        IReadOnlyList<PauliSum> observables, PauliSum? probe, QuantumState state, Func<int, bool> isOutside)
    {
        if (Shared(observables) is not { } ofObservables || Shared([probe ?? 1]) is not { } ofProbe)
        {
            return (observables, probe);
        }

        var (phase, left) = ofObservables * ofProbe;
        if (ofObservables.Weight + ofProbe.Weight == 0 || (left.Weight > 0 && state is ThermalState))
        {
            return (observables, probe);
        }

        var factor = phase * state.Expectation(left);
        return ([.. observables.Select(observable => factor * Inside(observable))], probe is null ? null : Inside(probe));

        PauliString Part(PauliString pauli, bool outside) =>
            PauliString.FromPacked(Array.FindAll([.. pauli.Packed], factor => isOutside(Factor.Site(factor)) == outside));

        PauliSum Inside(PauliSum sum) => new(sum.Terms.Select(term => term with { Operator = Part(term.Operator, outside: false) }));

        PauliString? Shared(IEnumerable<PauliSum> sums) =>
            sums.SelectMany(sum => sum.Terms, (_, term) => Part(term.Operator, outside: true)).Distinct().Take(2).ToArray() is [var only]
                ? only
                : null;
    }
}
