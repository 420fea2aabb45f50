namespace QuantumShadow.Classical.Tests;

public sealed class ConnectedRunTests
{
    private const string Letters = "0+1r00";

    private static readonly Lattice Chain = Lattice.Chain(Letters.Length);

    private static readonly Problem Quench = new()
    {
        Hamiltonian = Models.Mfim(Chain, hz: 0.6),
        State = new ProductState(Letters),
        Times = [0, 0.5, 1.5],
        Pruning = new PruningOptions { Scheme = PruningScheme.Adaptive },
        Tolerance = 1e-3,
    };

    [Theory]
    [InlineData("Z1", "Z3")]
    [InlineData("Z2", "Z2")]
    [InlineData("X2", "Z2")]
    [InlineData("2 + 3 X2 + Z1", "0.5 Y2 Z3 - 1")]
    public void One_curve_is_that_of_dense_matrices(string first, string second)
    {
        var problem = Quench with { Observable = PauliSum.Parse(first), ConnectedTo = PauliSum.Parse(second) };

        var result = Simulation.Run(problem);

        var truth = Truth(problem.Observable, problem.ConnectedTo);
        Close.Equal(truth, result.Shadow, 1e-3);
        Close.Equal(truth, result.Exact!, 1e-9);
        Close.Equal(truth, Simulation.Reference(problem).Values, 1e-9);
        Assert.Equal(1.5, result.Error.TrustedUntil);
    }

    [Fact]
    public void The_estimate_of_each_place_covers_the_error_of_the_difference()
    {
        var profile = Profile.OnSites(Chain, site => PauliString.Z(site));
        var result = Simulation.Run(Quench with
        {
            Profile = profile,
            ConnectedTo = PauliString.Z(2),
            Pruning = new PruningOptions { Threshold = 0.5 },
            Tolerance = null,
            Exact = false,
        });

        Assert.Contains(result.Warnings, warning => warning.StartsWith(Verdict.UntrustedOpening, StringComparison.Ordinal));
        Assert.All(result.Curves.Zip(profile.Operators), place => Assert.All(
            place.First.Shadow.Zip(Truth(place.Second, PauliString.Z(2)), place.First.Error.Estimate!),
            at => Assert.InRange(Math.Abs(at.First - at.Second), 0, at.Third + 1e-9)));
    }

    private static double[] Truth(PauliSum a, PauliSum b)
    {
        double[] Mean(PauliSum sum) => Dense.Curve(Quench.Hamiltonian, sum, Letters, Quench.Times);
        return [.. Mean(0.5 * ((a * b) + (b * a))).Zip(Mean(a), Mean(b)).Select(at => at.First - (at.Second * at.Third))];
    }
}
