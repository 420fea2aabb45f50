using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class ErrorEstimatorTests
{
    private static readonly PruningOptions[] Options =
    [
        new() { Threshold = 1 },
        new() { Threshold = 0.3 },
        new() { Threshold = 0.027 },
        new() { Threshold = 0.0024 },
        new() { MaxLayers = 8 },
        new() { Threshold = 0.027, MaxLayers = 9 },
        new() { Qubits = 2 },
        new() { Qubits = 9 },
        new() { Scheme = PruningScheme.Krylov, MaxDimension = 20 },
        new() { Scheme = PruningScheme.Hybrid, Qubits = 4 },
        new() { Scheme = PruningScheme.Hybrid, Threshold = 0.027, KrylovThreshold = 1e-12 },
    ];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Options.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void The_estimate_is_near_the_true_error(int index)
    {
        var result = Problems.RunUnaided(Problems.Chain(8, end: 4) with { Pruning = Options[index] });

        Assert.InRange(result.Error.Estimate![^1] / result.TrueError().Max(), 1, 40);
        Assert.Equal(result.Error.Estimate.Order(), result.Error.Estimate);
    }

    [Fact]
    public void A_warning_says_from_when_the_curve_is_wrong()
    {
        var result = Problems.RunUnaided(Problems.Chain(10) with { Pruning = new() { Threshold = 0.09 } });
        var trusted = result.Times.Count(time => time <= result.Error.TrustedUntil);

        Assert.Contains("cannot be trusted after t = ", Assert.Single(result.Warnings));
        Assert.InRange(trusted, 3, 25);
        Assert.InRange(result.TrueError().Take(trusted).Max(), 0, 0.05);
    }

    [Fact]
    public void Two_times_are_enough()
    {
        var problem = Problems.Chain(10) with { Pruning = new() { Threshold = 0.027 }, Exact = false };
        var (dense, sparse) = (Simulation.Run(problem), Simulation.Run(problem with { Times = [0, 6] }));

        Assert.InRange(sparse.Error.Estimate![1] / dense.Error.Estimate![^1], 0.7, 1.4);
    }

    [Fact]
    public void What_the_selection_rule_freezes_does_not_move()
    {
        var frozen = 0;
        Gen.Select(Problems.Small, Seeded.Hermitian(3, 2)).ForAll(drawn =>
        {
            var problem = drawn.Item1 with { Hamiltonian = drawn.Item2, Pruning = new() { Threshold = 0 } };
            if (SelectionRule.IsStationary(problem) || SelectionRule.Freezes(problem))
            {
                var result = Simulation.Run(problem);
                frozen++;
                Assert.All(result.Exact!, value => Assert.Equal(result.Exact![0], value, 1e-12));
            }
        }, 300);

        Assert.InRange(frozen, 20, 280);
    }
}
