using System.Text.Json;
using static QuantumShadow.Host.Tests.SlurmFactAttribute;

namespace QuantumShadow.Host.Tests;

/// <summary>On real Slurm, whose arrays hold three tasks at most and whose partition "paused" starts none.</summary>
public sealed class ClusterRunTests : IDisposable
{
    private readonly Tool _tool = new();

    public ClusterRunTests() => RequireCluster();

    public void Dispose()
    {
        foreach (var task in Queue("%i"))
        {
            Call("scancel", task);
        }

        _tool.Dispose();
    }

    [SlurmFact]
    public void A_cancelled_task_alone_is_submitted_again_and_the_results_equal_the_local_ones()
    {
        string[] held = ["--slurm", "--partition", "paused", "--time", "7", "--mem", "600M", "--threads", "2", "--no-wait"];
        _tool.Sweep(Study.FourFields, held).Succeeded();
        var tasks = Queue("%i");
        Assert.Equal(Enumerable.Repeat("paused,7:00,600M,2", 4), Queue("%P,%l,%m,%C"));
        Assert.Equal(Enumerable.Repeat("queued", 4), _tool.Column("status"));

        Assert.DoesNotContain("Submitted", _tool.Sweep(Study.FourFields, held).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(tasks, Queue("%i"));

        Call("scancel", tasks[1]);
        foreach (var task in tasks.Except([tasks[1]]))
        {
            Call("scontrol", "update", $"JobId={task}", "Partition=test");
        }

        var resumed = _tool.Sweep(Study.FourFields, "--slurm").Succeeded();

        var submissions = resumed.Error.Split('\n').Where(line => line.StartsWith("Submitted", StringComparison.Ordinal));
        Assert.EndsWith("with 1 point.", Assert.Single(submissions));
        Assert.Contains("on 2 threads, within 503 MB", _tool.Read($"out/slurm/{tasks[0]}.log"), StringComparison.Ordinal);
        using var local = new Tool();
        local.Sweep(Study.FourFields).Succeeded();
        Assert.Equal(local.Read("out/curves.csv"), _tool.Read("out/curves.csv"));
        Assert.Equal(local.Column("strings"), _tool.Column("strings"));
    }

    [SlurmFact]
    public void The_last_task_writes_the_files_whatever_the_folder_is_called()
    {
        const string Folder = "it's $(touch stray) `x` 100%j \"quoted\"\n#SBATCH -p none";
        _tool.Write("p.toml", $"{Study.Chain}\n[sweep]\n\"hamiltonian.lattice\" = [2, 6]");

        _tool.Run("sweep", "p.toml", "--out", Folder, "--slurm", "--no-wait", "--sbatch", "begin=now+1").Succeeded();
        File.Delete(_tool.PathOf("p.toml"));
        Study.WaitUntil(() => Queue("%i", Folder).Length == 0);

        Assert.Equal(["failed", "done"], _tool.Rows($"{Folder}/summary.csv").Select(row => row["status"]));
        Assert.Equal(2, Directory.GetFiles(_tool.PathOf($"{Folder}/slurm"), "*.log").Length);
    }

    [SlurmFact]
    public async Task A_task_lost_while_waiting_is_reported()
    {
        var waiting = Task.Run(() => _tool.Sweep("\"hamiltonian.hz\" = [0.1]", "--slurm", "--partition", "paused"));
        Study.WaitUntil(() => waiting.IsCompleted || Queue("%i").Length == 1);

        Call("scancel", Queue("%i"));
        var run = await waiting;

        Assert.Equal(1, run.Status);
        Assert.Contains("1 point left the queue", run.Error, StringComparison.Ordinal);
        Assert.Equal(["missing"], _tool.Column("status"));
    }

    [SlurmFact]
    public void A_throttle_holds_over_all_the_arrays_of_a_sweep()
    {
        string[] held = ["--slurm", "--partition", "paused", "--no-wait", "--sbatch", "array=%2"];

        _tool.Sweep(Study.FourFields, held).Succeeded();

        var (jobs, conditions) = (Queue("%F"), Queue("%E"));
        Assert.Contains("ArrayTaskThrottle=2", Call("scontrol", "show", "job", jobs[0]), StringComparison.Ordinal);
        Assert.Equal("(null)", conditions[0]);
        Assert.StartsWith($"afterany:{jobs[0]}", conditions[3], StringComparison.Ordinal);
    }

    [SlurmFact]
    public async Task A_capped_queue_is_fed_to_the_end_and_a_lost_task_is_not_sent_again()
    {
        string[] capped = ["--slurm", "--partition", "paused", "--max-queued", "2"];
        var started = _tool.Sweep(Study.FourFields, [.. capped, "--no-wait"]).Succeeded();
        Assert.Contains("holds back 2 points", started.Error, StringComparison.Ordinal);

        var waiting = Task.Run(() => _tool.Sweep(Study.FourFields, capped));
        var seen = new HashSet<string>();
        Study.WaitUntil(() =>
        {
            var tasks = Queue("%i,%T").Where(task => !task.EndsWith("COMPLETING", StringComparison.Ordinal)).ToList();
            Assert.InRange(tasks.Count, 0, 2);
            foreach (var task in tasks.Select(task => task.Split(',')[0]).Where(seen.Add))
            {
                // The third task is the first that the waiting command submits.
                _ = seen.Count == 3 ? Call("scancel", task) : Call("scontrol", "update", $"JobId={task}", "Partition=test");
            }

            return waiting.IsCompleted;
        });

        Assert.Contains("1 point left the queue", (await waiting).Error, StringComparison.Ordinal);
        Assert.Equal(4, seen.Count);
        Assert.Equal(["done", "done", "done", "missing"], _tool.Column("status").Order());
    }

    [SlurmFact]
    public void Slurms_refusal_is_passed_on() =>
        _tool.Sweep(Study.FourFields, "--slurm", "--partition", "none").AssertRefused(1, "sbatch", "nvalid partition");

    [SlurmFact]
    public void The_registers_of_a_split_observable_add_up_to_the_local_result()
    {
        string[] run =
        [
            "run", _tool.Write("p.toml", Study.Chain), "--json",
            "--set", "observable.terms=0.5 Z2 - 2 X3 + 1", "--set", "pruning.split=true",
        ];

        var cluster = _tool.Run([.. run, "--slurm", "--out", "out"]).Succeeded().Result;

        var local = _tool.Run(run).Result;
        Close.Equal(local.Shadow!, cluster.Shadow!, 1e-12);
        Close.Equal(local.Error!.Estimate!, cluster.Error!.Estimate!, 1e-12);
        Assert.Equal(cluster.Shadow, ResultJson.Load(_tool.PathOf("out/result.json")).Shadow);
        Assert.True(File.Exists(_tool.PathOf("out/report.html")));
    }

    [SlurmFact]
    public void The_batches_of_many_curves_join_to_the_local_result()
    {
        string[] run = ["run", _tool.Write("p.toml", Study.Chain), "--json", "--set", "observable.each=['Z2', 'X3']"];

        var cluster = _tool.Run([.. run, "--slurm", "--out", "out"]).Succeeded().Result;

        var local = _tool.Run(run).Result;
        Close.Equal(local.Curves.SelectMany(curve => curve.Shadow!), cluster.Curves.SelectMany(curve => curve.Shadow!), 1e-12);
    }

    /// <summary>One line for each queued task of this test's sweep, in the order of the points.</summary>
    private string[] Queue(string format, string folder = "out")
    {
        var manifest = _tool.PathOf($"{folder}/sweep.json");
        var id = File.Exists(manifest) ? JsonElement.Parse(File.ReadAllText(manifest)).GetProperty("id").GetString() : "none";
        return
        [
            .. Call("squeue", "--noheader", "--array", $"--format=%j %K {format}").Split('\n')
                .Where(line => line.StartsWith($"qshadow-{id}", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(line => line.Split(' ')[2]),
        ];
    }
}
