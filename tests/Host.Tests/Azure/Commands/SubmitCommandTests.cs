using System.Text.Json;

namespace QuantumShadow.Host.Tests;

public sealed class SubmitCommandTests : IDisposable
{
    private const string Paid = "ionq.qpu.aria-1";

    private readonly AzureBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_dry_run_prices_the_gates_that_a_real_submit_uploads()
    {
        var quote = _bench.SubmitTo(Paid, 0, "--dry-run", "--json").Json;
        Assert.Empty(_bench.Service.Requests);
        Assert.False(Directory.Exists(_bench.Tool.PathOf("jobs")));

        _bench.Precompile(Paid);
        _bench.SubmitTo(Paid, 0, "--yes");

        var gates = _bench.Service.Jobs.Select(job => QirMachine.Gates(job.Qir)).ToList();
        double price = gates.Sum(job => 97.5 + (4000 * job.Sum(gate => gate.Value * gate.Key switch
        {
            "m" => 0,
            "cx" => 0.000975,
            _ => 0.000220,
        })));
        Assert.Equal(3, quote.GetProperty("new_jobs").GetInt32());
        Assert.Equal(gates.Max(job => job["cx"]), quote.GetProperty("two_qubit_gates").GetInt32());
        Assert.Equal(price, quote.GetProperty("cost").GetProperty("amount").GetDouble(), 1e-9);
        Assert.Equal("2025-09-17", quote.GetProperty("cost").GetProperty("dated").GetString());
    }

    [Fact]
    public void A_dry_run_needs_no_workspace_and_points_from_a_deep_circuit_to_the_spectral_method()
    {
        _bench.Tool.Variables.Clear();

        var run = _bench.SubmitTo(Paid, 0, "--dry-run", "--set", "circuit.method=trotter", "--set", "circuit.precision=1e-6");

        Assert.Contains("two-qubit gates", run.Output);
        Assert.Contains("circuit.method=spectral", run.Error);
    }

    [Theory]
    [InlineData("tiny.qpu", 3, "tiny.qpu has 1")]
    [InlineData("ionq.simulatr", 2, "ionq.simulator")]
    [InlineData("pasqal.sim.emu-mps", 2, "not circuits")]
    [InlineData(Paid, 2, "--yes")]
    [InlineData("big.qpu", 2, "cost: unknown")]
    public void A_refusal_sends_and_stores_nothing(string target, int status, string reason)
    {
        Assert.Contains(reason, _bench.SubmitTo(target, status).Error);

        Assert.All(_bench.Service.Requests, request => Assert.Equal("GET", request.Method));
        Assert.False(Directory.Exists(_bench.Tool.PathOf("jobs")));
    }

    [Theory]
    [InlineData("y\n", 3)]
    [InlineData("\n", 0)]
    [InlineData("yes, but how much?\n", 0)]
    public void Paid_jobs_are_sent_only_on_a_plain_yes(string answer, int jobs)
    {
        _bench.Precompile(Paid);
        _bench.Tool.Input = answer;

        var run = _bench.SubmitTo(Paid, jobs > 0 ? 0 : 1);

        Assert.Matches(@"Submit 3 paid jobs to ionq.qpu.aria-1 \(cost: .* USD\)\? \[y/N\]", run.Error);
        Assert.Equal(jobs, _bench.Service.Jobs.Count);
    }

    [Fact]
    public void Options_reach_the_job_and_the_folder_is_named_for_the_problem_and_target()
    {
        _bench.Run(0, "submit", "p.toml", "--target", "IonQ.Simulator", "--shots", "7", "--no-error-mitigation", "--set", "time.end=0.5");

        var parameters = _bench.Service.Jobs[0].Definition.GetProperty("inputParams");
        Assert.Equal(7, parameters.GetProperty("shots").GetInt32());
        Assert.False(parameters.GetProperty("error-mitigation").GetProperty("debias").GetBoolean());
        Assert.True(File.Exists(_bench.Tool.PathOf("p.ionq.simulator/jobs.json")));
    }

    [Theory]
    [InlineData("--shots", "0")]
    [InlineData("--shots", "3000000000")]
    [InlineData("--timeout", "-1")]
    public void A_senseless_number_is_bad_input(string option, string value)
    {
        Assert.Contains(option[2..], _bench.Submit(2, option, value).Error);
        Assert.Empty(_bench.Service.Jobs);
    }

