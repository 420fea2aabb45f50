namespace QuantumShadow.Classical.Tests;

/// <summary>A limit that is never met, and a drive that never changes, change nothing.</summary>
public class LimitsTests
{
    [Theory]
    [InlineData(0.2, 3, 1e-2)]
    [InlineData(0.6, 2, 1e-2)]
    public void Limits_that_are_never_met_do_not_change_what_auto_picks(double hz, double end, double tolerance)
    {
        var auto = new PruningOptions { Scheme = PruningScheme.Auto };
        var problem = Problems.Chain(40, end, hz) with { Pruning = auto, Tolerance = tolerance, Reference = false };

        var free = Simulation.Run(problem);
        var limited = Simulation.Run(problem with { MaxSeconds = 1e6, Pruning = auto with { MaxStrings = 50_000_000 } });

        Assert.Equal(free.Pruning, limited.Pruning with { MaxStrings = null });
        Assert.Equal(free.Shadow, limited.Shadow);
    }

    [Fact]
    public void A_threshold_with_a_cap_on_vectors_implies_the_hybrid_scheme() =>
        Assert.Equal(PruningScheme.Hybrid, ProblemDefaults.ImpliedScheme(new() { Threshold = 0.1, MaxDimension = 5 }));

    [Fact]
    public void A_constant_drive_is_part_of_H_for_every_scheme()
    {
        var problem = Problems.Chain(6, end: 2) with { Pruning = new() { Scheme = PruningScheme.Hybrid } };
        PauliSum field = PauliString.Y(3);

        var driven = Simulation.Run(problem with { Drives = [Drive.Cosine(field, frequency: 0, amplitude: 0.4)] });

        var exact = ExactSolver.Expectation(problem.Hamiltonian + (0.4 * field), problem.Observable, problem.State!, problem.Times);
        Close.Equal(exact, driven.Shadow, 1e-2);
    }

    [Fact]
    public void The_driven_exact_check_of_many_curves_follows_the_tolerance()
    {
        // A field B cos(ωt) along X turns the spin by 2B sin(ωt) / ω.
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = PauliSum.Zero,
            Drives = [Drive.Cosine(PauliString.X(0), frequency: 3, amplitude: 5)],
            Each = [1000 * PauliString.Z(0), PauliString.Y(0)],
            Times = TimeGrid.Uniform(6, 3),
            Tolerance = 1e-9,
        });

        Close.Equal(result.Times.Select(time => 1000 * Math.Cos(10 * Math.Sin(3 * time) / 3)), result.AllCurves[0].Exact!, 1e-9);
    }

    [Fact]
    public void One_curve_is_a_list_of_one()
    {
        var result = Simulation.Run(Problems.Chain(4, end: 1));

        Assert.Same(result, Assert.Single(result.AllCurves));
    }
}
