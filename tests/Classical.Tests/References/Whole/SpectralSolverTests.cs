using System.Numerics;

namespace QuantumShadow.Classical.Tests;

public class SpectralSolverTests
{
    private static readonly double[] Times = [0, 0.3, 2, 7];

    [Theory]
    [InlineData("0", 0.0, 6)]
    [InlineData("0.4 X1 Y2 - 0.4 Y1 X2 + 3", 0.7, 6)]
    [InlineData("0.3 X0 X4", -0.5, 2)]
    [InlineData("0.3 Y2", 2.0, 1)]
    public void Eigenvectors_give_the_correlator_that_evolution_gives(string added, double beta, int sectors)
    {
        var h = Models.Xxz(Lattice.Chain(5), jz: 0.6, hz: 0.2) + PauliSum.Parse(added);
        var a = PauliSum.Parse("Z1 + 0.5 X2 Y3 + Y0");
        var correlator = new TwoPointCorrelator(PauliSum.Parse("Z2 - X1 + 0.2"), At: 0.4);
        var state = States.Thermal(h, beta, 5).Ensemble(RunControl.Default);
        var expected = new ExactEvolution(h, 5, RunControl.Default).Curves([a, correlator.With], state, Times, correlator);
        var found = SpectralSolver.Curves(h, [a, correlator.With], correlator, (beta, 5), Times, RunControl.Default);

        Assert.Equal(sectors, SpectralSolver.Sectors(h, 5).Count);
        Assert.Equal(expected.SelectMany(curve => curve), found.SelectMany(curve => curve), (x, y) => Complex.Abs(x - y) < 1e-11);
    }

    [Fact]
    public void A_dear_exact_check_is_off_unless_it_is_asked_for()
    {
        var cheap = Problems.Chain(12);
        var dear = cheap with { State = new InfiniteTemperatureState(12), Correlator = new TwoPointCorrelator(cheap.Observable) };

        Assert.True(cheap.WithDefaults().Exact);
        Assert.False(dear.WithDefaults().Exact);
        Assert.True((dear with { Exact = true }).WithDefaults().Exact);
    }
}
