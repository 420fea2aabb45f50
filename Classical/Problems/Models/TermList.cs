namespace QuantumShadow.Classical;

/// <summary>Collects the one- and two-site terms of a lattice operator.</summary>
internal sealed class TermList
{
    // A term, its string, and its place in the table that sums equal strings.
    private const int BytesPerTerm = 150;

    private readonly List<PauliTerm> _terms;

    /// <summary>A list with room for the given number of terms, if the memory has that room.</summary>
    public TermList(double terms, string cure = "Use a smaller lattice.")
    {
        RunControl.Default.RequireMemory(terms * BytesPerTerm, "Listing the terms on this lattice", cure);
        _terms = new List<PauliTerm>((int)Math.Min(terms, Array.MaxLength));
    }

    public TermList Add(double coefficient, int site, Pauli letter) => Add(coefficient, [Factor.Of(site, letter)]);

    public TermList Add(double coefficient, Bond bond, Pauli from, Pauli to)
    {
        int first = Factor.Of(bond.From, from), second = Factor.Of(bond.To, to);
        return Add(coefficient, [Math.Min(first, second), Math.Max(first, second)]);
    }

    public TermList OnBonds(Lattice lattice, double coefficient, Pauli from, Pauli to)
    {
        var bonds = lattice.Bonds;
        for (var bond = 0; coefficient != 0 && bond < bonds.Count; bond++)
        {
            Add(coefficient * lattice.Strength(bonds[bond]), bonds[bond], from, to);
        }

        return this;
    }

    public TermList OnSites(Lattice lattice, SiteField field, Pauli letter)
    {
        for (var site = 0; site < lattice.Sites; site++)
        {
            Add(field[site], site, letter);
        }

        return this;
    }

    public PauliSum Sum() => new(_terms);

    private TermList Add(double coefficient, ReadOnlySpan<int> factors)
    {
        if (coefficient != 0)
        {
            _terms.Add(new PauliTerm(coefficient, PauliString.FromPacked(factors)));
        }

        return this;
    }
}
