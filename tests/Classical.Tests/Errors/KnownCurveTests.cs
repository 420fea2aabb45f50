namespace QuantumShadow.Classical.Tests;

public class KnownCurveTests
{
    private const double Limit = 0.01;

    [Theory]
    [InlineData(0.002, 0.011)]
    [InlineData(0.02, 0.011)]
    [InlineData(0.05, 0.004)]
    [InlineData(1, 0)]
    public void A_reference_speaks_less_as_its_own_error_grows(double itsError, double expected)
    {
        var reference = new KnownCurve([[1, 0.5]], [0, itsError]);
        var estimate = ErrorEstimate.Of(new([[1, 0.509]]), () => Evidence.None, reference, Limit);

        Assert.Equal(expected, estimate[^1], 1e-12);
    }

    [Fact]
    public void A_series_that_has_diverged_says_nothing_against_the_curve()
    {
        var diverged = new KnownCurve([[1, 3]], [0, 5]);

        Assert.Equal([0, 0], ErrorEstimate.Of(new([[1, 0.5]]), () => Evidence.None, diverged, Limit));
    }
}
