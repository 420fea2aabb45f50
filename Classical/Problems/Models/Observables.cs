namespace QuantumShadow.Classical;

/// <summary>Common observables on a <see cref="Lattice"/>.</summary>
public static class Observables
{
    private const string Key = "observable.name";

    /// <summary>The names that <see cref="Named"/> knows.</summary>
    internal static IReadOnlyList<string> Names { get; } =
        ["magnetization", "staggered-magnetization", "central-z", "central-plaquette", "spin-current"];

    /// <summary>The observable with one of <see cref="Names"/>.</summary>
    /// <exception cref="InvalidProblemException">The name is unknown, or the lattice has no such observable.</exception>
    internal static PauliSum Named(string name, Lattice lattice) => name switch
    {
        "magnetization" => Magnetization(lattice),
        "staggered-magnetization" => StaggeredMagnetization(lattice),
        "central-z" => CentralZ(lattice),
        "central-plaquette" => CentralPlaquette(lattice),
        "spin-current" => SpinCurrent(lattice),
        _ => throw Refusal.Invalid(Key, $"There is no observable named \"{name}\". Choose from {string.Join(", ", Names)}."),
    };

    /// <summary>The mean of Z over all sites.</summary>
    public static PauliSum Magnetization(Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return new TermList(lattice.Sites).OnSites(lattice, 1.0 / lattice.Sites, Pauli.Z).Sum();
    }

    /// <summary>The mean of ±Z over all sites, with + on site 0 and opposite signs on neighbours.</summary>
    /// <exception cref="InvalidProblemException">The lattice has a loop of odd length.</exception>
    public static PauliSum StaggeredMagnetization(Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return new TermList(lattice.Sites).OnSites(lattice, StaggeredMean(lattice), Pauli.Z).Sum();
    }

    /// <summary>Z on the lattice's <see cref="Lattice.Centre"/>.</summary>
    public static PauliSum CentralZ(Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return PauliString.Z(lattice.Centre);
    }

    /// <summary>
    /// The product of Z on the corners of the middle square, which lies along the first two axes longer than 1.
    /// On an axis of length L it has the coordinates (L - 1)/2, rounded down, and the next. On any other shape, and on a graph,
    /// the product runs round a shortest loop through the <see cref="Lattice.Centre"/>.
    /// </summary>
    /// <exception cref="InvalidProblemException">The lattice is a chain, or its centre lies on no loop.</exception>
    public static PauliSum CentralPlaquette(Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        int corner = lattice.Centre, stride = 1;
        if (lattice.Shape != LatticeShape.Square)
        {
            return lattice.Graph.ShortestLoop(corner) is { } loop
                ? new PauliString([.. loop.Select(site => (site, Pauli.Z))])
                : throw Refusal.Invalid(Key, $"The central site, {corner}, lies on no loop. Write the plaquette's terms.");
        }

        var steps = new List<int>();
        foreach (var extent in lattice.Extents)
        {
            if (extent > 1 && steps.Count < 2)
            {
                corner -= extent % 2 == 0 ? stride : 0;
                steps.Add(stride);
            }

            stride *= extent;
        }

        return steps is [var x, var y]
            ? new PauliString((corner, Pauli.Z), (corner + x, Pauli.Z), (corner + y, Pauli.Z), (corner + x + y, Pauli.Z))
            : throw Refusal.Invalid(Key, $"A chain has no plaquette. Use central-plaquette on a lattice of at least [2, 2].");
    }

    /// <summary>The sum over bonds of (X Y - Y X)/4, times the bond's strength.</summary>
    public static PauliSum SpinCurrent(Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        var terms = new TermList(2 * lattice.MostBonds);
        foreach (var bond in lattice.Bonds)
        {
            var quarter = lattice.Strength(bond) / 4;
            terms.Add(quarter, bond, Pauli.X, Pauli.Y).Add(-quarter, bond, Pauli.Y, Pauli.X);
        }

        return terms.Sum();
    }

    /// <summary>±1/N on each site, with + on site 0.</summary>
    internal static SiteField StaggeredMean(Lattice lattice)
    {
        var sides = lattice.Sublattices(Key, "staggered magnetization", "Write the terms with the signs that you mean.");
        return new SiteField(sides.Select(side => (side == 0 ? 1.0 : -1.0) / lattice.Sites));
    }
}
