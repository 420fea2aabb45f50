using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>
/// The equations of motion of ⟨P⟩ for every string P that the observables reach. They close for free fermions, also with dephasing
/// or linear jumps, and where the terms are few or commute.
/// </summary>
internal static class StringClosure
{
    /// <summary>Null if the strings pass a number.</summary>
    public static double[][][]? Curves(Problem problem, int mostStrings = 20_000)
    {
        if (problem.Correlator is not (null or TwoPointCorrelator { At: 0 }))
        {
            return null;
        }

        var strings = problem.Observables.SelectMany(sum => sum.Terms, (_, term) => term.Operator).Distinct().ToList();
        var indices = strings.Index().ToDictionary(pauli => pauli.Item, pauli => pauli.Index);
        PauliSum[] parts = [problem.Hamiltonian, .. problem.Drives.Select(drive => drive.Operator)];
        PauliSum[] jumps = [.. problem.Dissipation?.AllJumps(problem.SiteCount) ?? []];
        var matrices = Array.ConvertAll(parts, _ => new List<Entry>());
        for (var row = 0; row < strings.Count; row++)
        {
            for (var part = 0; part < parts.Length; part++)
            {
                foreach (var (value, pauli) in Derivative(strings[row], parts[part], part == 0 ? jumps : []).Terms)
                {
                    if (value.Magnitude > 1e-14)
                    {
                        matrices[part].Add(new(row, IndexOf(pauli), value));
                    }
                }
            }

            if (strings.Count > mostStrings)
            {
                return null;
            }
        }

        // By the quantum regression theorem, ⟨P(t) B⟩ obeys the same equations as ⟨P(t)⟩.
        var states = new LinearFlow(problem, [.. matrices.Select(matrix => matrix.ToArray())])
            .From([.. strings.Select(pauli => Sum(pauli * (problem.Probe ?? 1), each => problem.InitialState.Expectation(each)))])
            .ToList();
        return [.. problem.Observables.Select(observable => ExactSolver.Parts(
            [.. states.Select(state => Sum(observable, pauli => state[indices[pauli]]))], problem.Correlator as TwoPointCorrelator))];

        int IndexOf(PauliString pauli)
        {
            if (indices.TryAdd(pauli, strings.Count))
            {
                strings.Add(pauli);
            }

            return indices[pauli];
        }
    }

    private static Complex Sum(PauliSum sum, Func<PauliString, Complex> value) =>
        sum.Terms.Aggregate(Complex.Zero, (total, term) => total + (term.Coefficient * value(term.Operator)));

    // i[H, P] + Σ (L† [P, L] + [L†, P] L)/2.
    private static PauliSum Derivative(PauliString pauli, PauliSum hamiltonian, PauliSum[] jumps)
    {
        var noise = jumps.Where(jump => !jump.Terms.All(term => term.Operator.CommutesWith(pauli)))
            .Select(jump => 0.5 * (jump.Adjoint() * PauliSum.Commutator(pauli, jump)))
            .SelectMany(half => (half + half.Adjoint()).Terms);
        return new((Complex.ImaginaryOne * PauliSum.Commutator(hamiltonian, pauli)).Terms.Concat(noise));
    }
}
