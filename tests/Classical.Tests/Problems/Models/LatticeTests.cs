namespace QuantumShadow.Classical.Tests;

public class LatticeTests
{
    [Theory]
    [InlineData(new[] { 12 }, false, 11)]
    [InlineData(new[] { 12 }, true, 12)]
    [InlineData(new[] { 1 }, true, 0)]
    [InlineData(new[] { 2 }, true, 1)]
    [InlineData(new[] { 4, 4 }, false, 24)]
    [InlineData(new[] { 4, 2 }, true, 12)]
    [InlineData(new[] { 1, 5, 1 }, true, 5)]
    [InlineData(new[] { 3, 3, 3 }, false, 54)]
    [InlineData(new[] { 3, 4, 5 }, true, 180)]
    public void Bonds_are_the_pairs_at_distance_one(int[] extents, bool periodic, int bonds)
    {
        var lattice = new Lattice(extents, periodic);
        var neighbours = from b in Enumerable.Range(0, lattice.Sites)
                         from a in Enumerable.Range(0, b)
                         where lattice.Distance(a, b) == 1
                         select (a, b);

        Assert.Equal(bonds, lattice.Bonds.Count);
        Assert.Equal(neighbours.Order(), lattice.Bonds.Select(b => (Math.Min(b.From, b.To), Math.Max(b.From, b.To))).Order());
    }

    [Fact]
    public void Sites_run_along_x_first()
    {
        Assert.Equal(2 + (3 * (1 + (4 * 2))), new Lattice([3, 4, 5]).Site(2, 1, 2));
        Assert.Equal(10, new Lattice([4, 4]).Centre);
        Assert.Equal(50, Lattice.Chain(100).Centre);
    }

    [Theory]
    [InlineData(new int[0])]
    [InlineData(new[] { 2, 2, 2, 2 })]
    [InlineData(new[] { 4, 0 })]
    [InlineData(new[] { -3 })]
    [InlineData(new[] { 65536, 65536 })]
    public void A_senseless_shape_is_refused(int[] extents) =>
        Assert.Equal("hamiltonian.lattice", Assert.Throws<InvalidProblemException>(() => new Lattice(extents)).Key);
}
