namespace QuantumShadow.Host.Tests;

public sealed class CsvTests
{
    [Theory]
    [InlineData(-0.1, "-0.1")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(double.NaN, "")]
    [InlineData(null, "")]
    [InlineData(true, "true")]
    [InlineData("X0 Z1", "X0 Z1")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("- X0", "'- X0")]
    public void Numbers_keep_their_digits_and_text_stays_text(object? value, string cell)
    {
        using var text = new StringWriter();

        Csv.WriteRow(text, [1, value]);

        Assert.Equal($"1,{cell}\n", text.ToString());
    }
}
