using System.CommandLine;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The commands that work from a job folder alone.</summary>
internal static class FollowCommands
{
    public static Command Status(Shell shell)
    {
        var command = new ToolCommand("status", "Show the state of each job, and save the counts of those that have finished.", shell);
        var wait = new WaitOptions(command, "First wait until every job has ended.");
        return OnFolder(command, (call, open) =>
        {
            var submission = open();
            wait.Follow(call, submission);
            JobsView.Print(call, submission);
            return ExitStatus.Done;
        });
    }

    public static Command Result(Shell shell)
    {
        var command = new ToolCommand("result", "Show the measured curve beside the classical and exact ones.", shell, Takes.Out);
        var wait = new WaitOptions(command, "First wait until every job has ended.");
        return OnFolder(command, (call, open) => ShowResult(call, open(), wait));
    }

    public static Command Cancel(Shell shell)
    {
        var command = new ToolCommand("cancel", "Cancel the jobs that have not finished. Finished ones keep their results.", shell);
        return OnFolder(command, (call, open) =>
        {
            // The record is read again under the lock, in case a submit was adding ids to it.
            using var held = Lock(call, open().Folder);
            var submission = open();
            var refusals = submission.Cancel();
            JobsView.Print(call, submission);
            foreach (string refusal in refusals)
            {
                call.Warn(refusal);
            }

            if (submission.Count(JobPhase.Pending) > 0)
            {
                call.Note(
                    $"A job that has started may still finish and be billed. Check with: {Words.Command("status", submission.Folder)}");
            }

            return refusals.Count == 0 ? ExitStatus.Done : ExitStatus.Failed;
        });
    }

    /// <summary>Prints and saves what has been measured, and fails afterwards if some point is missing.</summary>
    public static int ShowResult(Invocation call, Submission submission, WaitOptions wait)
    {
        wait.Follow(call, submission);
        var result = MeasuredResult.Of(submission);
        call.Deliver(result);
        return JobsView.Gaps(submission) is { } gaps ? throw new ShadowException(gaps) : result.Status;
    }

    /// <summary>Excludes other processes from choosing ids, sending and cancelling.</summary>
    public static IDisposable Lock(Invocation call, JobFolder folder) => FolderLock.Take(
        folder.Path, () => call.Note($"Waiting for another qshadow to finish with {folder.Path}."), call.Control.Cancellation);

    private static ToolCommand OnFolder(ToolCommand command, Func<Invocation, Func<Submission>, int> handle)
    {
        var path = new Argument<string>("JOBS") { Description = "The job folder that submit made." };
        command.Add(path);
        var workspace = new WorkspaceOptions(command);
        command.Handle(call => handle(call, () =>
            new Submission(JobFolder.Open(call.Shell.FullPath(call.Arguments.GetRequiredValue(path))), () => workspace.Connect(call))));
        return command;
    }
}
