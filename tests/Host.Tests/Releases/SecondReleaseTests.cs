using System.Text.Json;

namespace QuantumShadow.Host.Tests;

/// <summary>What release 0.2 could store and 0.1 could not. Fresh estimates, and the bases that they choose, are free to change.</summary>
public sealed class SecondReleaseTests : IDisposable
{
    private readonly Tool _tool = new();

    public SecondReleaseTests() => _tool.Restore(Release.Second);

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("profile/result.json")]
    [InlineData("driven/result.json")]
    [InlineData("sweep/points/00003.json")]
    [InlineData("split/points/00000.json")]
    [InlineData("azure/classical.json")]
    [InlineData("azure.result.json")]
    public void A_result_opens_whole_and_draws_its_report(string name)
    {
        ResultJson.Save(ResultJson.Load(_tool.PathOf(name)), _tool.PathOf("copy.json"));
        _tool.Run("report", name, "--out", "page").Succeeded();

        Release.AssertKept(_tool.ReadJson(name), _tool.ReadJson("copy.json"), within: 0);
        Assert.Contains("<svg", _tool.Read("page/curves.svg"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("profile")]
    [InlineData("driven")]
    public void A_result_gives_the_table_that_was_stored_with_it(string name)
    {
        ResultFolder.WriteBeside(_tool.PathOf("copy"), ResultJson.Load(_tool.PathOf($"{name}/result.json")), Assert.Fail);

        Assert.Equal(_tool.Read($"{name}/curves.csv"), _tool.Read("copy/curves.csv"));
    }

    [Theory]
    [InlineData("profile.toml")]
    [InlineData("profile/result.json")]
    [InlineData("profile/result.problem.toml")]
    public void A_profile_runs_again_to_the_same_curves(string problem)
    {
        string[] fixedKeys = ["/problem", "/times", "/curves/names", "/curves/positions", "/curves/shadow", "/curves/exact", "/spread"];

        var today = _tool.Run("run", problem, "--json").Succeeded().Json;

        Release.AssertKept(
            _tool.ReadJson("profile/result.json"),
            today,
            within: 1e-9,
            path => fixedKeys.Any(key => path.StartsWith(key, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("driven.toml")]
    [InlineData("driven/result.json")]
    [InlineData("driven/result.problem.toml")]
    public void A_driven_problem_runs_again_to_its_tolerance(string problem)
    {
        var stored = _tool.ReadJson("driven/result.json");

        var today = _tool.Run("run", problem, "--json").Succeeded().Json;

        Release.AssertKept(stored.GetProperty("problem"), today.GetProperty("problem"), within: 0);
        Close.Equal(stored.Numbers("exact"), today.Numbers("exact"), within: 1e-4);
        Close.Equal(stored.Numbers("exact"), today.Numbers("shadow"), within: 1e-3);
    }

    [Fact]
    public void A_half_finished_sweep_of_many_curves_ends_with_the_averages_of_a_fresh_one()
    {
        var stored = Directory.GetFiles(_tool.PathOf("sweep/points")).ToDictionary(path => path, File.ReadAllText);
        IEnumerable<double> Means(string folder) => _tool.Rows($"{folder}/average-curves.csv").Select(row => row.Number("shadow"));

        var resumed = _tool.Run("sweep", "sweep.toml", "--out", "sweep").Succeeded();
        _tool.Run("sweep", "sweep.toml", "--out", "fresh").Succeeded();

        Assert.Contains("2 of 4 points already ran", resumed.Error, StringComparison.Ordinal);
        Assert.All(stored, point => Assert.Equal(point.Value, File.ReadAllText(point.Key)));
        Assert.Equal(2 * 2 * 3, Means("sweep").Count());
        Close.Equal(Means("fresh"), Means("sweep"), within: 1e-9);
    }

    [Fact]
    public void A_split_run_joins_a_new_register_to_the_stored_one_and_its_evidence()
    {
        var stored = _tool.Read("split/points/00000.json");
        var id = _tool.ReadJson("split/sweep.json").GetProperty("id").GetString()!;
        _tool.Run("slurm-task", _tool.PathOf("split"), id, "1").Succeeded();

        // No register is missing now, so this calls no cluster.
        var gathered = _tool.Run("run", "split.toml", "--out", "split", "--slurm", "--json").Succeeded().Result;

        var local = _tool.Run("run", "split.toml", "--json").Succeeded().Result;
        Close.Equal(local.Shadow!, gathered.Shadow!, within: 1e-9);
        Close.Equal(local.Exact!, gathered.Exact!, within: 1e-9);
        Assert.InRange(gathered.Error!.Estimate!.Max(), Deviation.FromExact(gathered.Curves)!.Max() - 1e-9, double.MaxValue);
        Assert.Equal(stored, _tool.Read("split/points/00000.json"));
    }

    [Fact]
    public void A_mitigated_job_folder_gives_its_values_offline()
    {
        var today = _tool.Run("azure", "result", "azure", "--json");

        Assert.Equal(ExitStatus.Failed, today.Status);
        Release.AssertKept(Circuit(_tool.ReadJson("azure.result.json")), Circuit(today.Json), within: 1e-12);
    }

    [Fact]
    public void A_mitigated_job_folder_pays_only_for_its_failed_job_and_keeps_its_calibration()
    {
        using var bench = new AzureBench();
        bench.Tool.Restore(Release.Second);
        bench.Service.Prepare = (job, _) => job.TwoQubitError = 0.02;
        var stored = ResultJson.Load(_tool.PathOf("azure.result.json")).Circuit!;

        var result = bench.Run(
            0, "submit", "azure.toml", "--target", "ionq.qpu.forte-1", "--out", "azure", "--retry", "--yes", "--wait", "--json").Result;

        Assert.Equal(_tool.Read("azure/programs/2.ll"), Assert.Single(bench.Service.Jobs).Qir);
        Assert.Equal(stored.Mitigated![1], result.Circuit!.Mitigated![1], 1e-12);
        AzureBench.AssertAgrees(result.Exact!, result.Circuit.Mitigated, result.Circuit.MitigatedErrors!);
    }

    private static JsonElement Circuit(JsonElement result) => result.GetProperty("circuit");
}
