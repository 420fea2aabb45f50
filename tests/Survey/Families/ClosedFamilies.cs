namespace QuantumShadow.Classical.Survey;

/// <summary>Closed systems that are no plain chains, or whose error hides in a weak term.</summary>
internal sealed class ClosedFamilies(Draws draws) : Family(draws)
{
    /// <summary>A few magnons that interact, in two or three dimensions.</summary>
    public Problem Magnons()
    {
        var lattice = WideLattice();
        var hamiltonian = Models.Xxz(lattice, Between(-0.5, 0.5), j: 0.5) + Field(lattice, Pick(0, 0, 0.5, 2), _ => Between(-1, 1));
        var site = Near(lattice, lattice.Centre, 13);
        return Quench(hamiltonian, FewMagnons(lattice, Pick(1, 2, 3)), Between(0.2, 0.9), PauliString.Z(site));
    }

    /// <summary>Hops, and perhaps interactions, that fall as a power of the distance.</summary>
    public Problem LongRangeHops()
    {
        var lattice = Pick(Lattice.Chain(17), Lattice.Chain(24), new Lattice([5, 4]));
        var power = Between(1.5, 4);
        var pairs = AllPairs(lattice.Sites);
        var graph = Lattice.FromBonds(pairs, [.. pairs.Select(pair => Math.Pow(lattice.Distance(pair.From, pair.To), -power))]);
        var hamiltonian = Models.Xxz(graph, Pick(0, 0, Between(-1, 0.5)), j: 0.5);
        return Quench(hamiltonian, FewMagnons(lattice, Pick(1, 2)), Between(0.2, 1), PauliString.Z(Near(lattice, lattice.Centre, 9)));
    }

    /// <summary>The Lipkin-Meshkov-Glick model.</summary>
    public Problem AllToAll()
    {
        var sites = Pick(18, 24, 40);
        var graph = Lattice.FromBonds(AllPairs(sites));
        var hamiltonian = Models.Ising(graph, Between(0.2, 1), j: Between(0.2, 1) / sites, hz: Pick(0, Between(0, 1)));
        return Quench(hamiltonian, ProductState.Repeat(Pick("0", "+", "r"), sites), Between(0.5, 2.5), Local(0));
    }

    /// <summary>An Ising chain near its critical point, which a weak longitudinal field makes interacting.</summary>
    public Problem WeakField()
    {
        var sites = IsLarge ? 17 : 12;
        var hamiltonian = Models.Ising(Lattice.Chain(sites), Between(0.8, 1.2), hz: Scale(0.02, 0.25));
        var observable = new PauliString((sites / 2, Pick(Pauli.X, Pauli.X, Pauli.Z)));
        return Quench(hamiltonian, ProductState.Repeat(Pick("+", "+", "0"), sites), Between(1, 2.5), observable);
    }

    /// <summary>A few terms, of which some act on most of the sites.</summary>
    public Problem LongStrings()
    {
        var sites = Pick(30, 60, 120);
        var terms = Enumerable.Range(0, Pick(2, 5, 9)).Select(index => new PauliTerm(
            Scale(0.05, 1),
            new PauliString([.. Enumerable.Range(0, index % 2 == 0 ? sites - index : 3).Select(site => (site, LetterAt(site)))])));
        var state = new ProductState(Pick("0+r", "r0+", "+++").PadRight(sites, '+'));
        return Quench(new PauliSum([.. terms]), state, Between(1, 4), Local(0));

        Pauli LetterAt(int site) => site < 3 ? Letter() : Pauli.X;
    }

    private static Bond[] AllPairs(int sites) =>
        [.. Enumerable.Range(0, sites).SelectMany(second => Enumerable.Range(0, second).Select(first => new Bond(first, second)))];
}
