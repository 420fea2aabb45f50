using System.Globalization;
using Xunit.Abstractions;

namespace QuantumShadow.Classical.Tests;

/// <summary>Measures how often a tolerance is met. The variable SURVEY_PROBLEMS asks for more problems than the suite has time for.</summary>
public class ToleranceSurvey(ITestOutputHelper output)
{
    // The estimator's constants were chosen on the seeds below this.
    private const int FirstSeed = 1000;

    [Fact]
    public void The_tolerance_is_met_on_random_problems()
    {
        var count = int.Parse(Environment.GetEnvironmentVariable("SURVEY_PROBLEMS") ?? "120", CultureInfo.InvariantCulture);
        var outcomes = Enumerable.Range(FirstSeed, count).AsParallel().Select(Solve).ToList();
        var finished = outcomes.FindAll(outcome => !outcome.AtLimit);
        var met = finished.Count(outcome => outcome.Error <= outcome.Tolerance);
        var worst = finished.MaxBy(outcome => outcome.Error / outcome.Tolerance)!;
        var ratios = outcomes.Where(outcome => outcome.Error > 1e-9).Select(outcome => outcome.Estimate / outcome.Error).Order().ToList();

        output.WriteLine($"{count} problems: {count - finished.Count} reported that the size limit came first, {finished.Count} finished.");
        output.WriteLine($"Met: {met}. The worst error is {worst.Error / worst.Tolerance:G2} times its tolerance (seed {worst.Seed}).");
        output.WriteLine("Estimate over true error, at the 0th, 5th, 50th and 95th percentile: "
            + string.Join(", ", new[] { 0, 0.05, 0.5, 0.95 }.Select(share => $"{ratios[(int)(share * ratios.Count)]:G2}")));
        Assert.InRange(finished.Count, 0.84 * count, count);
        Assert.InRange(met, 0.95 * finished.Count, finished.Count);
        Assert.InRange(worst.Error / worst.Tolerance, 0, 3);
    }

    private static Outcome Solve(int seed)
    {
        var problem = new RandomProblem(seed).Draw();
        var result = Simulation.Run(problem, new RunControl { Threads = 1 });
        return new(seed, problem.Tolerance!.Value, result.TrueError().Max(), result.Error.Estimate![^1], result.LimitReached is not null);
    }

    private sealed record Outcome(int Seed, double Tolerance, double Error, double Estimate, bool AtLimit);
}
