namespace QuantumShadow.Classical;

/// <summary>A state of the physical system, pure or mixed, as far as the expectation values of Pauli strings tell it.</summary>
public abstract class QuantumState
{
    private protected QuantumState(int sites) => Sites = sites;

    /// <summary>The number of sites.</summary>
    public int Sites { get; }

    /// <summary>⟨P⟩, between -1 and 1.</summary>
    /// <exception cref="InvalidProblemException">The string acts on a site that the state does not have.</exception>
    public double Expectation(PauliString pauli)
    {
        RequireSites(pauli.Sites);
        return Expectation(pauli.Packed);
    }

    /// <summary>⟨P⟩ from ascending <see cref="Factor"/>s. It is called from several threads, once for each string of a basis.</summary>
    internal abstract double Expectation(ReadOnlySpan<int> factors);

    /// <summary>False only if every string with this letter on this site has expectation zero, which lets a basis skip them.</summary>
    internal virtual bool Admits(int site, Pauli letter) => true;

    internal void RequireSites(int sites)
    {
        if (sites > Sites)
        {
            throw new InvalidProblemException(
                $"An operator acts on site {sites - 1}, but the state has {Sites} sites, counted from 0. Give the state {sites} sites or more.")
            { Key = "state" };
        }
    }
}
