namespace QuantumShadow.Classical.Tests;

public class SharedBasisTests
{
    [Theory]
    [InlineData("value")]
    [InlineData("correlator")]
    [InlineData("driven")]
    [InlineData("decay")]
    public void Curves_on_one_basis_are_the_true_ones(string kind)
    {
        var chain = Lattice.Chain(kind == "value" ? 9 : 4);
        PauliSum[] each = kind == "value"
            ? [.. Enumerable.Range(0, 9).Select(site => (PauliSum)PauliString.Z(site) + site)]
            : [.. Enumerable.Range(0, 8).Select(k => k < 4
                ? PauliString.Z(k)
                : Fermion.Annihilate(k - 4) + (kind == "correlator" ? 0 : Fermion.Create(k - 4)))];

        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(chain, jz: kind == "value" ? 0 : 0.4) + PauliSum.Parse("0.3 Z1 - 0.6 Z2"),
            Drives = kind == "driven" ? [Drive.Cosine(PauliString.X(1), 3)] : [],
            Dissipation = kind == "decay" ? new() { Decay = 0.3 } : null,
            Each = each,
            State = ProductState.Repeat("1+0r", chain.Sites),
            Correlator = kind == "correlator" ? new TwoPointCorrelator(Fermion.Create(1)) : null,
            Times = TimeGrid.Uniform(2, 0.5),
            Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 0 },
            Exact = true,
        });

        Assert.Single(result.Systems.DistinctBy(system => system.Basis));
        Assert.All(result.Curves, curve => Assert.InRange(curve.TrueError().Max(), 0, 1e-8));
    }

    [Fact]
    public void The_places_of_a_noisy_ring_are_translates_with_the_true_curves()
    {
        var ring = Lattice.Chain(8, periodic: true);

        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(ring, jz: 0),
            Dissipation = new() { Decay = 0.3, Dephasing = 0.1 },
            Profile = Profile.OnSites(ring, site => PauliString.Z(site)),
            State = ProductState.Repeat("1+00r101", ring.Sites),
            Times = TimeGrid.Uniform(0.4, 0.2),
            Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 1e-9 },
            Exact = true,
        });

        Assert.Single(result.Systems.DistinctBy(system => system.Pruned.Origin));
        Assert.All(result.Curves, curve => Assert.InRange(curve.TrueError().Max(), 0, 1e-6));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void The_translates_of_a_long_uniform_chain_keep_their_own_small_bases(double dephasing)
    {
        var chain = Lattice.Chain(400);

        var result = Simulation.Prune(new Problem
        {
            Hamiltonian = Models.Mfim(chain, 0.3),
            Dissipation = new() { Dephasing = dephasing },
            Profile = Profile.OnSites(chain, site => PauliString.Z(site)),
            Times = [0, 1],
            Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 0.01 },
        });

        Assert.InRange(result.Basis.Dimension, 10, 400);
    }
}
