namespace QuantumShadow.Classical.Tests;

public class SplitPrunerTests
{
    private static readonly double[] Times = [0, 1, 2.5];

    [Theory]
    [InlineData(PruningScheme.Pauli, false, 40, 1)]
    [InlineData(PruningScheme.Pauli, true, 40, 1)]
    [InlineData(PruningScheme.Hybrid, false, 40, 1)]
    [InlineData(PruningScheme.Krylov, true, 12, 1)]
    [InlineData(PruningScheme.Pauli, false, 7, 7)]
    public void Shifted_copies_give_what_separate_searches_give(PruningScheme scheme, bool periodic, int width, int height)
    {
        var lattice = new Lattice([width, height], periodic);
        var hamiltonian = Models.Mfim(lattice, hz: 0.3) + PauliSum.Parse("0.5 Y9");
        var observable = 2 + new PauliSum(
            Enumerable.Range(0, lattice.Sites).Select(site => new PauliTerm(site - 3.5, PauliString.Z(site))));
        var state = new ProductState(string.Concat(Enumerable.Range(0, lattice.Sites).Select(site => "01+r-l0"[site % 7])));
        var options = new PruningOptions
        {
            Scheme = scheme,
            Threshold = scheme == PruningScheme.Krylov ? null : 0.31,
            MaxDimension = scheme == PruningScheme.Pauli ? null : 5,
        };

        var systems = ShadowSystem.BuildSplit(hamiltonian, observable, options);
        var separate = observable.Terms.Skip(1).Select(term => ShadowSystem.Build(hamiltonian, term, options)).ToArray();
        var expected = Times.Select(time => 2 + separate.Sum(system => system.Expectation(state, [time])[0]));

        Assert.All(systems.Zip(separate), pair => Assert.Equal(pair.Second.Basis.ToHashSet(), [.. pair.First.Basis]));
        Assert.All(systems, system => Assert.Equal(system.Basis.Count - 1, system.Basis.IndexOf(system.Basis[^1])));
        var readout = new LinearReadout([state], [.. separate.Select(_ => new EvolvedOperator(1, 0, false))], RunControl.Default);
        Close.Equal(expected, readout.Curves([.. systems.Select(system => system.Pruned)], BasisEdge.Reflecting, Times)[0].Real, 1e-10);
        Close.Equal(expected, Times.Select(time => systems.Sum(system => system.Expectation(state, [time])[0])), 1e-10);
    }

    [Fact]
    public void A_uniform_ring_takes_one_search()
    {
        var ring = Lattice.Chain(500, periodic: true);
        var systems = ShadowSystem.BuildSplit(Models.Mfim(ring, hz: 0.3), Observables.Magnetization(ring), new() { Threshold = 0.027 });

        Assert.Equal(500, systems.Count);
        Assert.Equal(683, Assert.Single(systems.Select(system => system.Generator).Distinct()).Dimension);
    }
}
