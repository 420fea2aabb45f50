namespace QuantumShadow.Classical.Tests;

public class ViewsTests
{
    [Fact]
    public void A_tracked_operator_loses_one_order_for_each_weak_edge()
    {
        PauliSum[] track = [PauliSum.Parse("2 Y4 X5 + 1"), PauliSum.Parse("X4"), PauliSum.Parse("Y4 Y5 - Z4")];
        var result = Simulation.Run(
            Problems.Chain(8, end: 1) with { Pruning = new() { Threshold = Math.Pow(0.3, 5) }, Track = track });

        Assert.Equal([5, 4, 4], result.Tracked.Select(tracked => tracked.EffectiveOrder));
        Assert.Equal(Math.Pow(0.3, 4), result.Tracked[1].EffectiveThreshold, 1e-12);
        Assert.All(result.Tracked, tracked => Close.Equal(
            ExactSolver.Expectation(Problems.Chain(8).Hamiltonian, tracked.Operator, ProductState.DomainWall(8), result.Times),
            tracked.Exact!,
            1e-12));
        Assert.All(result.Tracked, tracked => Close.Equal(tracked.Exact!, tracked.Shadow, 1e-3));
    }

    [Fact]
    public void The_cosine_accuracy_falls_as_the_field_grows()
    {
        static double? Accuracy(double hz) =>
            Simulation.Run(Problems.Chain(8, hz: hz) with { Pruning = new() { Threshold = Math.Pow(hz, 3) } }).CosineAccuracy;

        Assert.InRange(Accuracy(0.1)!.Value, 0.9999, 1);
        Assert.InRange(Accuracy(0.8)!.Value, 0.3, 0.99);
        Assert.Equal(0.6, new Curve([[3, 0], [4, 0]]).CosineAccuracy(new([[-1, 0], [0, 0]]), 0)!.Value, 1e-15);
        Assert.Null(new Curve([[0.0]]).CosineAccuracy(new([[1.0]]), 0));
    }

    [Fact]
    public void Growth_counts_and_weighs_each_layer_and_site()
    {
        // Z0 leads to Y0 X1 at weight 1, and that to X0 X1 and Y0 Y1 at weights 0.5 and 0.25.
        var growth = Simulation.Prune(new Problem
        {
            Hamiltonian = PauliSum.Parse("X0 X1 + 0.5 Z0 + 0.25 Z1"),
            Observable = PauliString.Z(0),
            Pruning = new() { Threshold = 0.2 },
            Growth = true,
        }).Growth!;

        Assert.Equal([0, 1], growth.Sites);
        Assert.Equal([1, 1, 2], growth.Strings);
        Assert.Equal([1, 1, 0.75], growth.Weights);
        Assert.Equal([[1, 0], [1, 1], [2, 2]], growth.CountsBySite);
        Assert.Equal([0.75, 0.75], growth.WeightsBySite[2]);
    }

    [Theory]
    [InlineData(1, 0.3, "Z6", true, "weak terms")]
    [InlineData(0.3, 1, "Z6", false, "strongest terms alone")]
    [InlineData(1, 0.3, "Z2 Z5 Z8", false, "12 sites")]
    public void The_verdict_follows_the_papers_examples(double hx, double hz, string observable, bool pays, string reason)
    {
        var growth = Simulation.Prune(new Problem
        {
            Hamiltonian = Models.Mfim(Lattice.Chain(12), hz, hx: hx),
            Observable = PauliSum.Parse(observable),
            Pruning = new() { Threshold = hz },
            Growth = true,
        }).Growth!;

        Assert.Equal(pays, growth.Pays);
        Assert.Contains(reason, growth.Verdict);
    }

    [Fact]
    public void A_precessing_spin_moves_between_two_Krylov_vectors()
    {
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = PauliSum.Parse("0.6 X0 + 0.8 Y0"),
            Observable = 3 * PauliString.Z(0),
            Times = TimeGrid.Uniform(2, 0.25),
            Pruning = new() { Scheme = PruningScheme.Krylov },
            KrylovViews = true,
        });

        Assert.Equal([1, 2], result.KrylovStrings!);
        Close.Equal(result.Times.Select(time => Math.Pow(Math.Sin(2 * time), 2)), result.KrylovComplexity!, 1e-12);
    }
}
