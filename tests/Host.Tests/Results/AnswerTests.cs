namespace QuantumShadow.Host.Tests;

public sealed class AnswerTests : IDisposable
{
    private const string Opening = "The answer is the exact curve, which holds at every time. The pruned curve fell short.";

    private const string Cramped = """
        [hamiltonian]
        model = "mfim"
        lattice = 6
        hz = 0.5
        [observable]
        terms = "Z3"
        [time]
        end = 2
        step = 0.5
        [pruning]
        scheme = "pauli"
        tolerance = 1e-5
        max_strings = 30
        """;

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_run_that_falls_short_begins_with_the_curve_that_does_not()
    {
        var run = _tool.On("run", Cramped, "--out", "out");
        var json = System.Text.Json.JsonElement.Parse(_tool.Read("out/result.json"));

        Assert.Equal(ExitStatus.LimitReached, run.Status);
        Assert.StartsWith(Opening, run.Output, StringComparison.Ordinal);
        Assert.StartsWith(Opening, json.GetProperty("limit").GetString(), StringComparison.Ordinal);
        Assert.Contains(Opening, _tool.Read("out/report.html"), StringComparison.Ordinal);
        Assert.Equal("exact", json.GetProperty("answer").GetProperty("source").GetString());
        Assert.Equal(json.GetProperty("exact").GetRawText(), json.GetProperty("answer").GetProperty("values").GetRawText());
        Assert.NotEqual(json.GetProperty("exact").GetRawText(), json.GetProperty("shadow").GetRawText());
    }

    [Fact]
    public void Many_curves_have_a_table_of_their_answers()
    {
        var curves = _tool.On("run", Cramped, "observable.profile=Z", "--json").Json.GetProperty("curves");

        Assert.Contains("The answer: the exact curve", _tool.On("run", Cramped, "observable.profile=Z").Output, StringComparison.Ordinal);
        Assert.Equal(curves.GetProperty("exact").GetRawText(), curves.GetProperty("answer").GetRawText());
    }

    [Fact]
    public void A_run_with_no_other_curve_answers_with_the_pruned_one()
    {
        var run = _tool.On("run", Cramped, "checks.exact=false", "--json");

        Assert.Equal("shadow", run.Json.GetProperty("answer").GetProperty("source").GetString());
        Assert.Equal(run.Result.Shadow, run.Result.Answer!.Values);
        Assert.StartsWith("The tolerance", run.Result.Limit, StringComparison.Ordinal);
    }
}
