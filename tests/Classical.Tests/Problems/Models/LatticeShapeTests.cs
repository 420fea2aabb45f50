namespace QuantumShadow.Classical.Tests;

public class LatticeShapeTests
{
    // Coordination numbers, and the distance and number of the second neighbours, are the textbook's.
    [Theory]
    [InlineData(LatticeShape.Square, 4, 2, 4, 4)]
    [InlineData(LatticeShape.Triangular, 6, 3, 6, 3)]
    [InlineData(LatticeShape.Honeycomb, 3, 3, 6, 6)]
    [InlineData(LatticeShape.Kagome, 4, 3, 4, 3)]
    [InlineData(LatticeShape.HeavyHex, 3, 4, 3, 12)]
    public void A_shape_has_its_shells_and_its_plaquette(
        LatticeShape shape, int first, int secondSquared, int second, int corners)
    {
        var lattice = Lattice.Of(shape, [6, 5], periodic: true);
        var shells = Enumerable.Range(0, lattice.Sites).CountBy(site => Math.Round(Math.Pow(lattice.Distance(0, site), 2), 9))
            .OrderBy(shell => shell.Key).Skip(1).Take(2).Select(shell => (shell.Key, shell.Value));

        Assert.Equal([(1, first), (secondSquared, second)], shells);
        Assert.Equal(corners, Observables.CentralPlaquette(lattice).Terms.Single().Operator.Weight);
    }

    [Theory]
    [MemberData(nameof(Lattices))]
    public void Bonds_and_ranges_agree_with_the_distances(LatticeShape shape, int width, int height, bool periodic)
    {
        var lattice = Lattice.Of(shape, [width, height], periodic);
        var sites = Enumerable.Range(0, lattice.Sites).ToList();
        var neighbours = sites.SelectMany(b => sites.Where(a => a < b && lattice.Distance(a, b) == 1), (b, a) => (a, b));

        Assert.Equal(neighbours.Order(), lattice.Bonds.Select(bond => (bond.Ascending.From, bond.Ascending.To)).Order());
        Assert.All(sites, site => Assert.Equal(
            sites.Where(other => lattice.Distance(site, other) <= 2.7),
            lattice.Within(site, 2.7).Select(near => near.Site).Order()));
    }

    public static IEnumerable<object[]> Lattices() =>
        from shape in Enum.GetValues<LatticeShape>()
        from size in new[] { (1, 3), (2, 2), (9, 3), (3, 8) }
        from periodic in new[] { false, true }
        select new object[] { shape, size.Item1, size.Item2, periodic };

    [Fact]
    public void On_a_thin_skew_torus_the_nearest_image_may_lie_many_turns_away()
    {
        var torus = Lattice.Of(LatticeShape.Triangular, [3, 40], periodic: true);

        // Eighteen rows up and nine sites back is straight overhead.
        Assert.Equal(18 * Math.Sqrt(0.75), torus.Distance(0, torus.Site(0, 18)), 12);
    }

    [Fact]
    public void A_graph_has_the_distances_centre_and_plaquette_of_the_lattice_that_it_copies()
    {
        var square = new Lattice([5, 7]);
        var graph = Lattice.FromBonds(square.Bonds);

        Assert.Equal((square.Centre, 10), (graph.Centre, graph.Distance(0, 34)));
        Assert.Equal(4, Observables.CentralPlaquette(graph).Terms.Single().Operator.Weight);
        Assert.Equal(Models.Heisenberg(square), Models.Heisenberg(graph));
    }

    [Theory]
    [InlineData(LatticeShape.Triangular, false, 3)]
    [InlineData(LatticeShape.Kagome, false, 3)]
    [InlineData(LatticeShape.Square, true, 5)]
    public void An_odd_loop_is_named_where_there_is_no_antiferromagnet(LatticeShape shape, bool periodic, int length)
    {
        var lattice = Lattice.Of(shape, [5, 4], periodic);

        var loop = lattice.Graph.Sublattices().OddLoop!;

        Assert.Equal(length, loop.Distinct().Count());
        Assert.All(loop.Index(), corner => Assert.Equal(1, lattice.Distance(corner.Item, loop[(corner.Index + 1) % length])));
        var refusal = Assert.Throws<InvalidProblemException>(() => ProductState.Antiferromagnet(lattice));
        Assert.Contains($"sites {string.Join(", ", loop)} form an odd loop", refusal.Message);
    }

    [Theory]
    [InlineData(LatticeShape.Square)]
    [InlineData(LatticeShape.Honeycomb)]
    [InlineData(LatticeShape.HeavyHex)]
    public void The_antiferromagnet_has_the_lowest_Ising_energy_and_full_staggered_order(LatticeShape shape)
    {
        var lattice = Lattice.Of(shape, [4, 4], periodic: true);
        var state = ProductState.Antiferromagnet(lattice);
        double Mean(PauliSum sum) => sum.Terms.Sum(term => term.Coefficient.Real * state.Expectation(term.Operator));

        Assert.Equal('0', state.Letters[0]);
        Assert.Equal(-lattice.Bonds.Count, Mean(Models.Ising(lattice, hx: 1)));
        Assert.Equal(1, Mean(Observables.StaggeredMagnetization(lattice)), 12);
    }
}
