using System.Collections.Concurrent;
using System.Text.Json;
using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Benchmarks;

/// <summary>Measures how often the claims of runs on random problems are true.</summary>
internal sealed record SurveyRuns(SurveyMode Mode, int MaxStrings, string? Family, DirectoryInfo? Truths)
{
    public void Print(int first, int count, int threads)
    {
        Console.WriteLine(Outcome.Heading);
        var outcomes = new ConcurrentQueue<Outcome>();
        var seeds = Partitioner.Create(Enumerable.Range(first, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(seeds, new ParallelOptions { MaxDegreeOfParallelism = threads }, seed =>
        {
            var family = Family ?? RandomProblems.FamilyOf(seed);
            var problem = RandomProblems.Draw(seed, Mode, MaxStrings, family);
            var outcome = Outcome.Of(seed, family, problem, _ => Truth(problem, Truths, $"{Mode}-{family}-{seed}.json"));
            Console.WriteLine(outcome);
            outcomes.Enqueue(outcome);
        });

        PrintTable([.. outcomes.OrderBy(outcome => outcome.Seed)]);
    }

    private static void PrintTable(List<Outcome> outcomes)
    {
        Console.WriteLine();
        Console.WriteLine("| Runs | Count | Finished | Failed | False | Worst miss | Its seed | Estimate / error, median | Mean seconds |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        var groups = outcomes.GroupBy(outcome => outcome.Family).OrderBy(group => Array.IndexOf(RandomProblems.Families, group.Key))
            .Concat(outcomes.GroupBy(outcome => $"Scheme {outcome.Scheme}").OrderBy(group => group.Key))
            .Concat(outcomes.Where(outcome => outcome.Failure is null).GroupBy(outcome => outcome.AtLimit ? "At a limit" : "Finished"))
            .Concat(outcomes.GroupBy(_ => "All"));
        foreach (var group in groups)
        {
            var worst = group.MaxBy(outcome => outcome.Miss)!;
            var ratios = group.Where(outcome => outcome is { IsFinished: true, Error: > 1e-9 })
                .Select(outcome => outcome.Estimate / outcome.Error).Order().ToList();
            Console.WriteLine(
                $"| {group.Key} | {group.Count()} | {group.Count(outcome => outcome.IsFinished)} "
                + $"| {group.Count(outcome => outcome.Failure is not null)} | {group.Count(outcome => outcome.Miss > 1)} "
                + $"| {worst.Miss:F2} | {worst.Seed} | {(ratios.Count > 0 ? $"{ratios[ratios.Count / 2]:F1}" : "")} "
                + $"| {group.Average(outcome => outcome.Seconds):F2} |");
        }

        foreach (var outcome in outcomes.Where(outcome => outcome.Failure is not null))
        {
            Console.WriteLine($"{Environment.NewLine}Seed {outcome.Seed}: {outcome.Failure}");
        }
    }

    /// <summary>A problem's true curves, which a folder keeps under a name if there is one.</summary>
    public static double[][][] Truth(Problem problem, DirectoryInfo? folder, string name)
    {
        if (folder is null)
        {
            return TrueCurves.Of(problem);
        }

        var path = Path.Combine(folder.FullName, name);
        if (!File.Exists(path))
        {
            folder.Create();
            var draft = $"{path}.{Environment.ProcessId}";
            File.WriteAllText(draft, JsonSerializer.Serialize(TrueCurves.Of(problem)));
            File.Move(draft, path, overwrite: true);
        }

        return JsonSerializer.Deserialize<double[][][]>(File.ReadAllText(path))!;
    }
}
