namespace QuantumShadow.Host.Tests;

/// <summary>No other file under --out may cost the result.</summary>
public sealed class ResultFolderTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void An_OTOC_is_stored_without_its_register_of_squared_size()
    {
        // 8 K² bytes are over 30 GB.
        var run = _tool.On(
            "run", Samples.Chain, "hamiltonian.lattice=8", "state=", "correlator.kind=otoc", "correlator.w=X5", "pruning.threshold=0",
            "time.end=0.25", "checks.exact=false", "checks.error=none", "--memory", "8GB", "--out", "out", "--json", "--quiet");

        Assert.Equal((ExitStatus.Done, ""), (run.Status, run.Error));
        Assert.InRange(run.Result.Basis.Dimension, 60_000, int.MaxValue);
        Assert.Equal(run.Output, _tool.Read("out/result.json"));
        Assert.StartsWith("index,observable\n", _tool.Read("out/vectors.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("h_s.mtx")]
    [InlineData("report.html")]
    public void A_file_that_cannot_take_its_place_is_left_out_with_a_warning(string name)
    {
        _tool.Write($"out/{name}/mine", "text");

        var run = _tool.On("run", Samples.Spin, "--out", "out", "--json").Succeeded();

        Assert.Equal(run.Output, _tool.Read("out/result.json"));
        Assert.Matches($"warning: .*{name}", run.Error);
        Assert.True(File.Exists(_tool.PathOf("out/vectors.csv")));
        Assert.Equal("text", _tool.Read($"out/{name}/mine"));
    }

    [Fact]
    public void A_register_of_a_split_run_keeps_its_result_when_its_files_cannot_be_written()
    {
        _tool.Restore(Release.Second);
        _tool.Write("split/registers/1", "in the way");
        _tool.Write("split/report.html/mine", "text");

        _tool.Run("slurm-task", _tool.PathOf("split"), _tool.ReadJson("split/sweep.json").GetProperty("id").GetString()!, "1");

        // With a register missing, the next command would call the cluster.
        Assert.True(File.Exists(_tool.PathOf("split/points/00001.json")));
        var gathered = _tool.Run("run", "split.toml", "--out", "split", "--slurm", "--json").Succeeded();
        Assert.Equal(gathered.Output, _tool.Read("split/result.json"));
        Assert.Matches("warning: .*registers.1", gathered.Error);
        Assert.Matches("warning: .*report.html", gathered.Error);
    }
}
