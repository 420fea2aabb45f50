using QuantumShadow.Classical;

namespace QuantumShadow.Paper;

/// <summary>Runs the problem files through qshadow's command line, and reads back the files that it wrote.</summary>
internal sealed class Runs(string directory, Shell shell)
{
    private readonly Dictionary<string, int> _largest = [];

    public static string Problems { get; } = Path.Combine(AppContext.BaseDirectory, "problems");

    /// <summary>The names of the files that have run, in order.</summary>
    public List<string> Done { get; } = [];

    public SweepOutput Sweep(string name)
    {
        var (problem, folder) = Call("sweep", name);
        var plan = SweepTable.Read(ProblemDocument.Load(problem));
        using var sweep = SweepFolder.Claim(folder, plan);
        var output = new SweepOutput(plan, Ensemble.Of(plan, sweep.ReadAll()));
        _largest[name] = output.Results.Max(run => run.Sites);
        return output;
    }

    /// <summary>States how far the scans went that their cost cuts short.</summary>
    public string Extents() =>
        "No size that the paper's text states is reduced. It does not give the ranges of its scans, and ours may be shorter: "
        + $"they end at\n{_largest["chain-sizes-krylov"]} sites for the Krylov basis, "
        + $"{_largest["square-sizes"]} for the square lattice, {_largest["otoc-sizes"]} for the OTOC, "
        + $"and {_largest["observable-every-third"]} for Z on every third site.";

    public RunResult Run(string name, params string[] options) =>
        ResultJson.Load(Path.Combine(Call("run", name, options).Folder, ResultFolder.ResultName));

    /// <summary>A file's curve with no pruning. It has ample time, so that the tolerance alone decides it on any machine.</summary>
    public ReferenceSummary Reference(string name, string tolerance)
    {
        var (_, folder) = Call("reference", name, "--set", $"pruning.tolerance={tolerance}", "--set", "pruning.max_seconds=3600");
        return ResultJson.Load(Path.Combine(folder, ResultFolder.ResultName)).Reference!;
    }

    private (string Problem, string Folder) Call(string command, string name, params string[] options)
    {
        var problem = Path.Combine(Problems, $"{name}.toml");
        var folder = Path.Combine(directory, command == "reference" ? $"{name}-reference" : name);
        shell.Out.WriteLine($"qshadow {command} {name}.toml");
        shell.Out.Flush();
        var status = Cli.Run([command, problem, "--out", folder, "--quiet", .. options], new QuietShell(shell));
        if (status != ExitStatus.Done)
        {
            throw new ShadowException($"{name}.toml ended with status {status}.");
        }

        Done.Add(name);
        return (problem, folder);
    }
}

/// <summary>The results of one sweep, in the order of its points.</summary>
internal sealed record SweepOutput(SweepPlan Plan, Ensemble[] Points)
{
    public SweepFigures Charts => new(Plan, Points);

    public RunResult[] Results => [.. Points.Select(point => point.Results[0])];

    /// <summary>The register's size along the first axis, which in these files is the lattice's.</summary>
    public Chart Registers => Charts.Along(0, Metric.Qubits, ChartAxis.Count(Metric.Qubits.Label));

    /// <summary>The results whose setting is written so.</summary>
    public RunResult[] With(string key, string value) =>
        [.. Points.Where(point => SweepPoint.Show(point[key]) == value).Select(point => point.Results[0])];
}
