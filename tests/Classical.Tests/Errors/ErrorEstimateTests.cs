namespace QuantumShadow.Classical.Tests;

public class ErrorEstimateTests
{
    private const double Unknown = double.PositiveInfinity;

    [Fact]
    public void The_error_is_the_distance_from_the_known_curve_plus_its_own_and_never_falls()
    {
        var known = new KnownCurve([[1, 0.5, 0.2, 0.1]], [0, 0.002, 0.003, Unknown]);

        var estimate = ErrorEstimate.Of(new([[1, 0.509, 0.2, -0.25]]), known, largestValue: 1);

        Close.Equal([0, 0.011, 0.011, 1.25], estimate.Total, 1e-12);
    }

    [Theory]
    [InlineData(0.009, 0.002, false)]
    [InlineData(0.002, 0.009, true)]
    [InlineData(0.5, Unknown, true)]
    public void The_larger_part_of_the_first_excess_is_to_blame(double distance, double ofKnown, bool needsBetterKnown)
    {
        var known = new KnownCurve([[0, 0, 0]], [0, ofKnown, Unknown]);

        Assert.Equal(needsBetterKnown, ErrorEstimate.Of(new([[0, distance, 0]]), known, 1).NeedsBetterKnown(0.01));
    }

    [Fact]
    public void The_best_curve_changes_where_another_becomes_better()
    {
        var best = ErrorEstimate.Better(new([[1, 2, 3]], [0, 0.001, 4]), new([[1.1, 2.1, 3.1]], [0.01, 0.01, 0.02]));

        Assert.Equal([1, 2, 3.1], best.Parts[0]);
        Assert.Equal([0, 0.001, 0.02], best.Error);
    }

    [Fact]
    public void A_claim_that_another_method_contradicts_is_withdrawn_from_then_on()
    {
        var own = new KnownCurve([[1, 1, 1, 1]], [0, 0.001, 0.001, 0.001]);
        var other = new KnownCurve([[1, 1.004, 1.05, 7]], [0, 0.004, 0.004, Unknown]);

        Close.Equal([0, 0.001, 0.054, 0.054], ErrorEstimate.CheckedAgainst(own, other).Error, 1e-12);
    }
}
