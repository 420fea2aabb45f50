using System.Text.Json;

namespace QuantumShadow.Host.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_run_prints_a_summary_and_a_table()
    {
        var run = _tool.On("run", Samples.Spin, "checks.error=none");
        var rows = run.Output.Split('\n').Select(line => string.Join(' ', line.Split([' ', '\r'], StringSplitOptions.RemoveEmptyEntries)))
            .ToList();

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("System 1 site", rows);
        Assert.Contains("Basis 2 Pauli strings (2 non-zeros in H_S)", rows);
        Assert.Contains("Register 1 qubit", rows);
        Assert.Contains("t shadow exact shadow-exact", rows);
        Assert.Contains(rows, row => row.StartsWith("2 -0.416147 -0.416147 ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_long_table_is_thinned_and_the_JSON_is_not()
    {
        var lines = _tool.On("run", Samples.Spin, "time.step=0.001").Output.Split('\n');

        Assert.InRange(lines.Length, 200, 230);
        Assert.Equal(2001, _tool.Solve(Samples.Spin, "time.step=0.001").Shadow!.Length);
    }

    [Fact]
    public void Prune_needs_no_time_and_leaves_the_curves_null()
    {
        var json = _tool.On("prune", Samples.Spin, "time=", "pruning.scheme=krylov", "pruning.max_dimension=5", "--json").Json;

        Assert.Equal(1, Assert.Single(json.GetProperty("lanczos").EnumerateArray()).GetDouble(), 1e-12);
        Assert.All(
            ["times", "shadow", "exact", "error", "circuit"], key => Assert.Equal(JsonValueKind.Null, json.GetProperty(key).ValueKind));
        _tool.On("run", Samples.Spin, "time=").AssertRefused(ExitStatus.BadInput, "qshadow prune");
    }

    [Fact]
    public void The_headline_runs_on_seven_qubits_of_the_QDK()
    {
        var result = _tool.Solve(Example.Named("chain-100").Text, "time.end=1", "time.step=0.1", "--out", "out");

        Assert.Equal((100, 683, 7, 7), (result.Sites, result.Basis.Strings, result.Basis.Qubits, result.Circuit!.Qubits));
        Assert.Equal(-0.9414130184504, result.Shadow![1], 1e-9);
        Close.Equal(result.Shadow, result.Circuit.Values, 1e-3);
        Assert.InRange(result.Circuit.AmplitudeError!.Value, 1e-12, 1e-2);
        Assert.NotEmpty(Directory.GetFiles(_tool.PathOf("out/qsharp"), "qsharp.json", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_correlator_has_both_parts_and_its_drawn_seed_repeats_both()
    {
        // ⟨Z(t) X⟩ = ⟨(Z cos t + Y sin t) X⟩ = -i sin t, and the constant adds ⟨Z(t)⟩.
        string[] settings = ["correlator.kind=two-point", "correlator.with=X0 + 1", "circuit.method=spectral", "circuit.shots=10000"];
        var first = _tool.Solve(Samples.Spin, [.. settings, "--out", "out"]);
        var again = _tool.Run("run", "out/result.problem.toml", "--json").Result;

        Close.Equal(first.Times!.Select(time => -Math.Sin(time)), first.ShadowImag!, 1e-12);
        Close.Equal(first.Times!.Select(Math.Cos), first.Circuit!.Values, 0.1);
        Close.Equal(first.ShadowImag!, first.Circuit.ValuesImag!, 0.1);
        Assert.Equal(first.Circuit.Values, again.Circuit!.Values);
        Assert.Equal(first.Circuit.ValuesImag, again.Circuit.ValuesImag);
        Assert.Contains("Imaginary part", Text(first), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("observable.terms=X0 + 2", "state.initial=+", 3)]
    [InlineData("observable.terms=-1.5", "state.initial=0", -1.5)]
    [InlineData("hamiltonian.terms=0", "state.initial=1", -1)]
    [InlineData("observable.terms=Z0", "state.initial=infinite-temperature", 0)]
    public void A_value_that_never_changes_is_right_and_has_its_files(string first, string second, double value)
    {
        var run = _tool.On("run", Samples.Spin, first, second, "--out", "out");

        Assert.Equal(ExitStatus.Done, run.Status);
        Assert.All(ResultJson.Load(_tool.PathOf("out/result.json")).Shadow!, each => Assert.Equal(value, each, 1e-12));
    }

    [Fact]
    public void A_tolerance_that_a_limit_stops_keeps_its_result()
    {
        var run = _tool.On("run", Samples.Chain, "pruning.tolerance=1e-9", "pruning.max_strings=200", "--json", "--out", "out");

        Assert.Equal(ExitStatus.LimitReached, run.Status);
        Assert.Contains(run.Result.Limit!, run.Error, StringComparison.Ordinal);
        Assert.Equal(run.Output, _tool.Read("out/result.json"));
    }

    [Fact]
    public void A_memory_cap_is_a_limit() =>
        _tool.On("prune", Samples.Chain, "hamiltonian.lattice=60", "pruning.threshold=0", "--memory", "1MB")
            .AssertRefused(ExitStatus.LimitReached, "memory");

    [Fact]
    public void Threads_change_nothing() =>
        Assert.Equal(_tool.Solve(Samples.Chain, "--threads", "1").Shadow, _tool.Solve(Samples.Chain, "--threads", "3").Shadow);

    [Fact]
    public void A_sweep_table_is_passed_over_with_a_note_that_quiet_hides()
    {
        var problem = Samples.Spin + "\n[sweep]\n\"time.end\" = [1, 2]";

        Assert.Contains("qshadow sweep", _tool.On("run", problem).Error, StringComparison.Ordinal);
        Assert.Empty(_tool.On("run", problem, "--quiet").Error);
    }

    [Theory]
    [InlineData("views.growth=true", "Operator growth")]
    [InlineData("views.track=[\"Y3 X4\"]", "Tracked Y3 X4")]
    [InlineData("views.krylov=true", "complexity")]
    [InlineData("checks.error=bounds", "error bound")]
    public void A_view_reaches_the_table_and_survives_being_stored(string setting, string heading)
    {
        var run = _tool.On("run", Samples.Chain, "pruning.scheme=hybrid", "pruning.max_dimension=12", setting, "--json");
        using var stored = new StringWriter();
        ResultJson.Write(run.Result, stored);

        Assert.Equal(run.Output, stored.ToString());
        Assert.Contains(heading, Text(run.Result), StringComparison.Ordinal);
    }

    private static string Text(RunResult result)
    {
        using var text = new StringWriter();
        ResultText.Write(result, text);
        return text.ToString();
    }
}
