using System.Text.Json;

namespace QuantumShadow.Host.Tests;

public sealed class ReadoutJsonTests
{
    [Theory]
    [InlineData("""{"plus": "00", "minus": "10", "scale": 2}""", 0.8)]
    [InlineData("""{"terms": {"z-": 0.5, "z1": -0.25}, "scale": 2}""", 0.4)]
    public void A_stored_readout_gives_its_value_and_is_written_as_it_was(string text, double value)
    {
        var readout = JsonSerializer.Deserialize(text, JobJson.Default.Readout)!;

        Assert.Equal(value, readout.Measure(new Dictionary<string, long> { ["00"] = 6, ["10"] = 2, ["11"] = 1, ["01"] = 1 }).Value, 1e-12);
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(text), JsonSerializer.SerializeToElement(readout, JobJson.Default.Readout)));
    }

    [Theory]
    [InlineData("3")]
    [InlineData("""{"plus": "00", "scale": 2}""")]
    [InlineData("""{"plus": "00", "minus": "10"}""")]
    [InlineData("""{"terms": {}, "scale": 2}""")]
    [InlineData("""{"terms": {"x0": 1}, "scale": 2}""")]
    [InlineData("""{"terms": {"z0": "1"}, "scale": 2}""")]
    public void A_damaged_one_is_refused(string text) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(text, JobJson.Default.Readout));
}
