namespace QuantumShadow.Host;

/// <summary>What is said of a reference, and the page of a result that holds nothing else.</summary>
internal static class ReferenceReport
{
    /// <summary>Where a result's reference comes from, and how far it holds.</summary>
    public static string? Describe(RunResult result) => result.Reference switch
    {
        null => null,
        var whole when whole.Sites == result.Sites && whole.Error[^1] == 0 => "the whole system, solved exactly",
        var clusters => $"linked clusters of up to {Figures.Count(clusters.Sites, "site")}, "
            + (clusters.TrustedUntil is { } time ? $"trusted until t = {Figures.Short(time)}" : "trusted at no time"),
    };

    public static void Write(string directory, RunResult result, ReferenceSummary reference)
    {
        var page = new HtmlPage($"{Figures.Count(result.Sites, "site")} with no pruning", Path.GetFileName(result.Problem.Name));
        page.AddFacts(
            ("Sites", Figures.Count(result.Sites)),
            ("Largest cluster", Figures.Count(reference.Sites)),
            ("Estimated error", Figures.Error(reference.Error[^1])),
            ("Trusted until t", reference.TrustedUntil is { } time ? Figures.Short(time) : null));
        foreach (var note in result.Warnings.Prepend(result.Limit).OfType<string>())
        {
            page.AddNote(note);
        }

        page.AddFigures(CurveFigures.All(result), directory);
        RunReport.AddProblem(page, result.Problem);
        page.Save(directory);
    }
}
