namespace QuantumShadow.Host;

/// <summary>Writes report.html and its plots for a sweep.</summary>
internal static class SweepReport
{
    private const int MostRows = 1000;

    public static void Write(string directory, SweepSummary summary, Ensemble[] ensembles)
    {
        var plan = summary.Plan;
        var page = new HtmlPage($"Sweep over {string.Join(", ", plan.Keys)}", Labels.Subheading(plan.Document));
        var results = ensembles.SelectMany(ensemble => ensemble.Results).ToList();
        var done = summary.Outcomes.Count(outcome => outcome.Status == ExitStatus.Done);
        page.AddFacts(
            ("Points done", $"{done} of {summary.Outcomes.Length}"),
            ("Sites", Range(Metric.Sites)),
            ("Pauli strings", Range(Metric.Strings)),
            ("Register qubits", Range(Metric.Qubits)),
            ("Estimated error", Range(Metric.EstimatedError)));
        if (done < summary.Outcomes.Length)
        {
            page.AddNote($"{summary.Tally}. The plots and averages hold only the points that have a result.");
        }

        page.AddFigures(new SweepFigures(plan, ensembles).All(), directory);
        var (headings, rows) = summary.Table();
        page.AddTable(Heading("Points", summary.Outcomes.Length), headings, rows.Take(MostRows));

        var messages = summary.Outcomes
            .OrderBy(outcome => outcome.Status == ExitStatus.Done)
            .SelectMany(outcome => (outcome.Result?.Warnings ?? []).Prepend(outcome.Cause).OfType<string>()
                .Select(message => new[] { $"{outcome.Point.Index}", message }))
            .ToList();
        if (messages.Count > 0)
        {
            page.AddTable(Heading("Failures and warnings", messages.Count), ["point", "message"], messages.Take(MostRows));
        }

        RunReport.AddProblem(page, plan.Document);
        page.Save(directory);

        string? Range(Metric metric) => results.Select(metric.Of).OfType<double>().ToList() is { Count: > 0 } values
            ? string.Join(" to ", new[] { metric.Text(values.Min()), metric.Text(values.Max()) }.Distinct())
            : null;
    }

    private static string Heading(string name, int rows) => rows > MostRows ? $"{name} (the first {MostRows} of {rows})" : name;
}
