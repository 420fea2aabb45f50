using System.Numerics;
using CsCheck;

namespace QuantumShadow.Quantum.Tests;

public sealed class WalshSeriesTests
{
    [Fact]
    public void The_series_fits_any_points() => Gen.Dictionary(Gen.Int[0, 255], Gen.Int[-999, 999])[1, 150].ForAll(points =>
    {
        var series = WalshSeries.Fit(8, points.Select(point => (point.Key, point.Value / 100.0)));

        Close.Equal(points.Values.Select(value => value / 100.0), points.Keys.Select(point => Sum(series, point)), 1e-11);
    });

    [Fact]
    public void Points_that_do_not_matter_cost_no_term()
    {
        var series = WalshSeries.Fit(6, Enumerable.Range(0, 36).Select(point => (point, Math.Sin(point * point))));

        Assert.Equal(36, series.Count(term => term != 0));
    }

    private static double Sum(double[] series, int point) =>
        series.Select((term, mask) => BitOperations.PopCount((uint)(mask & point)) % 2 == 0 ? term : -term).Sum();
}
