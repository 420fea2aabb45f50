namespace QuantumShadow.Classical.Tests;

public class ForecastTests
{
    [Theory]
    [InlineData(100, 2_000_000, 0.9, true)]
    [InlineData(100, 2_000_000, 0.02, false)]
    [InlineData(100, 900_000, 0.9, false)]
    [InlineData(11, 2_000_000, 0.9, false)]
    public void A_search_is_hopeless_if_its_pace_would_fill_the_memory_first(int sites, int strings, double error, bool hopeless)
    {
        var forecast = new Forecast(target: 0.01, sites, new RunControl { MemoryLimit = 1L << 30 });

        forecast.Add(strings / 100, [0, .. Enumerable.Repeat(1.0, 20)]);
        forecast.Add(strings, [0, .. Enumerable.Repeat(error, 20)]);

        Assert.Equal(hopeless, forecast.IsHopeless());
    }

    [Fact]
    public void A_trusted_time_that_is_on_its_way_to_the_end_gives_hope()
    {
        var forecast = new Forecast(target: 0.01, sites: 100, new RunControl { MemoryLimit = 1L << 30 });

        forecast.Add(20_000, [0, 1, 1, 1, 1, 1, 1, 1]);
        forecast.Add(2_000_000, [0, 0, 0, 0, 0, 0, 0, 1]);

        Assert.False(forecast.IsHopeless());
    }
}
