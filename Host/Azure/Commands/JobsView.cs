using System.Text.Json;

namespace QuantumShadow.Host;

/// <summary>A submission's jobs as a table, as JSON and in sentences.</summary>
internal static class JobsView
{
    private const int FailuresToList = 5;

    public static void Print(Invocation call, Submission submission)
    {
        if (call.Json)
        {
            call.PrintJson(json =>
            {
                json.WriteString("target", submission.Record.Settings.Target);
                json.WriteNumber("shots", submission.Record.Settings.Shots);
                Write(json, submission);
            });
            return;
        }

        var table = new TextTable("job", "t", "status", "usable shots");
        foreach (var (plan, state) in submission.Jobs)
        {
            string curve = submission.Record.LaterCurves is null ? "" : $", curve {plan.Curve}";
            string time = Figures.Short(plan.Time) + curve + (plan.IsCalibration ? " (calibration)" : "");
            table.Add($"{plan.Id}", time, state.Status, state.Histogram is { } counts ? $"{counts.Usable()}" : "-");
        }

        table.Write(call.Output);
        call.Output.WriteLine($"{submission.Record.Settings.Target}: {Tally(submission)}");
        foreach (var charges in submission.Jobs.Select(job => job.State.Charge).OfType<Charge>().GroupBy(charge => charge.Currency))
        {
            call.Output.WriteLine($"The provider puts their cost so far at {Words.Money(charges.Sum(each => each.Amount), charges.Key)}.");
        }

        if (Gaps(submission) is { } gaps)
        {
            call.Note(gaps);
        }
    }

    public static void Write(Utf8JsonWriter json, Submission submission)
    {
        json.WriteString("folder", submission.Folder.Path);
        json.WriteBoolean("finished", submission.Count(JobPhase.Pending) + submission.Count(JobPhase.Unsent) == 0);
        json.WriteObjects("jobs", submission.Jobs, job =>
        {
            json.WriteString("id", job.Plan.Id);
            json.WriteNumber("curve", job.Plan.Curve);
            json.WriteNumber("time", job.Plan.Time);
            json.WriteString("part", job.Plan.Imaginary ? "imag" : "real");
            json.WriteBoolean("calibration", job.Plan.IsCalibration);
            json.WriteString("status", job.State.Status);
            json.WriteString("error", Reason(job));
            json.WriteNumberOrNull("usable_shots", job.State.Histogram?.Usable());
            json.WriteNumberOrNull("failed_shots", job.State.Histogram?.Failed);
            json.WriteNumberOrNull("lost_shots", job.State.Histogram?.Lost);
            json.WriteNumberOrNull("charge", job.State.Charge?.Amount);
            json.WriteString("currency", job.State.Charge?.Currency);
        });
    }

    /// <summary>Such as "12 jobs: 3 Succeeded, 9 Waiting."</summary>
    public static string Tally(Submission submission)
    {
        var statuses = submission.Jobs.CountBy(job => job.State.Status).Select(status => $"{status.Value} {status.Key}");
        return submission.Jobs.Count == 0 ? "No jobs." : $"{Figures.Count(submission.Jobs.Count, "job")}: {string.Join(", ", statuses)}.";
    }

    /// <summary>Why some jobs have no counts, and what to do; null when all have.</summary>
    public static string? Gaps(Submission submission)
    {
        int lacking = submission.Jobs.Count - submission.Count(JobPhase.Done);
        if (lacking == 0)
        {
            return null;
        }

        var troubled = submission.Jobs.Where(job => Reason(job) is not null).ToList();
        List<string> lines =
        [
            $"No counts for {lacking} of {Figures.Count(submission.Jobs.Count, "job")}.",
            .. troubled.Take(FailuresToList).Select(job => $"Job {job.Plan.Id} ({Role(job.Plan)}): {Reason(job)}"),
        ];
        void Advise(int count, string advice)
        {
            if (count > 0)
            {
                lines.Add($"{count} {advice}");
            }
        }

        Advise(troubled.Count - FailuresToList, $"more like these. See them all with: {Words.Command("status", submission.Folder)} --json");
        Advise(submission.Count(JobPhase.Pending), $"unfinished. Wait with: {Words.Command("result", submission.Folder)} --wait");
        Advise(submission.Count(JobPhase.Unsent), "never sent. Repeat the submit command to send them.");
        Advise(submission.Count(JobPhase.Unread), "finished but not read. Repeat this command to fetch them again.");
        Advise(submission.Count(JobPhase.Failed), "ended without counts. Repeat the submit command with --retry to run them again.");
        return string.Join(Environment.NewLine + "  ", lines);
    }

    private static string Role(PlannedJob job) => job.IsCalibration ? "calibration" : $"t = {Figures.Short(job.Time)}";

    private static string? Reason(TrackedJob job) => job switch
    {
        { Phase: JobPhase.Done or JobPhase.Pending or JobPhase.Unsent } => null,
        { State.Histogram: { } counts } => $"no shot is usable ({counts.Failed} failed, {counts.Lost} lost a qubit)",
        { State.Error: { } error } => error,
        _ when job.State.Status.Equals("Cancelled", StringComparison.OrdinalIgnoreCase) => "it was cancelled",
        _ => "it failed, and the provider gave no reason; look up its id on the workspace's Job management page",
    };
}
