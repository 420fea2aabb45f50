using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

public class AnswerTests
{
    private static readonly Problem Cramped = Problems.Chain(8, end: 3) with
    {
        Pruning = new() { Scheme = PruningScheme.Pauli, MaxStrings = 30 },
        Tolerance = 1e-4,
    };

    [Theory]
    [InlineData(true, AnswerSource.Exact, "The answer is the exact curve, which holds at every time.")]
    [InlineData(false, AnswerSource.Reference, "The answer is the reference, which holds at every time.")]
    public void A_curve_with_no_pruning_is_the_answer_where_the_pruned_one_falls_short(bool exact, AnswerSource source, string opening)
    {
        var problem = Cramped with { Exact = exact, Reference = !exact };
        var truth = TrueCurves.Of(problem)[0][0];

        var result = Simulation.Run(problem);

        Assert.Equal((source, problem.End), (result.Answer.Source, result.Answer.TrustedUntil));
        Close.Equal(truth, result.Answer.Values, 1e-4);
        Assert.InRange(Math.Abs(result.Shadow[^1] - truth[^1]), 1e-3, 2);
        Assert.StartsWith(opening, result.LimitReached);
    }

    [Fact]
    public void Many_curves_have_one_source()
    {
        var problem = new Problem
        {
            Hamiltonian = Cramped.Hamiltonian,
            Each = [PauliString.Z(4), 1, PauliString.Z(3)],
            State = Cramped.State,
            Times = Cramped.Times,
            Pruning = new() { Threshold = 0.3 },
            Exact = false,
            Reference = true,
        };

        var result = Simulation.Run(problem);

        Assert.All(result.Curves.Append(result), each => Assert.Equal(AnswerSource.Reference, each.Answer.Source));
        Close.Equal(TrueCurves.Of(problem)[2][0], result.Curves[2].Answer.Values, 1e-2);
    }

    [Theory]
    [InlineData(2.0, 0.1, 1.0, 0.01, AnswerSource.Shadow)]
    [InlineData(1.0, 0.1, 2.0, 0.3, AnswerSource.Reference)]
    [InlineData(null, 0.1, 0.0, 0.3, AnswerSource.Reference)]
    [InlineData(3.0, 0.002, 3.0, 0.001, AnswerSource.Reference)]
    [InlineData(3.0, 0.0, 3.0, 0.0, AnswerSource.Shadow)]
    [InlineData(null, null, 2.0, 0.1, AnswerSource.Shadow)]
    [InlineData(null, null, 3.0, 0.001, AnswerSource.Reference)]
    public void The_curve_that_is_trusted_longer_wins_and_then_the_smaller_error(
        double? shadowUntil, double? shadowError, double referenceUntil, double referenceError, AnswerSource best)
    {
        Answer[] curves =
        [
            new(AnswerSource.Shadow, [0], null, shadowError is { } error ? [error] : null, shadowUntil),
            new(AnswerSource.Reference, [0], null, [referenceError], referenceUntil),
        ];

        Assert.Equal(best, Answer.Best(source => Array.Find(curves, curve => curve.Source == source), end: 3).Source);
    }
}