    [Fact]
    public void A_submit_that_is_cut_off_at_any_request_resumes_with_the_same_ids()
    {
        _bench.Precompile();
        _bench.Service.Held = true;

        // Each round gets one request further, and loses the reply to that one and to all after it.
        int rounds = 0;
        for (int status = 1; status != 0; rounds++)
        {
            int seen = 0;
            _bench.Service.Fault = (request, answer) =>
            {
                Assert.True(!request.IsJobPut || _bench.StoredIds().Contains(request.Address.Segments[^1]));
                var reply = seen <= rounds ? answer() : Reply.Lost;
                return seen++ < rounds ? reply : Reply.Lost;
            };
            status = _bench.Tool.Run("azure", "submit", "p.toml", "--target", "ionq.simulator", "--out", "jobs").Status;
            Assert.InRange(rounds, 0, 30);
        }

        Assert.InRange(rounds, 9, 30);
        Assert.Equal(_bench.StoredIds(), _bench.Service.Jobs.Select(job => job.Id));
    }

    [Fact]
    public void An_id_that_was_never_sent_is_never_asked_for()
    {
        _bench.Service.Knows404 = false;
        _bench.Service.Prepare = (job, number) => job.Ahead = number == 0 ? new(["Failed"]) : job.Ahead;
        _bench.Service.Fault = (request, answer) =>
            request.Method == "POST" && _bench.Service.Jobs.Count == 1 ? new Reply(403) : answer();
        _bench.Submit(1);
        _bench.Service.Fault = (_, answer) => answer();

        Assert.Contains("2 NotSent", _bench.Run(0, "status", "jobs").Output);
        _bench.Run(0, "cancel", "jobs");
        AzureBench.AssertAgrees(_bench.Submit(0, "--retry", "--wait", "--json").Result);
    }

    [Fact]
    public void A_new_id_whose_reply_was_lost_is_asked_for_and_not_sent_again()
    {
        _bench.Service.Fault = (request, answer) =>
        {
            var reply = _bench.Service.Jobs.Count == 0 ? answer() : Reply.Lost;
            return request.IsJobPut ? Reply.Lost : reply;
        };
        _bench.Submit(1);
        _bench.Service.Fault = (_, answer) => answer();

        _bench.Submit(0);

        Assert.Equal(
            _bench.StoredIds(), _bench.Service.Requests.Where(each => each.IsJobPut).Select(each => each.Address.Segments[^1]));
    }

    [Fact]
    public async Task Two_submits_at_once_make_each_job_once()
    {
        await Task.WhenAll(Task.Run(() => _bench.Submit(0)), Task.Run(() => _bench.Submit(0)));

        Assert.Equal(_bench.StoredIds(), _bench.Service.Jobs.Select(job => job.Id));
    }

    [Fact]
    public void A_folder_keeps_its_basis_where_a_new_search_would_find_another()
    {
        _bench.Service.Held = true;
        _bench.Tool.Write("p.toml", """
            hamiltonian = { model = "mfim", lattice = 30, hz = 0.3 }
            state.initial = "domain-wall"
            observable.terms = "Z15"
            time = { end = 2, step = 2 }
            pruning = { scheme = "hybrid", tolerance = 0.05 }
            circuit = { method = "spectral", shots = 100 }
            """);
        _bench.SubmitTo(Paid, 0, "--yes");

        // Stands for a release whose search stopped at a longer chain.
        var path = _bench.Tool.PathOf("jobs/classical.json");
        var stored = ResultJson.Load(path);
        var longer = _bench.Tool.Run("run", "p.toml", "--json", "--set", "pruning.tolerance=0.002").Succeeded().Result;
        ResultJson.Save(longer with { Problem = stored.Problem }, path);

        Assert.NotEqual(stored.Basis, longer.Basis);
        Assert.Equal(0, _bench.SubmitTo(Paid, 0, "--json").Json.GetProperty("new_jobs").GetInt32());
        Assert.Contains("another problem", _bench.SubmitTo(Paid, 2, "--yes", "--set", "hamiltonian.hz=0.31").Error);
    }

