using System.Diagnostics;

namespace QuantumShadow.Host.Tests;

/// <summary>From a problem to a curve, through QIR that the stand-in executes.</summary>
public class RoundTripTests
{
    [Theory]
    [InlineData(false, 3, "circuit.method=trotter")]
    [InlineData(true, 3, "circuit.method=trotter", "pruning.scheme=pauli", "pruning.krylov_threshold=", "pruning.threshold=0")]
    [InlineData(false, 1, "circuit.method=block-encoding", "time.end=0.5", "circuit.shots=20000")]
    [InlineData(true, 6, "pruning.split=true")]
    [InlineData(false, 3, "state=", "observable.terms=Z0", "correlator.kind=otoc", "correlator.w=X1", "correlator.beta=1")]
    public void Every_method_and_kind_of_problem_lands_on_the_exact_curve(bool olderFormat, int jobs, params string[] settings)
    {
        using var bench = new AzureBench(secondGeneration: !olderFormat);
        bench.Service.Prepare = (job, _) => job.OlderFormat = olderFormat;

        var result = bench.Submit(0, ["--wait", "--json", .. settings.SelectMany(setting => new[] { "--set", setting })]).Result;

        Assert.Equal(jobs, bench.Service.Jobs.Count);
        AzureBench.AssertAgrees(result.Exact!, result.Circuit!.Values, result.Circuit.StandardErrors!);
    }

    [Fact]
    public void A_two_point_correlator_has_both_of_its_parts_measured()
    {
        using var bench = new AzureBench();
        bench.Tool.Write("p.toml", AzureBench.Problem + "[correlator]\nkind = \"two-point\"\nwith = \"Y0 + 0.5 Z1\"\nat = 0.6");

        var result = bench.Submit(0, "--wait", "--json").Result;

        Assert.Equal(6, bench.Service.Jobs.Count);
        AzureBench.AssertAgrees(result.Exact!, result.Circuit!.Values, result.Circuit.StandardErrors!);
        AzureBench.AssertAgrees(result.ExactImag!, result.Circuit.ValuesImag!, result.Circuit.StandardErrorsImag!);
    }

    [Theory]
    [InlineData(4, "circuit.mitigate=false")]
    [InlineData(8, "circuit.mitigate=true")]
    [InlineData(8, "correlator.kind=two-point", "correlator.with=Y0 + 0.5 Z1")]
    public void Each_of_many_curves_has_jobs_of_its_own_and_is_resumed(int mostJobs, params string[] more)
    {
        using var bench = new AzureBench();
        string[] Settings(string each) =>
            [.. more.Append("time.end=1").Append($"observable.each={each}").SelectMany(setting => new[] { "--set", setting })];
        bench.Submit(0, Settings("['Z0 + 0.25', 'X1']"));

        var result = bench.Submit(0, ["--wait", "--json", .. Settings("['Z0 + 0.25', 'X1']")]).Result;

        Assert.InRange(bench.Service.Jobs.Count, 4, mostJobs);
        Assert.Equal(["Z0 + 0.25", "X1"], result.Curves.Select(curve => curve.Name));
        Assert.All(result.Curves, curve => AzureBench.AssertAgrees(curve.Exact!, curve.Circuit!.Values, curve.Circuit.StandardErrors!));
        Assert.All(result.Curves, curve => Close.Equal(curve.ExactImag ?? [], curve.Circuit!.ValuesImag ?? [], 0.15));
        Assert.All(result.Curves, curve => Close.Equal(curve.Exact!, curve.Circuit!.Mitigated ?? curve.Circuit.Values, 0.15));
        Assert.Contains("X1", bench.Run(0, "result", "jobs").Output, StringComparison.Ordinal);
        Assert.Contains("another problem", bench.Submit(2, Settings("['Z0 + 0.25', '-X1']")).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_100_site_example_survives_a_killed_submit_and_a_killed_wait()
    {
        using var bench = new AzureBench();
        var service = bench.Service;
        bench.Tool.Write("p.toml", bench.Tool.Run("example", "chain-100-spectral").Output);
        string[] submit = ["submit", "p.toml", "--target", "ionq.simulator", "--out", "jobs", "--wait"];

        service.Held = true;
        RunUntilKilled(bench, submit, _ => service.Jobs.Count == 2);
        string[] ids = bench.StoredIds();

        int polls = 0;
        RunUntilKilled(bench, submit, request => request.IsJobGet && service.Jobs.Count == ids.Length && ++polls > ids.Length);

        service.Held = false;
        bench.Run(0, "status", "jobs", "--wait");
        var result = bench.Run(0, "result", "jobs", "--json").Result;

        Assert.Equal(ids, service.Jobs.Select(job => job.Id));
        Assert.Equal((100, 7), (result.Sites, result.Circuit!.Qubits));
        Assert.Equal(-0.49184, result.Shadow![^1], 1e-5);
        AzureBench.AssertAgrees(result.Shadow, result.Circuit.Values, result.Circuit.StandardErrors!, largestError: 0.016);
    }

    /// <summary>Runs a real process, and kills it once the service has acted on a request but before it replies.</summary>
    private static void RunUntilKilled(AzureBench bench, string[] arguments, Func<Request, bool> isLast)
    {
        using var process = new Process
        {
            StartInfo = new ProcessStartInfo("dotnet", [Tool.Executable, "azure", .. arguments])
            {
                WorkingDirectory = bench.Tool.PathOf("."),
                Environment = { [SignIn.ConnectionStringVariable] = bench.Service.ConnectionString },
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        bool killed = false;
        bench.Service.Fault = (request, answer) =>
        {
            var reply = answer();
            if (!killed && isLast(request))
            {
                killed = true;
                process.Kill();
                return Reply.Lost;
            }

            return reply;
        };

        process.Start();
        string said = process.StandardError.ReadToEnd() + process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        Assert.True(killed, said);
        bench.AssertNoSecret(said);
        bench.Service.Fault = (_, answer) => answer();
    }
}
