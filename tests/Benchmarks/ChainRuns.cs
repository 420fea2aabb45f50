using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Benchmarks;

/// <summary>Measures how often the stated error of the matrix products covers the true one.</summary>
internal static class ChainRuns
{
    public static void Print(int first, int count, double seconds, DirectoryInfo? truths)
    {
        List<(string Family, ChainSurvey Survey)> outcomes = [];
        foreach (var seed in Enumerable.Range(first, count))
        {
            var (family, problem) = (ChainFamilies.NameOf(seed), ChainFamilies.Draw(seed));
            var survey = ChainSurvey.Of(problem, SurveyRuns.Truth(problem, truths, $"chain-{seed}.json"), seconds);
            var (last, verdict) = (survey.Result.LastOrDefault(), survey.Holds ? "" : ", with a false claim");
            Console.WriteLine($"{seed} {family}: stated {last.Stated:0.0e0}, true {last.True:0.0e0}, {survey.Seconds:F2} s{verdict}");
            outcomes.Add((family, survey));
        }

        Console.WriteLine();
        Console.WriteLine("| Family | Problems | Results | False | Median | Any false | Claims | False | Median | Worst | Cost |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        var all = outcomes.GroupBy(_ => "All", each => each.Survey);
        foreach (var group in outcomes.GroupBy(each => each.Family, each => each.Survey).Concat(all))
        {
            var last = Ratios(group.SelectMany(survey => survey.Result.Where(claim => claim.IsTelling).TakeLast(1)));
            var every = Ratios(group.SelectMany(survey => survey.Claims.Where(claim => claim.IsTelling)));
            Console.WriteLine(
                $"| {group.Key} | {group.Count()} | {last.Count} | {last.Count(ratio => ratio < 1)} | {last[last.Count / 2]:F1} "
                + $"| {group.Count(survey => !survey.Holds)} | {every.Count} | {every.Count(ratio => ratio < 1)} "
                + $"| {every[every.Count / 2]:F1} | {every[0]:F2} "
                + $"| {group.Sum(survey => survey.Seconds) / group.Sum(survey => survey.ModelledSeconds):F2} |");
        }

        Console.WriteLine();
        Console.WriteLine("A median, and the worst, are of the stated error over the true one. The cost is seconds over modelled seconds.");
    }

    private static List<double> Ratios(IEnumerable<ChainClaim> claims) =>
        [.. claims.Select(claim => claim.Stated / claim.True).DefaultIfEmpty(double.NaN).Order()];
}
