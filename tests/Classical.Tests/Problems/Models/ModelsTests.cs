namespace QuantumShadow.Classical.Tests;

public class ModelsTests
{
    [Fact]
    public void Mfim_takes_fields_site_by_site() => Assert.Equal(
        PauliSum.Parse("2 X0 X1 + 2 X1 X2 + 2 X0 X2 + X0 + X1 + X2 + 0.1 Z0 - 0.3 Z2"),
        Models.Mfim(Lattice.Chain(3, periodic: true), new[] { 0.1, 0, -0.3 }, j: 2));

    [Fact]
    public void Xxz_has_hopping_interaction_and_field() => Assert.Equal(
        PauliSum.Parse("0.25 X0 X1 + 0.25 Y0 Y1 + 0.05 Z0 Z1 + Z0 + Z1"), Models.Xxz(Lattice.Chain(2), 0.05, j: 0.25, hz: 1));

    [Theory]
    [InlineData(false, double.PositiveInfinity)]
    [InlineData(true, double.PositiveInfinity)]
    [InlineData(false, 1.5)]
    [InlineData(true, 2)]
    public void Power_law_couples_every_pair_in_range(bool periodic, double range)
    {
        var lattice = new Lattice([7, 4], periodic);
        var pairs = from b in Enumerable.Range(0, lattice.Sites)
                    from a in Enumerable.Range(0, b)
                    where lattice.Distance(a, b) <= range
                    select new PauliTerm(1 / Math.Pow(lattice.Distance(a, b), 3), new PauliString((a, Pauli.X), (b, Pauli.X)));

        Assert.Equal(new PauliSum(pairs), Models.PowerLawIsing(lattice, hz: 0, hx: 0, alpha: 3, range: range));
    }

    [Fact]
    public void Disorder_follows_the_published_SplitMix64_sequence()
    {
        var hamiltonian = Models.PowerLawIsing(Lattice.Chain(3), hz: 5, disorder: 1, seed: 1234567);
        ulong[] published = [6457827717110365317, 3203168211198807973, 9817491932198370423];

        Close.Equal(
            published.Select(bits => 5 + ((bits / Math.Pow(2, 63)) - 1)),
            Enumerable.Range(0, 3).Select(site => hamiltonian[PauliString.Z(site)].Real),
            1e-14);
    }

    [Fact]
    public void Bad_couplings_are_refused_by_name()
    {
        var chain = Lattice.Chain(3);

        Assert.Equal("hamiltonian.hz", Assert.Throws<InvalidProblemException>(() => Models.Mfim(chain, new[] { 1.0 })).Key);
        Assert.Equal("hamiltonian.jz", Assert.Throws<InvalidProblemException>(() => Models.Xxz(chain, double.NaN)).Key);
        Assert.Contains(
            "range", Assert.Throws<LimitExceededException>(() => Models.PowerLawIsing(Lattice.Chain(1_000_000), 1)).Message);
    }

    [Theory]
    [InlineData("magnetization", new[] { 2 }, "0.5 Z0 + 0.5 Z1")]
    [InlineData("central-z", new[] { 5, 3 }, "Z7")]
    [InlineData("central-plaquette", new[] { 4, 4 }, "Z5 Z6 Z9 Z10")]
    [InlineData("central-plaquette", new[] { 3, 3 }, "Z4 Z5 Z7 Z8")]
    [InlineData("central-plaquette", new[] { 1, 2, 2 }, "Z0 Z1 Z2 Z3")]
    [InlineData("spin-current", new[] { 2 }, "0.25 X0 Y1 - 0.25 Y0 X1")]
    public void Named_observables(string name, int[] extents, string terms) =>
        Assert.Equal(PauliSum.Parse(terms), Observables.Named(name, new Lattice(extents)));

    [Fact]
    public void The_current_of_a_ring_is_conserved_by_hopping()
    {
        var ring = Lattice.Chain(5, periodic: true);

        Assert.Equal(PauliSum.Zero, PauliSum.Commutator(Models.Xxz(ring, jz: 0), Observables.SpinCurrent(ring)));
    }

    [Theory]
    [InlineData("central-plaquette")]
    [InlineData("energy")]
    public void An_observable_that_a_chain_lacks_is_refused(string name) =>
        Assert.Contains(name, Assert.Throws<InvalidProblemException>(() => Observables.Named(name, Lattice.Chain(4))).Message);
}