    [Fact]
    public void A_folder_is_resumed_by_its_own_submission_alone()
    {
        _bench.Precompile(Paid);
        _bench.Service.Held = true;
        _bench.SubmitTo(Paid, 0, "--yes");

        Assert.Equal(0, _bench.SubmitTo(Paid, 0, "--json").Json.GetProperty("new_jobs").GetInt32());
        Assert.Contains("another target", _bench.Submit(2).Error);
        Assert.Contains("another number of shots", _bench.SubmitTo(Paid, 2, "--yes", "--shots", "5").Error);
        Assert.Contains("another problem", _bench.SubmitTo(Paid, 2, "--yes", "--set", "state.initial=0r").Error);
        Assert.Contains("another circuit", _bench.SubmitTo(Paid, 2, "--yes", "--set", "circuit.method=trotter").Error);

        _bench.Tool.Variables[SignIn.ConnectionStringVariable] = _bench.Service.ConnectionString.Replace("=bench", "=other");
        _bench.Service.Fault = (request, answer) =>
            request.IsJobGet ? answer() : Reply.Json(new { value = new[] { new { id = "ionq", targets = new[] { new { id = Paid } } } } });
        Assert.Contains("belong to workspace bench", _bench.Run(2, "status", "jobs").Error);
        Assert.Contains("belong to workspace bench", _bench.SubmitTo(Paid, 2, "--yes").Error);
        Assert.Equal(3, _bench.Service.Jobs.Count);
    }

    [Fact]
    public void Retry_pays_again_for_failed_jobs_alone_and_only_with_consent()
    {
        _bench.Precompile(Paid);
        _bench.Service.Prepare = (job, number) => job.Ahead = number == 1 ? new(["Failed"]) : job.Ahead;
        _bench.SubmitTo(Paid, 1, "--yes", "--wait");
        string[] first = _bench.StoredIds();

        Assert.Contains("--retry", _bench.SubmitTo(Paid, 0, "--yes").Error);
        Assert.Contains("1 paid job", _bench.SubmitTo(Paid, 2, "--retry").Error);
        Assert.Equal(first, _bench.StoredIds());

        AzureBench.AssertAgrees(_bench.SubmitTo(Paid, 0, "--retry", "--yes", "--wait", "--json").Result);
        Assert.Equal([first[0], _bench.Service.Jobs[3].Id, first[2]], _bench.StoredIds());
        Assert.Equal(4, _bench.Service.Jobs.Count);
    }

    [Fact]
    public void A_job_that_was_deleted_is_reported_and_not_sent_again()
    {
        _bench.Precompile();
        _bench.Submit(0);
        _bench.Service.Delete(_bench.Service.Jobs[2]);

        Assert.Contains("no longer has it", _bench.Submit(1, "--wait", "--retry").Error);
        Assert.Equal(2, _bench.Service.Jobs.Count);
    }

    [Fact]
    public void A_constant_observable_needs_no_job()
    {
        var result = _bench.Submit(0, "--wait", "--json", "--set", "observable.terms=2.5").Result;

        Assert.Equal([2.5, 2.5, 2.5, 2.5], result.Circuit!.Values);
        Assert.Empty(_bench.Service.Jobs);
    }

    [Fact]
    public void Targets_are_listed_with_availability_queue_and_qubits()
    {
        var listed = _bench.Run(0, "targets", "--json").Json.GetProperty("targets");

        Assert.Matches(@"ionq\.qpu\.aria-1 +Degraded +2\.3 days +25 +paid", _bench.Run(0, "targets").Output);
        Assert.Equal(9, listed.GetArrayLength());
        Assert.Equal(56, listed[3].GetProperty("qubits").GetInt32());
        Assert.Equal(JsonValueKind.Null, listed[3].GetProperty("queue_seconds").ValueKind);
    }

    [Theory]
    [InlineData("targets")]
    [InlineData("submit", "p.toml", "--target", "ionq.simulator")]
    public void Without_a_sign_in_the_variable_is_named_and_nothing_is_asked(params string[] arguments)
    {
        using var network = new FakeNetwork(_ => new Reply(500));
        _bench.Tool.Variables.Clear();
        _bench.Tool.Services[0] = Fakes.Surroundings with { Network = network };

        Assert.Contains(SignIn.ConnectionStringVariable, _bench.Run(2, arguments).Error);
        Assert.Empty(network.Requests);
    }
}
