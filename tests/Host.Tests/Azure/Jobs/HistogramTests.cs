using System.Text;

namespace QuantumShadow.Host.Tests;

public class HistogramTests
{
    [Theory]
    [InlineData("[0, 0, 1]")]
    [InlineData("""{"Item2": 1, "Item1": [0, 0]}""")]
    [InlineData("""["Zero", "Zero", "One"]""")]
    [InlineData("""[false, "False", true]""")]
    [InlineData("\"([0, 0], 1)\"")]
    [InlineData("\"001\"")]
    public void The_first_result_is_leftmost_however_it_is_written(string outcome)
    {
        var histogram = Read($$"""{"Results": [{"Histogram": [{"Outcome": {{outcome}}, "Count": 7}]}]}""");

        Assert.Equal(KeyValuePair.Create("001", 7L), Assert.Single(histogram.Counts));
    }

    [Fact]
    public void Equal_outcomes_add_up_and_failed_and_lost_shots_are_set_apart()
    {
        var histogram = Read("""
            {"DataFormat": "microsoft.quantum-results.v2", "Results": [{"Histogram": [
              {"Outcome": [1, 0, 0], "Count": 5}, {"Display": "[One, Zero, Zero]", "Count": 6},
              {"Outcome": {"Error": {"Code": "0x11"}}, "Display": "Error 0x11", "Count": 3},
              {"Outcome": [1, 2, 0], "Count": 1}, {"Outcome": [1, "-", 0], "Count": 1}, {"Outcome": ["Loss", 0, 0], "Count": 2}]}]}
            """);

        Assert.Equal(KeyValuePair.Create("100", 11L), Assert.Single(histogram.Counts));
        Assert.Equal((3, 4), (histogram.Failed, histogram.Lost));
    }

    [Fact]
    public void Shots_that_the_histogram_leaves_out_are_counted()
    {
        var histogram = Read("""
            {"Results": [{"Histogram": [{"Outcome": [1, 1, 0], "Count": 1}], "Shots": [[1, 1, 0], {"Error": {}, "Foo": 1}]}]}
            """);

        Assert.Equal((1, 1), (histogram.Counts["110"], histogram.Failed));
    }

    [Fact]
    public void Probabilities_become_counts_that_add_up_to_the_shots()
    {
        var histogram = Read("\uFEFF" + """{"Histogram": ["[0, 0, 1]", 0.335, "[0, 1, 1]", 0.335, "[1, 1, 0]", 0.33]}""");

        Assert.Equal(100, histogram.Usable());
        Assert.Equal(33, histogram.Counts["110"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("""{"Results": []}""")]
    [InlineData("""{"Histogram": ["[0, 0, 1]"]}""")]
    [InlineData("""{"Histogram": ["[0, 0, 1]", -0.5]}""")]
    [InlineData("""{"Histogram": ["[0, 1]", 1]}""")]
    [InlineData("""{"Histogram": ["[0, 1, 7]", 1]}""")]
    [InlineData("""{"Results": [{"Histogram": [{"Outcome": [0, 0, 1]}]}]}""")]
    [InlineData("""{"Results": [{"Histogram": [{"Count": 1}]}]}""")]
    public void Output_of_another_shape_is_refused(string output) => Assert.Throws<FormatException>(() => Read(output));

    private static Histogram Read(string output) => Histogram.Read(Encoding.UTF8.GetBytes(output), width: 3, shots: 100);
}
