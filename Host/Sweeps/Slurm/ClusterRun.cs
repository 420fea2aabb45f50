using System.Diagnostics;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Hands the missing points of a folder to Slurm, and watches them.</summary>
internal static class ClusterRun
{
    // A busy controller often misses a call or two.
    private const int MostFailedPolls = 5;

    /// <summary>Whether every point has run by the time this returns.</summary>
    public static bool Run(Invocation call, SweepFolder folder, SlurmRequest request)
    {
        var noun = folder.Plan.IsSplit ? "register" : "point";
        Submit(call, folder, request, noun);
        folder.Dispose();
        if (folder.Missing().Count == 0)
        {
            return true;
        }

        if (!request.Wait)
        {
            call.Note("The last task to finish writes the files. The same command shows how far they are.");
            return false;
        }

        call.Note("Waiting for the cluster. Ctrl-C leaves the tasks running, and the same command takes them up again.");
        var lost = Wait(folder, call.Control);
        if (lost > 0)
        {
            call.Warn($"{Figures.Count(lost, noun)} left the queue with no result: cancelled, or out of time or memory. "
                + $"The logs are in {LogFolder(folder)}. The same command submits what is missing.");
        }

        return lost == 0;
    }

    private static void Submit(Invocation call, SweepFolder folder, SlurmRequest request, string noun)
    {
        var cancellation = call.Control.Cancellation;
        if (folder.Missing().Count == 0)
        {
            return;
        }

        // The queue first: a task that ends between the two looks is then seen in one of them.
        var queued = Queued(folder, cancellation);
        var missing = folder.Missing().Select(point => point.Index).ToList();
        var arrays = JobArray.Covering(missing.Except(queued), SlurmClient.ArrayLimit(cancellation));
        call.Note($"Of {Figures.Count(folder.Plan.Points.Count, noun)}, {folder.Plan.Points.Count - missing.Count} already ran "
            + $"and {missing.Count(queued.Contains)} are in the queue.");

        var script = Path.Combine(LogFolder(folder), "task.sh");
        AtomicFile.Write(script, BatchScript.For(folder.Directory, folder.Id));
        foreach (var array in arrays)
        {
            string[] own =
                [$"--job-name={array.Name(folder.Id)}", $"--array={array.Ranges}", "--ntasks=1", .. LogOptions(folder)];
            var job = SlurmClient.Submit([.. request.Arguments, .. own, script, $"{array.Offset}"], cancellation);
            call.Note($"Submitted job {job} with {Figures.Count(array.Indices.Count, noun)}.");
        }
    }

    /// <summary>Waits until no missing point is queued, and returns how many are still missing.</summary>
    private static int Wait(SweepFolder folder, RunControl control)
    {
        var clock = Stopwatch.StartNew();
        var total = folder.Plan.Points.Count;
        var (failedPolls, emptyPolls) = (0, 0);
        while (true)
        {
            // Polls thin out as the wait grows, to spare the controller.
            control.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 10, 0.25, 30)));
            try
            {
                var queued = Queued(folder, control.Cancellation);
                var missing = folder.Missing();
                control.Report("Waiting for Slurm", total - missing.Count, total);
                failedPolls = 0;

                // A shared file system may show a task's last file late, so a loss must be seen twice.
                emptyPolls = queued.Count == 0 ? emptyPolls + 1 : 0;
                if (emptyPolls > (missing.Count == 0 ? 0 : 1))
                {
                    return missing.Count;
                }
            }
            catch (ShadowException) when (++failedPolls < MostFailedPolls)
            {
                continue;
            }
        }
    }

    private static HashSet<int> Queued(SweepFolder folder, CancellationToken cancellation) =>
        JobArray.PointsIn(SlurmClient.Queue(cancellation), folder.Id);

    private static string LogFolder(SweepFolder folder) => Path.Combine(folder.Directory, "slurm");

    // In a log's path Slurm reads % as a pattern, unless there is a backslash, which turns all patterns off.
    private static string[] LogOptions(SweepFolder folder) => LogFolder(folder).Contains('\\')
        ? [$"--output={LogFolder(folder).Replace(@"\", @"\\", StringComparison.Ordinal)}/tasks.log", "--open-mode=append"]
        : [$"--output={LogFolder(folder).Replace("%", "%%", StringComparison.Ordinal)}/%A_%a.log"];
}
