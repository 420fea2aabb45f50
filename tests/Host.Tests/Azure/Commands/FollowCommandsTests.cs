using System.Text.Json;

namespace QuantumShadow.Host.Tests;

public sealed class FollowCommandsTests : IDisposable
{
    private readonly AzureBench _bench = new();

    public FollowCommandsTests() => _bench.Precompile();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_result_needs_only_the_job_folder_and_once_fetched_no_sign_in()
    {
        _bench.Submit(0);
        File.Delete(_bench.Tool.PathOf("p.toml"));
        Directory.Move(_bench.Tool.PathOf("jobs"), _bench.Tool.PathOf("moved"));

        var fetched = _bench.Run(0, "result", "moved", "--json", "--out", "out").Result;
        _bench.Tool.Variables.Clear();

        AzureBench.AssertAgrees(fetched.Exact!, fetched.Circuit!.Values, fetched.Circuit.StandardErrors!);
        Assert.Equal(fetched.Circuit.Values, _bench.Run(0, "result", "moved/jobs.json", "--json").Result.Circuit!.Values);
        Assert.Equal(fetched.Circuit.Values, ResultJson.Load(_bench.Tool.PathOf("out/result.json")).Circuit!.Values);
        Assert.Contains("circuit", _bench.Tool.Read("out/curves.svg"));
        Assert.Contains("3.75 USD", _bench.Run(0, "status", "moved").Output);
    }

    [Fact]
    public void Unknown_states_and_an_outage_do_not_end_a_wait()
    {
        _bench.Service.Prepare = (job, _) => job.Ahead = new(["Executing", "Calibrating", "Finishing", "Finishing", "Succeeded"]);
        _bench.Submit(0);
        _bench.Run(0, "status", "jobs");
        Assert.Contains("3 Calibrating", _bench.Run(0, "status", "jobs").Output);

        int requests = 0;
        _bench.Service.Fault = (_, answer) => ++requests is > 3 and < 20 ? new Reply(503) : answer();
        var run = _bench.Run(0, "result", "jobs", "--wait", "--json");

        Assert.Contains("Still waiting", run.Error);
        AzureBench.AssertAgrees(run.Result);
    }

    [Fact]
    public void A_wait_that_times_out_or_is_interrupted_leaves_the_jobs_to_be_resumed()
    {
        _bench.Service.Held = true;
        Assert.Contains("qshadow azure result", _bench.Submit(3, "--timeout", "0").Error);
        Assert.Contains("3 unfinished", _bench.Run(1, "result", "jobs").Error);

        using var interrupt = new CancellationTokenSource();
        int requests = 0;
        _bench.Tool.Cancellation = interrupt.Token;
        _bench.Service.Fault = (_, answer) =>
        {
            interrupt.CancelAfter(++requests > 6 ? 0 : Timeout.Infinite);
            return answer();
        };
        _bench.Run(130, "result", "jobs", "--wait");

        (_bench.Tool.Cancellation, _bench.Service.Held) = (default, false);
        AzureBench.AssertAgrees(_bench.Run(0, "result", "jobs", "--wait", "--json").Result);
    }

    [Fact]
    public void Failed_jobs_are_named_and_the_other_points_are_kept()
    {
        object[] errors = [new { code = (string?)null, message = (string?)null }, new { code = "ProviderTimeout", message = "Too slow." }];
        _bench.Service.Prepare = (job, number) =>
        {
            if (number < errors.Length)
            {
                job.Fail(errors[number]);
            }
        };

        var run = _bench.Submit(1, "--wait", "--json");

        var values = run.Json.GetProperty("circuit").GetProperty("values");
        Assert.Equal([false, true, true, false], values.EnumerateArray().Select(value => value.ValueKind == JsonValueKind.Null));
        Assert.Contains($"{_bench.Service.Jobs[0].Id} (t = 0.5): it failed, and the provider gave no reason", run.Error);
        Assert.Contains($"{_bench.Service.Jobs[1].Id} (t = 1): ProviderTimeout: Too slow.", run.Error);
        Assert.DoesNotContain("NaN", _bench.Tool.Read("jobs/curves.svg") + _bench.Run(1, "result", "jobs").Output);
    }

