using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The maximally mixed state, in which ⟨A⟩ is the normalised trace of A. Any lattice can have one.</summary>
/// <param name="sites">The number of sites.</param>
public sealed class InfiniteTemperatureState(int sites) : QuantumState(sites)
{
    internal override bool IsMixed => true;

    internal override double Expectation(ReadOnlySpan<int> factors) => factors.IsEmpty ? 1 : 0;

    internal override bool Admits(int site, Pauli letter) => letter == Pauli.I;

    internal override bool IsStationary(PauliSum hamiltonian) => true;

    internal override StringFunctional CorrelationWith(PauliSum right, RunControl control)
    {
        var coefficients = new Dictionary<PauliString, Complex>(right.Terms.Count);
        foreach (var term in right.Span)
        {
            coefficients.Add(term.Operator, term.Coefficient);
        }

        return factors => coefficients.GetValueOrDefault(PauliString.FromPacked(factors));
    }

    internal override Ensemble Ensemble(RunControl control) =>
        new(1 << Sites, (member, real, _) => real[member] = Math.Pow(2, -Sites / 2.0));
}
