namespace QuantumShadow.Classical;

/// <summary>
/// At infinite temperature ⟨A(t) B⟩ is a trace, so it equals ⟨B(-t) A⟩. One B, evolved under -H, then gives the curve of every A
/// in a profile. Dephasing and depolarizing noise are their own adjoints, and keep this true. The same holds for an OTOC.
/// </summary>
internal static class SharedProfile
{
    /// <summary>The problem with B as its observable if that gives its whole profile, and otherwise the problem itself.</summary>
    public static Problem AsEvolved(this Problem problem)
    {
        var isOtoc = problem is { IsOtocProfile: true, Profile: not null };
        if (!isOtoc && problem is not { IsProfileOfTraces: true, Drives.Count: 0, Dissipation: null or { Decay: 0, Jumps.Count: 0 } })
        {
            return problem;
        }

        var strings = problem.Observables.SelectMany(sum => sum.Terms, (_, term) => term.Operator).Distinct();
        var all = new PauliSum(strings.Select(pauli => new PauliTerm(1, pauli)));
        return problem with
        {
            Hamiltonian = -problem.Hamiltonian,
            Observable = problem.Probe!,
            Profile = null,
            TracedAgainst = problem.Observables,
            Correlator = isOtoc ? new OtocCorrelator(all) : new TwoPointCorrelator(all),
        };
    }
}
