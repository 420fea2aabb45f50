namespace QuantumShadow.Classical.Survey;

/// <summary>The random parts from which the families make their problems.</summary>
internal abstract class Family(Draws draws)
{
    protected int Seed => draws.Seed;

    /// <summary>Whether the system should be too large for the default exact check.</summary>
    protected bool IsLarge => draws.Mode == SurveyMode.Default;

    protected static PauliSum Field(Lattice lattice, double strength, Func<int, double> shape) =>
        new(Enumerable.Range(0, lattice.Sites).Select(site => new PauliTerm(strength * shape(site), PauliString.Z(site))));

    /// <summary>|0⟩⟨1| on a site.</summary>
    protected static PauliSum Lowering(int site) =>
        0.5 * (PauliString.X(site) + (System.Numerics.Complex.ImaginaryOne * PauliString.Y(site)));

    /// <summary>Zeros, but for one letter on some sites.</summary>
    protected static ProductState Excited(int sites, char letter, params int[] excited) =>
        new(string.Concat(Enumerable.Range(0, sites).Select(site => excited.Contains(site) ? letter : '0')));

    protected T Pick<T>(params T[] choices) => draws.Pick(choices);

    protected double Between(double low, double high) => draws.Between(low, high);

    /// <summary>A number whose logarithm is uniform.</summary>
    protected double Scale(double low, double high) => low * Math.Pow(high / low, Between(0, 1));

    protected double Tolerance() => Math.Pow(10, Between(-3.3, -1.3));

    protected Pauli Letter() => Pick(Pauli.X, Pauli.Y, Pauli.Z);

    /// <summary>One of the sites that are nearest to a site, itself included.</summary>
    protected int Near(Lattice lattice, int site, int choices) =>
        Pick([.. Enumerable.Range(0, lattice.Sites).OrderBy(other => lattice.Distance(site, other)).Take(choices)]);

    /// <summary>A lattice whose state vector is cheap.</summary>
    protected Lattice SmallLattice() => IsLarge
        ? Pick(Lattice.Chain(17), Lattice.Chain(17, periodic: true), new Lattice([6, 3]))
        : Pick(Lattice.Chain(10), Lattice.Chain(12, periodic: true), new Lattice([4, 3]));

    /// <summary>A lattice in two or three dimensions, for a few magnons.</summary>
    protected Lattice WideLattice() => Pick(
        new Lattice([5, 5]), new Lattice([6, 6]), new Lattice([5, 4], periodic: true), new Lattice([3, 3, 3]),
        Lattice.Of(LatticeShape.Triangular, [5, 4]), Lattice.Of(LatticeShape.Honeycomb, [4, 3]));

    /// <summary>At most so many flipped spins, near the centre.</summary>
    protected ProductState FewMagnons(Lattice lattice, int most) =>
        Excited(lattice.Sites, '1', [.. Enumerable.Range(0, most).Select(_ => Near(lattice, lattice.Centre, 7))]);

    protected ProductState AnyProduct(int sites) => Pick(
        ProductState.Zeros(sites), ProductState.Neel(sites), ProductState.DomainWall(sites), ProductState.Plus(sites),
        new ProductState(string.Concat(Enumerable.Range(0, sites).Select(_ => Pick('0', '1', '+', '-', 'r', 'l')))));

    protected PauliSum Jittered(PauliSum sum) =>
        new(sum.Terms.Select(term => term with { Coefficient = term.Coefficient * Between(0.6, 1.4) }));

    protected PauliSum Local(int site) => Pick<PauliSum>(
        PauliString.Z(site),
        new PauliString((site, Letter())),
        new PauliString((site, Letter()), (site + 1, Letter())),
        (0.6 * PauliString.Z(site)) - (0.8 * PauliString.X(site + 1)));

    /// <summary>A problem with a random tolerance, which has still to be given its observables.</summary>
    protected Problem Quench(PauliSum hamiltonian, QuantumState state, double end) => new()
    {
        Hamiltonian = hamiltonian,
        State = state,
        Sites = state.Sites,
        Times = TimeGrid.Uniform(end, end / 20),
        Tolerance = Tolerance(),
    };

    protected Problem Quench(PauliSum hamiltonian, QuantumState state, double end, PauliSum observable) =>
        Quench(hamiltonian, state, end) with { Observable = observable };
}
