using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>A state of the physical system, pure or mixed, as far as the expectation values of Pauli strings tell it.</summary>
public abstract class QuantumState
{
    private protected QuantumState(int sites) =>
        Sites = sites >= 0 ? sites : throw Refusal.Invalid("state", $"A state cannot have {sites} sites. Give 1 or more.");

    /// <summary>The number of sites.</summary>
    public int Sites { get; }

    /// <summary>⟨P⟩, between -1 and 1.</summary>
    /// <exception cref="InvalidProblemException">The string acts on a site that the state does not have.</exception>
    public double Expectation(PauliString pauli)
    {
        RequireSites(pauli.Sites);
        return Expectation(pauli.Packed);
    }

    /// <summary>
    /// ⟨P⟩ from ascending <see cref="Factor"/>s. It is called from several threads, once for each string of a basis.
    /// </summary>
    internal abstract double Expectation(ReadOnlySpan<int> factors);

    /// <summary>
    /// False only if every string with this letter on this site has expectation zero, which lets a basis skip them.
    /// </summary>
    internal virtual bool Admits(int site, Pauli letter) => true;

    /// <summary>Whether the state is a mixture of 2^N vectors, and so costs an exact solver as much as twice its sites.</summary>
    internal virtual bool IsMixed => false;

    /// <summary>Whether its expectation values are right to rounding, so that an exact solution may use them.</summary>
    internal virtual bool IsExact => true;

    /// <summary>Does any long work that the state has put off, under the run's limits.</summary>
    internal virtual void Prepare(RunControl control)
    {
    }

    /// <summary>The function P ↦ ⟨P B⟩, which is the shadow state of a two-point correlator.</summary>
    internal virtual StringFunctional CorrelationWith(PauliSum right, RunControl control) =>
        throw new NotSupportedException($"{GetType().Name} has no correlations.");

    /// <summary>The state as a mixture of vectors, for the exact solver.</summary>
    internal virtual Ensemble Ensemble(RunControl control) =>
        throw new NotSupportedException($"{GetType().Name} has no amplitudes.");

    /// <summary>Whether the state is known to commute with a Hamiltonian, so that no expectation value changes.</summary>
    internal virtual bool IsStationary(PauliSum hamiltonian) => false;

    internal void RequireSites(int sites)
    {
        if (sites > Sites)
        {
            var cure = $"Sites count from 0: give it {sites} or more.";
            throw Refusal.Invalid("state", $"An operator acts on site {sites - 1}, but the state has {Sites} sites. {cure}");
        }
    }
}

/// <summary>A number for each Pauli string, given as ascending <see cref="Factor"/>s. Any thread may call it.</summary>
internal delegate Complex StringFunctional(ReadOnlySpan<int> factors);
