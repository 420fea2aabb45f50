using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

/// <summary>A slice of the survey of claims. The command <c>survey</c> of the benchmarks runs it at any size.</summary>
public class ToleranceSurvey
{
    // The estimate was developed on the seeds below this.
    private const int FirstSeed = 30_000;

    private const int MaxStrings = 5000;

    [Fact]
    public void Unaided_claims_are_true_on_random_problems()
    {
        string[] families = ["mfim", "disordered", "xxz", "magnons", "driven-free", "kicked-ising", "narrow-band", "diffusion"];
        var outcomes = families.AsParallel().Select((family, index) => Solve(FirstSeed + index, family)).ToList();

        Assert.All(outcomes, outcome => Assert.Null(outcome.Failure));
        Assert.InRange(outcomes.Count(outcome => outcome.IsFinished), 0.4 * outcomes.Count, outcomes.Count);
        Assert.InRange(outcomes.Count(outcome => outcome.Miss > 1), 0, 1);
        Assert.All(outcomes, outcome => Assert.InRange(outcome.Miss, 0, 3));
    }

    [Fact]
    public void A_long_chain_whose_error_stalls_over_two_steps_is_not_believed()
    {
        var outcome = Solve(20_396, "tilted");

        Assert.True(outcome.IsFinished);
        Assert.InRange(outcome.Miss, 0, 1);
    }

    private static Outcome Solve(int seed, string family) =>
        Outcome.Of(seed, family, RandomProblems.Draw(seed, SurveyMode.Unaided, MaxStrings, family), TrueCurves.Of);
}
