namespace QuantumShadow.Host.Tests;

public sealed class ReferenceCommandTests : IDisposable
{
    private static readonly string[] LongChain = ["hamiltonian.lattice=60", "observable.terms=Z30"];
    private static readonly string[] Hot = ["state.initial=infinite-temperature", "correlator.kind=two-point", "correlator.with=Z30"];

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_small_system_gives_its_exact_curve()
    {
        var result = _tool.On("reference", Samples.Chain, "--json").Result;

        Close.Equal(_tool.Solve(Samples.Chain).Exact!, result.Reference!.Values, 1e-12);
        Assert.Equal((6, 1.0, null), (result.Reference.Sites, result.Reference.TrustedUntil, result.Shadow));
        Assert.Equal("whole", result.Reference.Method);
        Assert.Contains("the whole system", _tool.On("reference", Samples.Chain).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_chain_gets_clusters_and_files()
    {
        var run = _tool.On("reference", Samples.Chain, [.. LongChain, "--out", "out"]);

        Assert.Equal(ExitStatus.Done, run.Status);
        Assert.Contains("linked clusters", run.Output, StringComparison.Ordinal);
        Assert.StartsWith("time,reference,reference_error", _tool.Read("out/curves.csv"), StringComparison.Ordinal);
        Assert.Contains("Largest cluster", _tool.Read("out/report.html"), StringComparison.Ordinal);
        Assert.InRange(ResultJson.Parse(_tool.Read("out/result.json")).Reference!.Error[^1], 1e-12, 0.01);
    }

    [Fact]
    public void A_run_shows_the_reference_only_as_far_as_it_is_trusted()
    {
        var run = _tool.On("run", Samples.Chain, [.. LongChain, "time.end=30", "time.step=1", "--out", "out"]);
        var result = ResultJson.Parse(_tool.Read("out/result.json"));

        Assert.Contains("shadow-reference", run.Output, StringComparison.Ordinal);
        Assert.Contains("reference_error", _tool.Read("out/curves.csv"), StringComparison.Ordinal);
        Assert.Contains("shadow − reference", _tool.Read("out/curves.svg"), StringComparison.Ordinal);
        Assert.Equal(result.Reference!.Values[1], result.Only.Real.Reference![1]);
        Assert.Equal(double.NaN, Deviation.FromReference(result.Curves)![^1]);
    }

    [Fact]
    public void A_sweep_has_the_reference_of_each_point()
    {
        _tool.On("sweep", Samples.Chain + "\n[sweep]\n\"hamiltonian.hz\" = [0.2, 0.3]", [.. LongChain, "--out", "out"]);

        Assert.Contains("unpruned", _tool.Read("out/curves.svg"), StringComparison.Ordinal);
        Assert.Contains("error against reference", _tool.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_time_out_of_reach_ends_with_status_3_and_the_result()
    {
        var run = _tool.On("reference", Samples.Chain, [.. LongChain, "time.end=30", "pruning.max_seconds=0.05", "--json"]);

        Assert.Equal(ExitStatus.LimitReached, run.Status);
        Assert.InRange(run.Result.Reference!.TrustedUntil!.Value, 0, 20);
        Assert.Contains("pruning.max_seconds", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_hot_chain_gets_a_matrix_product()
    {
        var run = _tool.On("reference", Samples.Chain, [.. LongChain, .. Hot, "--out", "out"]);

        Assert.Equal(ExitStatus.Done, run.Status);
        Assert.Contains("a matrix product on", run.Output, StringComparison.Ordinal);
        Assert.Contains("Sites in the light cone", _tool.Read("out/report.html"), StringComparison.Ordinal);
        Assert.Equal("matrix-product", ResultJson.Parse(_tool.Read("out/result.json")).Reference!.Method);
    }

    [Fact]
    public void A_mixed_state_in_a_plane_is_refused_with_the_reasons() => _tool
        .On("reference", Samples.Chain, ["hamiltonian.lattice=[8, 8]", "observable.terms=Z30", .. Hot])
        .AssertRefused(ExitStatus.LimitReached, "need a chain");
}
