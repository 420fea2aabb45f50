using System.CommandLine;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Starts a submission or, when its folder already holds one, resumes it.</summary>
internal sealed class SubmitCommand
{
    private const long DefaultShots = 1000;

    private readonly Option<string> _targetId = new("--target")
    {
        Description = "Where to run, such as ionq.simulator. 'qshadow azure targets' lists them.",
        HelpName = "ID",
        Required = true,
    };

    private readonly Option<long?> _shots = new("--shots")
    {
        Description = $"The shots of each job (default: circuit.shots, or {DefaultShots}).",
        HelpName = "N",
    };

    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Show the size and the cost only. Needs no workspace." };
    private readonly Option<bool> _yes = new("--yes") { Description = "Submit to a paid target without asking." };
    private readonly Option<bool> _retry = new("--retry") { Description = "Run failed and cancelled jobs again, as new jobs." };
    private readonly Option<bool> _noMitigation = new("--no-error-mitigation")
    {
        Description = "Switch off IonQ's debiasing, which lowers the price of each job.",
    };

    private readonly WaitOptions _wait;
    private readonly WorkspaceOptions _workspace;

    private SubmitCommand(Command command)
    {
        Array.ForEach<Option>([_targetId, _shots, _dryRun, _yes, _retry, _noMitigation], command.Add);
        _wait = new WaitOptions(command, "Wait for the jobs, then show the result.");
        _workspace = new WorkspaceOptions(command);
    }

    public static Command Create(Shell shell)
    {
        var command = new ToolCommand(
            "submit",
            "Submit a problem's circuits, keeping their record in --out (default: PROBLEM.TARGET). Repeat it to resume.",
            shell,
            Takes.Problem | Takes.Out);
        command.Handle(new SubmitCommand(command).Run);
        return command;
    }

    private int Run(Invocation call)
    {
        var given = call.Arguments;
        var setup = call.ReadProblem(Purpose.Circuit);
        int shots = (given.GetValue(_shots) ?? setup.Circuit!.Shots ?? DefaultShots) is >= 1 and <= int.MaxValue and var asked
            ? (int)asked
            : throw new InvalidProblemException($"A job's shots must be from 1 to {int.MaxValue}. Most targets take 10,000.");
        setup = setup with { Document = setup.Document.With("circuit.shots", shots) };

        var client = given.GetValue(_dryRun) ? null : _workspace.Connect(call);
        var target = KnownTarget.Choose(given.GetRequiredValue(_targetId), client?.Targets());
        var settings = new JobSettings(target.Id, target.Provider, shots, ErrorMitigation: !given.GetValue(_noMitigation));
        if (!settings.ErrorMitigation && !settings.IsFor("ionq"))
        {
            throw new InvalidProblemException($"--no-error-mitigation is for IonQ's targets, and {target.Id} is not one. Leave it out.");
        }

        if (client is null)
        {
            return Rehearse(call, new JobPlan(setup, target, settings, call.Control));
        }

        var name = Path.GetFileName($"{Path.GetFileNameWithoutExtension(setup.Document.Name)}.{target.Id}");
        var folder = new JobFolder(call.Out ?? call.Shell.FullPath(name));
        return Submit(call, new JobPlan(JobPlan.OnStoredBasis(setup, folder), target, settings, call.Control), folder, client);
    }

    /// <summary>Before any job exists, the user can still choose cheaper ones.</summary>
    private static Quote FirstQuote(Invocation call, JobPlan plan) =>
        plan.QuoteFor(plan.Jobs) with { Savings = new Savings(plan, call.Document, call.Control).Find() };

    private static int Rehearse(Invocation call, JobPlan plan)
    {
        var quote = FirstQuote(call, plan);
        QuoteView.Show(call, quote);
        plan.RequireCompilable();
        plan.Rehearse();
        if (call.Json)
        {
            call.PrintJson(json =>
            {
                json.WriteBoolean("dry_run", true);
                QuoteView.Write(json, quote);
            });
        }

        call.Note("This was a dry run: nothing was sent.");
        return ExitStatus.Done;
    }

    private int Submit(Invocation call, JobPlan plan, JobFolder folder, WorkspaceClient client)
    {
        // Asked before the lock is taken, so that a refusal leaves no folder behind.
        var quote = folder.HasRecord ? null : Offer(call, plan, FirstQuote(call, plan));
        Submission submission;
        using (FollowCommands.Lock(call, folder))
        {
            if (quote is not null && !folder.HasRecord)
            {
                plan.Save(folder, client.Workspace);
                submission = new Submission(folder, () => client);
                call.Note($"The job ids are stored in {folder.Path}. If this stops for any reason, repeat the command to resume.");
            }
            else
            {
                submission = new Submission(folder, () => client);
                quote = Resume(call, plan, submission);
            }

            submission.Send(call.Control);
        }

        call.Note($"{JobsView.Tally(submission)} Read them, now or later, with: {Words.Command("result", folder)} --wait");
        if (_wait.IsAsked(call))
        {
            return FollowCommands.ShowResult(call, submission, _wait);
        }

        if (call.Json)
        {
            call.PrintJson(json =>
            {
                json.WriteBoolean("dry_run", false);
                QuoteView.Write(json, quote);
                JobsView.Write(json, submission);
            });
        }

        return ExitStatus.Done;
    }

    /// <summary>Finds out what is left to send, and gets consent for that alone.</summary>
    private Quote Resume(Invocation call, JobPlan plan, Submission submission)
    {
        plan.RequireSameAs(submission);
        submission.Refresh();
        call.Note($"Resuming {submission.Folder.Path}. {JobsView.Tally(submission)}");

        bool renew = call.Arguments.GetValue(_retry);
        var left = submission.Jobs.Where(job => job.Phase == JobPhase.Unsent || (renew && job.Phase == JobPhase.Failed));
        var quote = left.Any() ? Offer(call, plan, plan.QuoteFor([.. left.Select(job => job.Plan)])) : plan.QuoteFor([]);
        if (renew)
        {
            submission.RenewFailed();
        }
        else if (submission.Count(JobPhase.Failed) is > 0 and int failed)
        {
            call.Note($"Add --retry to run again the {Figures.Count(failed, "job")} that ended without counts.");
        }

        return quote;
    }

    private Quote Offer(Invocation call, JobPlan plan, Quote quote)
    {
        QuoteView.Show(call, quote);
        plan.RequireCompilable();
        if (!call.Arguments.GetValue(_yes))
        {
            QuoteView.Confirm(call, quote);
        }

        return quote;
    }
}
