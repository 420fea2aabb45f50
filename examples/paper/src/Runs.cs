using System.Diagnostics;
using QuantumShadow.Classical;

namespace QuantumShadow.Paper;

/// <summary>Runs the problem files through qshadow's command line, and reads back the files that it wrote.</summary>
internal sealed class Runs(string directory, Shell shell)
{
    public static string Problems { get; } = Path.Combine(AppContext.BaseDirectory, "problems");

    /// <summary>The names of the files that have run, in order.</summary>
    public List<string> Done { get; } = [];

    public SweepOutput Sweep(string name)
    {
        var (problem, folder) = Call("sweep", name);
        var plan = SweepTable.Read(ProblemDocument.Load(problem));
        using var sweep = SweepFolder.Claim(folder, plan);
        return new SweepOutput(plan, Ensemble.Of(plan, sweep.ReadAll()));
    }

    public RunResult Run(string name, params string[] options) =>
        ResultJson.Load(Path.Combine(Call("run", name, options).Folder, ResultFolder.ResultName));

    private (string Problem, string Folder) Call(string command, string name, params string[] options)
    {
        var (problem, folder) = (Path.Combine(Problems, $"{name}.toml"), Path.Combine(directory, name));
        var clock = Stopwatch.StartNew();
        shell.Out.WriteLine($"\n== qshadow {command} {name}.toml");
        if (Cli.Run([command, problem, "--out", folder, "--quiet", .. options], shell) is not ExitStatus.Done and var status)
        {
            throw new ShadowException($"{name}.toml ended with status {status}.");
        }

        shell.Out.WriteLine($"== {clock.Elapsed.TotalSeconds:0.0} s");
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
