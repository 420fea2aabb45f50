using System.Globalization;
using Xunit.Abstractions;

namespace QuantumShadow.Classical.Tests;

/// <summary>
/// Measures how often a tolerance is met. The variables SURVEY_PROBLEMS and SURVEY_STRINGS ask for more problems and larger bases
/// than the suite has time for.
/// </summary>
public class ToleranceSurvey(ITestOutputHelper output)
{
    // The estimator was developed on the seeds below this.
    private const int FirstSeed = 2000;

    private static readonly int Count = Setting("SURVEY_PROBLEMS", 60);
    private static readonly int MaxStrings = Setting("SURVEY_STRINGS", 20_000);

    [Fact]
    public void The_tolerance_is_met_on_random_problems()
    {
        var outcomes = Enumerable.Range(FirstSeed, Count).AsParallel().Select(Solve).ToList();
        var finished = outcomes.FindAll(outcome => !outcome.AtLimit);
        var ratios = outcomes.Where(outcome => outcome.Error > 1e-9).Select(outcome => outcome.Estimate / outcome.Error).Order()
            .ToList();

        Print("Finished", finished);
        foreach (var scheme in Enum.GetValues<PruningScheme>())
        {
            Print($"  {scheme}", finished.FindAll(outcome => outcome.Scheme == scheme));
        }

        Print("At the size limit, up to the time reached", outcomes.FindAll(outcome => outcome.AtLimit));
        output.WriteLine("Estimate over true error, at the 0th, 5th, 50th and 95th percentile: "
            + string.Join(", ", new[] { 0, 0.05, 0.5, 0.95 }.Select(share => $"{ratios[(int)(share * ratios.Count)]:G2}")));
        Assert.InRange(finished.Count, 0.7 * Count, Count);
        Assert.InRange(finished.Count(outcome => outcome.Miss <= 1), 0.95 * finished.Count, finished.Count);
        Assert.All(outcomes, outcome => Assert.InRange(outcome.Miss, 0, 3));
    }

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;

    private static Outcome Solve(int seed)
    {
        var problem = new RandomProblem(seed).Draw(MaxStrings);
        var result = Simulation.Run(problem, new RunControl { Threads = 1 });
        var (errors, atLimit) = (result.TrueError(), result.LimitReached is not null);
        var promised = errors.Where((_, point) => !atLimit || result.Times[point] <= result.Error.TrustedUntil);
        var miss = promised.DefaultIfEmpty().Max() / problem.Tolerance!.Value;
        return new(seed, problem.Pruning.Scheme, miss, errors.Max(), result.Error.Estimate![^1], atLimit);
    }

    private void Print(string title, List<Outcome> outcomes)
    {
        var worst = outcomes.MaxBy(outcome => outcome.Miss);
        output.WriteLine($"{title}: {outcomes.Count(outcome => outcome.Miss <= 1)} of {outcomes.Count} met; "
            + $"the worst error is {worst?.Miss:G2} times its tolerance (seed {worst?.Seed}).");
    }

    // Miss is the true error over the tolerance, at the times for which the run claims it.
    private sealed record Outcome(int Seed, PruningScheme Scheme, double Miss, double Error, double Estimate, bool AtLimit);
}
