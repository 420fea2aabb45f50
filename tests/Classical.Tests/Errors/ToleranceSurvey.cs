using System.Globalization;
using Xunit.Abstractions;

namespace QuantumShadow.Classical.Tests;

/// <summary>
/// Measures how often a run's claim is true when its witnesses are all that it has. The variables SURVEY_PROBLEMS and SURVEY_STRINGS
/// ask for more problems and larger bases than the suite has time for.
/// </summary>
public class ToleranceSurvey(ITestOutputHelper output)
{
    // The estimate was developed on the seeds below this.
    private const int FirstSeed = 30_000;

    private static readonly int Count = Setting("SURVEY_PROBLEMS", 48);
    private static readonly int MaxStrings = Setting("SURVEY_STRINGS", 5000);

    [Fact]
    public void Claims_are_true_on_random_problems()
    {
        var outcomes = Enumerable.Range(FirstSeed, Count).AsParallel().Select(Solve).ToList();
        var finished = outcomes.FindAll(outcome => !outcome.AtLimit);
        var ratios = finished.Where(outcome => outcome.Error > 1e-9).Select(outcome => outcome.Estimate / outcome.Error).Order()
            .ToList();

        Print("All", outcomes);
        Print("Finished", finished);
        foreach (var scheme in Enum.GetValues<PruningScheme>())
        {
            Print($"  {scheme}", finished.FindAll(outcome => outcome.Scheme == scheme));
        }

        Print("At the size limit, up to the time claimed", outcomes.FindAll(outcome => outcome.AtLimit));
        output.WriteLine("Estimate over true error, at the 0th, 5th, 50th and 95th percentile: "
            + string.Join(", ", new[] { 0, 0.05, 0.5, 0.95 }.Select(share => $"{ratios[(int)(share * ratios.Count)]:G2}")));
        Assert.InRange(finished.Count, 0.4 * Count, Count);
        Assert.InRange(outcomes.Count(outcome => outcome.Miss > 1), 0, Math.Max(1, Count / 100));
        Assert.All(outcomes, outcome => Assert.InRange(outcome.Miss, 0, 3));
    }

    [Fact]
    public void A_long_chain_whose_error_stalls_over_two_steps_is_not_believed()
    {
        const int TiltedChainAtLongTimes = 20_396;
        var outcome = Solve(TiltedChainAtLongTimes);

        Assert.False(outcome.AtLimit);
        Assert.InRange(outcome.Miss, 0, 1);
    }

    [Fact]
    public void The_free_fermions_agree_with_a_state_vector()
    {
        var hamiltonian = PauliSum.Parse("0.7 X0 X1 + 0.2 Y0 Y1 - 0.4 X1 X2 + 0.9 Y2 Y3 + 0.3 X2 X3 + 0.5 Z0 - 1.1 Z2 + 0.8 Z3");
        double[] times = [0, 0.7, 3];

        Close.Equal(
            ExactSolver.Expectation(hamiltonian, PauliString.Z(2), new ProductState("0110"), times),
            FreeFermions.MeanZ(hamiltonian, 2, "0110", times),
            1e-12);
    }

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;

    private static Outcome Solve(int seed)
    {
        var problem = new RandomProblem(seed).Draw(MaxStrings);
        var truth = RandomProblem.Truth(problem);
        var result = Simulation.Run(problem, new RunControl { Threads = 1 });
        var errors = (result with { Exact = truth[0], ExactImaginary = truth.ElementAtOrDefault(1) }).TrueError();
        var claimed = errors.Where((_, point) => result.Times[point] <= result.Error.TrustedUntil);
        var miss = claimed.DefaultIfEmpty().Max() / problem.Tolerance!.Value;
        return new(seed, problem.Pruning.Scheme, miss, errors.Max(), result.Error.Estimate![^1], result.LimitReached is not null);
    }

    private void Print(string title, List<Outcome> outcomes)
    {
        var worst = outcomes.MaxBy(outcome => outcome.Miss);
        output.WriteLine($"{title}: {outcomes.Count(outcome => outcome.Miss <= 1)} of {outcomes.Count} true; "
            + $"the worst error is {worst?.Miss:G2} times its tolerance (seed {worst?.Seed}).");
    }

    // Miss is the true error over the tolerance, at the times for which the run claims it.
    private sealed record Outcome(int Seed, PruningScheme Scheme, double Miss, double Error, double Estimate, bool AtLimit);
}
