namespace QuantumShadow.Host.Tests;

/// <summary>The tasks of <c>run --slurm</c> for many curves or a split, run one after another with no cluster.</summary>
public sealed class CurveBatchesTests : IDisposable
{
    private const string Profile = """
        hamiltonian = { model = "xxz", lattice = 5, jz = 0.5 }
        state.initial = "domain-wall"
        observable.profile = "Z"
        time = { end = 1, step = 0.25 }
        pruning.threshold = 0
        """;

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData(5)]
    [InlineData(5, "pruning.threshold=0.6", "checks.exact=false", "checks.reference=true")]
    [InlineData(5, "observable.connected_to=Z1")]
    [InlineData(1, "state=", "observable.terms=Z2", "correlator.kind=otoc", "correlator.profile=X")]
    [InlineData(64, "hamiltonian.lattice=150", "hamiltonian.jz=0", "time.end=0.5", "checks.error=none")]
    [InlineData(1, "state.initial=infinite-temperature", "correlator.kind=two-point", "correlator.with=Z2")]
    [InlineData(5, "state.initial=infinite-temperature", "correlator.kind=two-point", "correlator.with=Z2", "correlator.fit=[0.25,1]",
        "drive.everywhere=ZZ", "drive.frequency=2")]
    public void The_batches_join_to_the_local_result(int batches, params string[] settings)
    {
        var local = _tool.On("run", Profile, [.. settings, "--json"]).Result;

        var (joined, tasks) = RunApart(settings);

        Assert.Equal(batches, tasks);
        Assert.Equal(local.Curves.Select(curve => curve.Name), joined.Curves.Select(curve => curve.Name));
        Assert.Equal(local.Positions, joined.Positions);
        Close.Equal(local.Curves.SelectMany(curve => curve.Shadow!), joined.Curves.SelectMany(curve => curve.Shadow!), 1e-9);
        Close.Equal(local.Curves.SelectMany(curve => curve.Exact ?? []), joined.Curves.SelectMany(curve => curve.Exact ?? []), 1e-8);
        Close.Equal(local.Error!.Estimate ?? [], joined.Error!.Estimate ?? [], 1e-3);
        Close.Equal([local.Spread?.DiffusionConstant ?? 0], [joined.Spread?.DiffusionConstant ?? 0], 1e-8);
        Assert.Equal(local.Reference is null, joined.Reference is null);
        Assert.True(File.Exists(_tool.PathOf("out/report.html")));
    }

    [Theory]
    [InlineData("drive.frequency=2")]
    [InlineData("drive.frequency=2", "dissipation.decay=0.3")]
    [InlineData("drive.period=0.5", "drive.during=[0,0.2]", "hamiltonian.j=0", "hamiltonian.jz=0")]
    public void The_registers_of_a_driven_split_add_up_to_the_exact_curve(params string[] drive)
    {
        string[] settings = ["observable.terms=Z1 - 2 Y2 + 1", "pruning.tolerance=1e-3", "drive.everywhere=X", .. drive];

        var (sum, tasks) = RunApart([.. settings, "pruning.split=true", "checks.exact=false"]);

        Assert.Equal((2, 1), (tasks, sum.Error!.TrustedUntil));
        Close.Equal(_tool.Solve(Profile, settings).Exact!, sum.Shadow!, 1e-3);
    }

    private (RunResult Result, int Tasks) RunApart(string[] settings)
    {
        var document = settings.Aggregate(ProblemDocument.Parse(Profile, "p.toml", _tool.Directory), (sum, each) => sum.WithOverride(each));
        using var folder = SweepFolder.Claim(_tool.PathOf("out"), SplitRun.Plan(document));
        foreach (var point in folder.Plan.Points)
        {
            folder.Save(PointRunner.Run(folder, point, Classical.RunControl.Default));
        }

        SplitRun.Gather(folder, Assert.Fail);
        return (ResultJson.Load(_tool.PathOf("out/result.json")), folder.Plan.Points.Count);
    }
}