    [Fact]
    public void Failed_lost_and_missing_shots_are_reported_and_widen_the_error()
    {
        _bench.Service.Prepare = (job, number) =>
            (job.Shots, job.FailedShots, job.LostShots) = number switch { 0 => (1000, 2000, 1000), 1 => (1000, 0, 0), _ => (4000, 0, 0) };
        _bench.Precompile("rigetti.sim.qvm");

        var result = _bench.SubmitTo("rigetti.sim.qvm", 0, "--wait", "--json").Result;

        double[] errors = result.Circuit!.StandardErrors!;
        AzureBench.AssertAgrees(result.Shadow!, result.Circuit.Values, errors, largestError: 0.12);
        Assert.All(errors[1..3], error => Assert.InRange(error / errors[3], 1.5, 2.7));
        Assert.Contains(result.Warnings, warning => warning.Contains("6,000 of the 12,000 shots")
            && warning.Contains("2,000 failed, 1,000 lost a qubit, 3,000 were not returned"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void IonQs_rounded_counts_are_shares_of_the_shots_asked_for_and_have_the_error_of_rounding(bool roundsDown)
    {
        using var bench = new AzureBench();
        bench.Tool.Write("p.toml", bench.Tool.Run("example", "chain-100-spectral").Output);
        bench.Service.Prepare = (job, _) => job.Round = roundsDown ? Math.Floor : Math.Round;

        var result = bench.Submit(0, "--wait", "--json", "--shots", "100", "--set", "time.end=3", "--set", "time.step=3").Result;

        var job = bench.Run(0, "status", "jobs", "--json").Json.GetProperty("jobs")[0];
        Assert.InRange(job.GetProperty("usable_shots").GetInt32(), 70, 97);
        Assert.InRange(result.Circuit!.StandardErrors![1], 0.005, 0.007);
        Assert.Equal(result.Shadow![1], result.Circuit.Values[1], Math.Sqrt(6) * result.Circuit.StandardErrors[1]);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("shots"));
    }

    [Fact]
    public void IonQs_simulator_is_not_trusted_to_have_used_the_shots_asked_for()
    {
        _bench.Service.Prepare = (job, _) => job.Shots = 1000;

        var result = _bench.Submit(0, "--wait", "--json").Result;

        AzureBench.AssertAgrees(result.Shadow!, result.Circuit!.Values, result.Circuit.StandardErrors!, largestError: 0.12);
        Assert.Contains(result.Warnings, warning => warning.Contains("were not returned"));
    }

    [Fact]
    public void Quantinuums_charge_is_shown_in_its_credits()
    {
        _bench.Precompile("quantinuum.sim.h2-1e");

        _bench.SubmitTo("quantinuum.sim.h2-1e", 0, "--yes", "--wait");

        Assert.Contains("so far at 19.50 eHQC.", _bench.Run(0, "status", "jobs").Output);
    }

    [Fact]
    public void Output_without_a_usable_shot_or_that_cannot_be_read_gives_no_value()
    {
        _bench.Service.Prepare = (job, number) =>
            (job.Shots, job.FailedShots, job.Output) = number switch { 0 => (0, 9, null), 1 => (0, 0, "<html>"), _ => (4000, 0, null) };

        var run = _bench.Submit(1, "--wait", "--json");

        Assert.Equal([false, true, true, false], run.Result.Circuit!.Values.Select(double.IsNaN));
        Assert.Contains("no shot is usable (9 failed", run.Error);
        Assert.Equal("<html>", _bench.Tool.Read($"jobs/jobs/{_bench.Service.Jobs[1].Id}.output.json"));
    }

    [Fact]
    public void Output_that_storage_withholds_is_fetched_by_the_next_command()
    {
        _bench.Submit(0);
        Array.ForEach([LinkKind.Expired, LinkKind.Expired, LinkKind.Expired], _bench.Service.Links.Enqueue);

        Assert.Contains("1 finished but not read", _bench.Run(1, "result", "jobs").Error);
        AzureBench.AssertAgrees(_bench.Run(0, "result", "jobs", "--json").Result);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cancel_stops_what_it_can_and_keeps_what_has_finished(bool secondGeneration)
    {
        using var bench = new AzureBench(secondGeneration);
        bench.Precompile();
        bench.Submit(0);
        bench.Service.Jobs[0].Advance();
        (bench.Service.Jobs[1].CanCancel, bench.Service.Held) = (false, true);

        Assert.Contains($"cancel job {bench.Service.Jobs[1].Id}", bench.Run(1, "cancel", "jobs").Error);
        bench.Service.Jobs[1].CanCancel = true;
        bench.Run(0, "cancel", "jobs");

        bench.Service.Held = false;
        var jobs = bench.Run(0, "status", "jobs", "--wait", "--json").Json.GetProperty("jobs").EnumerateArray();
        Assert.Equal(
            [secondGeneration ? "Completed" : "Succeeded", "Cancelled", "Cancelled"],
            jobs.Select(job => job.GetProperty("status").GetString()));
        Assert.Equal([false, false, true, true], bench.Run(1, "result", "jobs", "--json").Result.Circuit!.Values.Select(double.IsNaN));
    }

    [Fact]
    public void Cancel_reaches_a_job_whose_submit_never_heard_back()
    {
        _bench.Service.Fault = (_, answer) =>
        {
            var reply = _bench.Service.Jobs.Count == 0 ? answer() : Reply.Lost;
            return _bench.Service.Jobs.Count == 0 ? reply : Reply.Lost;
        };
        _bench.Submit(1);
        _bench.Service.Fault = (_, answer) => answer();

        Assert.Contains("1 Cancelled, 2 NotSent", _bench.Run(0, "cancel", "jobs").Output);
    }

    [Fact]
    public void A_damaged_or_newer_record_is_refused_and_left_alone()
    {
        Assert.Contains("not a job folder", _bench.Run(2, "status", "p.toml").Error);
        _bench.Submit(0);
        string record = _bench.Tool.Read("jobs/jobs.json");

        foreach (var (text, reason) in new[]
        {
            (record.Replace("\"format\": 2", "\"format\": 4"), "newer"),
            (record.Replace("\"is_mitigated\": false", "\"is_mitigated\": true"), "damaged"),
            (record[..(record.Length / 2)], "damaged"),
            (record.Replace("\"plus\"", "\"pluss\""), "damaged"),
            (record.Replace("\"point\": 3", "\"point\": 4"), "damaged"),
        })
        {
            _bench.Tool.Write("jobs/jobs.json", text);
            Assert.Contains(reason, _bench.Submit(2).Error);
            Assert.Equal(text, _bench.Tool.Read("jobs/jobs.json"));
        }

        _bench.Tool.Write("jobs/jobs.json", "\uFEFF" + record.ReplaceLineEndings("\r\n"));
        _bench.Tool.Write($"jobs/jobs/{_bench.StoredIds()[0]}.json", "{");
        _bench.Submit(0, "--wait");
        Assert.Equal(3, _bench.Service.Jobs.Count);
    }
}
