using System.CommandLine;
using System.Globalization;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The batch script's hidden command: runs one point of a folder, within the task's cores and memory.</summary>
internal static class TaskCommand
{
    public const string Name = "slurm-task";

    // The runtime, and Node for a circuit, need room beside the heap.
    private const double HeapShare = 0.8;

    public static Command Create(Shell shell)
    {
        var directory = new Argument<string>("DIR");
        var id = new Argument<string>("ID");
        var index = new Argument<int>("POINT");
        var command = new ToolCommand(Name, "Run one point of a sweep, as a task on a cluster.", shell) { directory, id, index };
        command.Hidden = true;
        command.Handle(call =>
        {
            using var folder = SweepFolder.Join(
                shell.FullPath(call.Arguments.GetRequiredValue(directory)), call.Arguments.GetRequiredValue(id));
            return Run(call, folder, folder.Plan.Points.ElementAtOrDefault(call.Arguments.GetValue(index))
                ?? throw new InvalidProblemException($"The sweep has only {Figures.Count(folder.Plan.Points.Count, "point")}."));
        });
        return command;
    }

    private static int Run(Invocation call, SweepFolder folder, SweepPoint point)
    {
        var control = Allotment(call);
        call.Note($"Point {point.Index} ({SweepPoint.Describe(point.Settings)}) on {Figures.Count(control.Threads, "thread")}"
            + (control.MemoryLimit is { } bytes ? $", within {MemoryBudget.Describe(bytes)}." : "."));
        var outcome = folder.Read(point);
        if (outcome.Status is null)
        {
            outcome = PointRunner.Run(folder, point, control);
            folder.Save(outcome);
        }

        call.Note(outcome.Message ?? "Done.");

        // Tasks that end together may both gather; they write the same files, atomically.
        if (folder.Missing().Count == 0)
        {
            Gather(folder, call.Warn);
        }

        return outcome.Status!.Value;
    }

    private static void Gather(SweepFolder folder, Action<string> warn)
    {
        if (folder.Plan.IsSplit)
        {
            SplitRun.Gather(folder, warn);
        }
        else
        {
            new SweepSummary(folder).WriteFiles();
        }
    }

    private static RunControl Allotment(Invocation call)
    {
        var cores = Number("SLURM_CPUS_PER_TASK") ?? 1;
        var mebibytes = Number("SLURM_MEM_PER_NODE") ?? (Number("SLURM_MEM_PER_CPU") * cores);
        return call.Control with { Threads = cores, MemoryLimit = (long?)(mebibytes * HeapShare * (1 << 20)) };

        int? Number(string variable) =>
            int.TryParse(call.Shell.Variable(variable), CultureInfo.InvariantCulture, out var number) && number > 0
                ? number
                : null;
    }
}
