namespace QuantumShadow.Classical;

/// <summary>The lattice of a Hamiltonian that was given term by term, as its two-body terms reveal it.</summary>
internal static class CouplingGraph
{
    /// <summary>Every pair that a term couples, in ascending order; a chain, if there is none.</summary>
    public static Lattice Of(PauliSum hamiltonian, int sites) => Joining(Couplings(hamiltonian).Keys, sites);

    /// <summary>
    /// The nearest neighbours: the pairs that are coupled at least as strongly as it takes to join up the sites. Weaker ones,
    /// such as the J₂ of a J₁-J₂ model, are left out.
    /// </summary>
    public static Lattice Nearest(PauliSum hamiltonian, int sites)
    {
        // Kruskal's walk: the last coupling that joins two pieces is the weakest that is needed.
        var couplings = Couplings(hamiltonian);
        var groups = new SiteGroups(sites);
        var weakest = 0.0;
        foreach (var (bond, size) in couplings.OrderByDescending(coupling => coupling.Value))
        {
            weakest = groups.Join(bond.From, bond.To) ? size : weakest;
        }

        const double Rounding = 1e-9;
        return Joining(couplings.Where(coupling => coupling.Value >= weakest * (1 - Rounding)).Select(each => each.Key), sites);
    }

    private static Lattice Joining(IEnumerable<Bond> pairs, int sites) =>
        pairs.OrderBy(bond => (bond.From, bond.To)).ToList() is { Count: > 0 } bonds
            ? Lattice.FromBonds(bonds, sites: sites)
            : Lattice.Chain(sites);

    /// <summary>The largest coefficient on each pair.</summary>
    private static Dictionary<Bond, double> Couplings(PauliSum hamiltonian)
    {
        var couplings = new Dictionary<Bond, double>();
        foreach (var (coefficient, pauli) in hamiltonian.Span)
        {
            if (IsTwoBody(pauli.Packed))
            {
                var bond = new Bond(Factor.Site(pauli.Packed[0]), Factor.Site(pauli.Packed[^1]));
                couplings[bond] = Math.Max(couplings.GetValueOrDefault(bond), coefficient.Magnitude);
            }
        }

        return couplings;
    }

    // Two letters, or a fermion's hop: X or Y at each end, and Z on every site between.
    private static bool IsTwoBody(ReadOnlySpan<int> factors)
    {
        var isHop = factors.Length > 2 && Factor.Site(factors[^1]) - Factor.Site(factors[0]) == factors.Length - 1;
        for (var k = 0; isHop && k < factors.Length; k++)
        {
            var isEnd = k == 0 || k == factors.Length - 1;
            isHop = (Factor.Letter(factors[k]) == Pauli.Z) != isEnd;
        }

        return factors.Length == 2 || isHop;
    }
}
