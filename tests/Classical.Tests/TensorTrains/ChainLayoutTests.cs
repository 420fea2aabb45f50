namespace QuantumShadow.Classical.Tests;

public class ChainLayoutTests
{
    private static readonly Dictionary<string, PauliSum> Systems = new()
    {
        ["chain"] = Models.Xxz(Lattice.Chain(20), 1),
        ["ring"] = Models.Xxz(Lattice.Chain(20, periodic: true), 1),
        ["rungs"] = Models.Xxz(new Lattice([2, 10]), 1),
        ["legs"] = Models.Xxz(new Lattice([10, 3]), 1),
        ["hubbard"] = Fermion.Hubbard(Lattice.Chain(10), u: 4),
        ["shuffled"] = new(Models.Xxz(Lattice.Chain(23), 1).Terms
            .Select(term => term with { Operator = term.Operator.Moved(site => ((7 * site) + 3) % 23) })),
    };

    [Theory]
    [InlineData("chain", 1, false)]
    [InlineData("ring", 1, true)]
    [InlineData("rungs", 2, false)]
    [InlineData("legs", 3, false)]
    [InlineData("hubbard", 2, false)]
    [InlineData("shuffled", 1, false)]
    public void The_narrowest_cells_are_found_and_make_all_terms_neighbours(string name, int width, bool isRing)
    {
        var hamiltonian = Systems[name];

        var layout = new ChainTerms(hamiltonian.Sites, [hamiltonian], [], []).Layout(mostWidth: 4)!;

        Assert.Equal((width, isRing), (layout.MostWidth, layout.IsRing));
        var open = isRing ? layout.Folded() : layout;
        Assert.All(hamiltonian.Terms.Select(term => open.Span(term.Operator.Packed)), span => Assert.True(span.Last - span.First <= 1));
    }

    [Fact]
    public void A_plane_is_no_chain() => Assert.Null(new ChainTerms(36, [Models.Xxz(new Lattice([6, 6]), 1)], [], []).Layout(4));
}
