using System.Numerics;
using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class StatesTests
{
    [Fact]
    public void Expectations_and_correlations_match_the_density_matrix() =>
        Gen.Select(DenseStates.Any(3), Seeded.String(3).Array[12], Seeded.Hermitian(3, 20)).ForAll(drawn =>
        {
            var ((state, density), strings, right) = drawn;
            var (correlation, product) = (state.CorrelationWith(right, RunControl.Default), Dense.Of(right, 3) * density);
            foreach (var pauli in strings)
            {
                Assert.Equal((density * Dense.Of(pauli, 3)).Trace().Real, state.Expectation(pauli), 1e-12);
                Assert.InRange(((Dense.Of(pauli, 3) * product).Trace() - correlation(pauli.Packed)).Magnitude, 0, 1e-12);
            }
        });

    [Theory]
    [InlineData("000", "X0 X1 + Y0 Y1 + 0.3 Z1 Z2 + 2", true)]
    [InlineData("010", "X0 X1 + Y0 Y1 + 0.3 Z1 Z2", false)]
    [InlineData("01r", "X0 Y1 + Y0 X1 + Y2", true)]
    [InlineData("00r", "X0 Y1 + Y0 X1 + Y2", false)]
    public void A_product_state_is_stationary_if_it_commutes_with_the_Hamiltonian(string letters, string terms, bool stationary)
    {
        var (h, density) = (Dense.Of(PauliSum.Parse(terms), 3), Dense.Density(letters));

        Assert.Equal(stationary, ((h * density) - (density * h)).FrobeniusNorm() < 1e-12);
        Assert.Equal(stationary, new ProductState(letters).IsStationary(PauliSum.Parse(terms)));
    }

    [Theory]
    [InlineData("zeros", "00000")]
    [InlineData("domain-wall", "00111")]
    [InlineData("neel", "01010")]
    [InlineData("plus", "+++++")]
    [InlineData("1-+rl", "1-+rl")]
    public void Names_spell_product_states(string name, string letters) =>
        Assert.Equal(letters, Assert.IsType<ProductState>(States.Named(name, 5)).Letters);

    [Theory]
    [InlineData("0101", "4 letters for 5 sites")]
    [InlineData("01x01", "domain-wall")]
    public void A_wrong_spelling_is_refused(string text, string hint) =>
        Assert.Contains(hint, Assert.Throws<InvalidProblemException>(() => States.Named(text, 5)).Message);

    [Fact]
    public void A_very_cold_state_is_the_ground_state()
    {
        var singlet = new ThermalState(PauliSum.Parse("X0 X1 + Y0 Y1 + Z0 Z1 + 0.5 Z0 + 0.5 Z1"), 300, 2);

        Assert.Equal(-1, singlet.Expectation(new PauliString((0, Pauli.Y), (1, Pauli.Y))), 1e-10);
    }

    [Fact]
    public void A_large_thermal_state_in_a_plane_is_refused_unless_beta_is_zero()
    {
        var hamiltonian = Models.Mfim(new Lattice([8, 5]), 0.3);

        Assert.Contains("40 sites", Assert.Throws<InvalidProblemException>(() => States.Thermal(hamiltonian, 1, 40)).Message);
        Assert.IsType<InfiniteTemperatureState>(States.Thermal(hamiltonian, 0, 40));
    }

    [Theory]
    [InlineData(SiteOrder.FirstIsHighBit, 1)]
    [InlineData(SiteOrder.FirstIsLowBit, -1)]
    public void The_site_order_says_which_bit_is_site_zero(SiteOrder order, double z0) =>
        Assert.Equal(z0, new StateVector([0, 1, 0, 0], order).Expectation(PauliString.Z(0)));

    [Theory]
    [InlineData(new[] { 1.0, 0, 0 }, "2^N")]
    [InlineData(new[] { 1.0, 1 }, "norm")]
    [InlineData(new[] { 1.0, double.NaN }, "finite")]
    public void Amplitudes_that_are_no_state_are_refused(double[] amplitudes, string hint) => Assert.Contains(
        hint, Assert.Throws<InvalidProblemException>(() => new StateVector([.. amplitudes.Select(a => (Complex)a)])).Message);
}
