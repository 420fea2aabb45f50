using System.CommandLine;
using System.Diagnostics;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>--wait and --timeout, and the waiting that they ask for.</summary>
internal sealed class WaitOptions
{
    private const double LongestPause = 30;
    private const double PauseGrowth = 1.5;

    private readonly Option<bool> _wait = new("--wait");
    private readonly Option<int?> _timeout = new("--timeout")
    {
        Description = "Wait for at most this long, then exit with status 3. The jobs go on.",
        HelpName = "SECONDS",
    };

    public WaitOptions(Command command, string description)
    {
        _wait.Description = description;
        _timeout.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: ['-', ..] }])
            {
                given.AddError("--timeout must be 0 seconds or more.");
            }
        });
        command.Add(_wait);
        command.Add(_timeout);
    }

    public bool IsAsked(Invocation call) => call.Arguments.GetValue(_wait) || call.Arguments.GetValue(_timeout) is not null;

    /// <summary>Brings the submission up to date and, if that is asked for, keeps on until no job is pending.</summary>
    public void Follow(Invocation call, Submission submission)
    {
        var clock = Stopwatch.StartNew();
        double limit = call.Arguments.GetValue(_timeout) ?? double.PositiveInfinity;
        double pause = WorkspaceOptions.SurroundingsOf(call).FirstPoll.TotalSeconds;
        string? lastNews = null;
        submission.Refresh();
        while (IsAsked(call) && submission.Count(JobPhase.Pending) is > 0 and int pending)
        {
            double left = limit - clock.Elapsed.TotalSeconds;
            if (left <= 0)
            {
                throw new LimitExceededException(
                    $"The wait timed out with {Figures.Count(pending, "job")} unfinished. Nothing was cancelled. "
                    + $"Go on with: {Words.Command("result", submission.Folder)} --wait");
            }

            call.Control.Report("Waiting for jobs", submission.Jobs.Count - pending, submission.Jobs.Count);
            call.Control.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(pause, left)));
            pause = Math.Min(pause * PauseGrowth, LongestPause);
            string news = Poll(submission);
            if (news != lastNews)
            {
                call.Note(lastNews = news);
            }
        }
    }

    // A queue can last days, and a wait should outlive a night without network.
    private static string Poll(Submission submission)
    {
        try
        {
            submission.Refresh();
            return JobsView.Tally(submission);
        }
        catch (ServiceException trouble) when (trouble.IsTransient)
        {
            return "The service is not answering. Still waiting.";
        }
    }
}
