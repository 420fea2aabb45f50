namespace QuantumShadow.Classical.Tests;

public sealed class OtocProfileTests
{
    private const int Sites = 5;

    // It is complex and has no mirror, so neither the sign of time nor the order of the places can be wrong unseen.
    private static readonly PauliSum Hamiltonian =
        Models.Mfim(Lattice.Chain(Sites), hz: 0.9) + PauliSum.Parse("0.4 Y0 Z1 + 0.7 Y2 + 0.3 X3 Y4");

    [Theory]
    [InlineData("Z1", "Z{0}", PruningScheme.Adaptive)]
    [InlineData("0.5 + X1 + 0.5 Z2", "2 Y{0} X{1}", PruningScheme.Pauli)]
    [InlineData("Z1 + 0.2", "0.5 + X{0} + 0.3 Z{0} Z{1}", PruningScheme.Adaptive)]
    [InlineData("Z1", "X{0}", PruningScheme.Krylov)]
    public void Each_place_has_the_OTOC_of_dense_matrices(string observable, string pattern, PruningScheme scheme)
    {
        var v = PauliSum.Parse(observable);
        var profile = Profile.OnBonds(Lattice.Chain(Sites), bond => PauliSum.Parse(string.Format(null, pattern, bond.From, bond.To)));
        var problem = new Problem
        {
            Hamiltonian = Hamiltonian,
            Observable = v,
            Correlator = new OtocProfile(profile),
            Times = [0, 0.5, 1.25],
            Pruning = new PruningOptions { Scheme = scheme },
            Tolerance = 1e-5,
        };

        var (result, reference) = (Simulation.Run(problem), Simulation.Reference(problem));

        Assert.Equal(1, result.Basis.Registers);
        foreach (var (place, w) in profile.Operators.Index())
        {
            var truth = problem.Times.Select(time => Dense.Of(w, Sites) * Dense.Heisenberg(Hamiltonian, v, Sites, time))
                .Select(product => (product * product).Trace().Real / (1 << Sites)).ToList();
            Close.Equal(truth, result.Curves[place].Shadow, 1e-5);
            Close.Equal(truth, result.Curves[place].Exact!, 1e-9);
            Close.Equal(truth, reference.Curves[place].Values, 1e-9);
        }
    }

    [Fact]
    public void A_place_that_the_basis_has_not_reached_is_not_trusted_falsely()
    {
        var chain = Lattice.Chain(8);
        var problem = new Problem
        {
            Hamiltonian = Models.Mfim(chain, hz: 0.9),
            Observable = PauliString.Z(0),
            Correlator = new OtocProfile(Profile.OnSites(chain, site => PauliString.Z(site))),
            Times = TimeGrid.Uniform(end: 4, step: 1),
            Pruning = new PruningOptions { MaxLayers = 5, Threshold = 0 },
            Exact = false,
        };

        var (result, truth) = (Simulation.Run(problem), Simulation.Reference(problem));

        Assert.Equal(1, result.Curves[^1].Shadow[^1], 1e-12);
        Assert.All(result.Curves.Zip(truth.Curves), place => Assert.All(
            place.First.Shadow.Zip(place.Second.Values, place.First.Error.Estimate!),
            at => Assert.InRange(Math.Abs(at.First - at.Second), 0, at.Third + 1e-9)));
    }
}
