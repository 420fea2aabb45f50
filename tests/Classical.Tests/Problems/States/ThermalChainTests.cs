namespace QuantumShadow.Classical.Tests;

public class ThermalChainTests
{
    [Theory]
    [InlineData(false, 1.2)]
    [InlineData(false, -0.5)]
    [InlineData(true, 0.4)]
    public void Every_string_has_the_dense_matrixs_value(bool isRing, double beta)
    {
        var hamiltonian = Models.Mfim(Lattice.Chain(6, isRing), 0.4) + PauliSum.Parse("0.7 X2 Y3 - 0.3 Y4");
        var (terms, dense) = (new ChainTerms(6, [hamiltonian], [], []), new ThermalState(hamiltonian, beta, 6));

        var strings = new GibbsStrings(terms, terms.Layout(2)!, beta, accuracy: 1e-5);

        Seeded.String(6).ForAll(
            pauli => Assert.Equal(dense.Expectation(pauli), strings.Expectation(pauli.Packed, RunControl.Default), 1e-5));
    }

    [Theory]
    [InlineData(false, 50_000, 50_003)]
    [InlineData(false, 99_990, 99_999)]
    [InlineData(false, 10, 90_000)]
    [InlineData(true, 99_998, 1)]
    public void A_long_Ising_chain_has_the_transfer_matrixs_correlations(bool isRing, int first, int second)
    {
        const int Sites = 100_000;
        var bonds = Enumerable.Range(0, isRing ? Sites : Sites - 1)
            .Select(site => new PauliTerm(-1, new PauliString((site, Pauli.Z), ((site + 1) % Sites, Pauli.Z))));

        var state = new ThermalState(new PauliSum(bonds), 0.6, Sites);

        var expected = Math.Pow(Math.Tanh(0.6), (second - first + Sites) % Sites);
        Assert.Equal(expected, state.Expectation(new PauliString((first, Pauli.Z), (second, Pauli.Z))), 1e-6);
    }

    [Fact]
    public void A_far_field_that_orders_a_cold_chain_is_felt()
    {
        var bonds = Enumerable.Range(0, 199).Select(site => new PauliTerm(-1, new PauliString((site, Pauli.Z), (site + 1, Pauli.Z))));

        var state = new ThermalState(new PauliSum(bonds) - PauliString.Z(0), 3, 200);

        Assert.Equal(Math.Pow(Math.Tanh(3), 101), state.Expectation(PauliString.Z(100)), 1e-6);
    }

    [Fact]
    public void A_run_and_the_reference_of_a_warm_free_chain_follow_Wicks_theorem()
    {
        const int Sites = 30, Site = 15;
        var problem = new Problem
        {
            Hamiltonian = 0.25 * Models.Xxz(Lattice.Chain(Sites), jz: 0),
            Observable = PauliString.Z(Site),
            Correlator = new TwoPointCorrelator(PauliString.Z(Site)),
            Times = TimeGrid.Uniform(2, 0.5),
            Tolerance = 2e-3,
            Reference = false,
        };
        problem = problem with { State = new ThermalState(problem.Hamiltonian, 1.5, Sites) };

        var (run, reference) = (Simulation.Run(problem), Simulation.Reference(problem));

        // At half filling ⟨Z(t) Z⟩ = 4 G(t)², with G the sum over the standing waves of |φ|² n(ε) exp(iεt).
        var expected = problem.Times.Select(time => Enumerable.Range(1, Sites)
            .Select(mode => (Wave: Math.PI * mode / (Sites + 1), Energy: Math.Cos(Math.PI * mode / (Sites + 1))))
            .Select(mode => System.Numerics.Complex.FromPolarCoordinates(
                2 * Math.Pow(Math.Sin(mode.Wave * (Site + 1)), 2) / (Sites + 1) / (1 + Math.Exp(1.5 * mode.Energy)), mode.Energy * time))
            .Aggregate((sum, term) => sum + term)).Select(green => 4 * green * green).ToArray();
        Close.Equal(expected.Select(value => value.Real), run.Shadow, 2e-3);
        Close.Equal(expected.Select(value => value.Imaginary), run.ShadowImaginary!, 2e-3);
        Close.Equal(expected.Select(value => value.Real), reference.Values, reference.Error[^1]);
        Close.Equal(expected.Select(value => value.Imaginary), reference.Imaginary!, reference.Error[^1]);
    }

    [Fact]
    public void A_chains_state_is_not_passed_off_as_exact()
    {
        var hamiltonian = Models.Mfim(Lattice.Chain(20), 0.3);
        var problem = new Problem
        {
            Hamiltonian = hamiltonian,
            Observable = PauliString.X(10),
            State = new ThermalState(hamiltonian, 0.5, 20),
            Times = [0, 100],
        };

        var reference = Simulation.Reference(problem);

        Assert.Equal("matrix-product", reference.Method);
        Assert.InRange(reference.Error[^1], 1e-9, 1e-3);
        Assert.Equal(problem.State.Expectation(PauliString.X(10)), reference.Values[^1], reference.Error[^1]);
        Assert.Throws<LimitExceededException>(() => Simulation.Run(problem with { Exact = true }));
    }
}
