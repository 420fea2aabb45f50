using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary><c>qshadow run --slurm</c>: gives each register of a split observable, or each batch of curves, a task.</summary>
internal static class SplitCommand
{
    public static int Run(Invocation call, SlurmRequest request)
    {
        var directory = call.Out
            ?? throw new InvalidProblemException("--slurm needs --out: a folder that the cluster's nodes share.");
        var plan = SplitRun.Plan(call.Document.WithoutTable(ProblemKeys.SweepTable));
        using var folder = SweepFolder.Claim(directory, plan);
        folder.ForgetUnless(outcome => outcome.Result is not null);
        if (!ClusterRun.Run(call, folder, request))
        {
            new SweepSummary(folder, restIsQueued: !request.Wait).Print(call);
            return request.Wait ? ExitStatus.Failed : ExitStatus.Done;
        }

        var result = SplitRun.Gather(folder, call.Warn);
        call.Print(result);
        call.Note($"The files are in {directory}");
        return result.Status;
    }
}
