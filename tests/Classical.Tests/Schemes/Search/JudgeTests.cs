namespace QuantumShadow.Classical.Tests;

/// <summary>Problems on which small bases, or small clusters, agree with each other and are wrong.</summary>
public class JudgeTests
{
    private static readonly PruningOptions Auto = new() { Scheme = PruningScheme.Auto };

    [Theory]
    [InlineData(PruningScheme.Auto)]
    [InlineData(PruningScheme.Pauli)]
    public void A_resonance_that_no_small_cluster_holds_is_found(PruningScheme scheme)
    {
        var chain = Lattice.Chain(17);
        var graph = Lattice.FromBonds(chain.Bonds, [.. chain.Bonds.Select(bond => bond.From == 0 ? 0.005 : 1)]);
        var problem = new Problem
        {
            Hamiltonian = Models.Xxz(graph, 0, j: 0.5) - (0.983 * PauliString.Z(0)),
            Observable = PauliString.Z(0),
            State = new ProductState("1".PadRight(17, '0')),
            Times = TimeGrid.Uniform(500, 25),
            Pruning = new() { Scheme = scheme },
        };

        var truth = Survey.TrueCurves.Of(problem)[0][0];

        Assert.InRange(truth[^1], -0.96, -0.94);
        Close.Equal(truth, Simulation.Run(problem).Shadow, 1e-2);
    }

    [Fact]
    public void Weak_couplings_add_up_in_a_polarised_state()
    {
        // Four neighbours that point up shift the frequency from 2 h by 8 j.
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Ising(new Lattice([5, 5]), 0, j: 3e-4, hz: 1),
            Dissipation = new() { Dephasing = 1e-3 },
            Observable = PauliString.X(12),
            State = new ProductState("000000000000+000000000000"),
            Times = TimeGrid.Uniform(10, 0.5),
            Pruning = new() { Scheme = PruningScheme.Pauli },
        });

        Close.Equal(result.Times.Select(time => Math.Exp(-2e-3 * time) * Math.Cos(2.0024 * time)), result.Shadow, 1e-2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void In_a_stationary_state_the_defect_is_the_whole_error(double decay)
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Xxz(new Lattice([5, 5]), jz: 0.3, j: 0.5),
            Dissipation = new() { Decay = decay },
            Observable = PauliString.Z(12),
            Times = TimeGrid.Uniform(0.6, 0.005),
            Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 1e-3 },
        };
        var study = new Study(problem.WithDefaults(), RunControl.Default);
        var solution = (BasisSolution)new AdaptiveScheme().Begin(study).Build();

        var defect = study.Measurement.Defects(solution.Bases, problem.Times)![0].Real;

        Assert.InRange(Math.Abs(defect[^1]), 0.01, 1);
        Close.Equal(solution.Curves[0].Real.Select(value => 1 - value), defect, 1e-4);
    }

    [Fact]
    public void An_error_that_stalls_while_the_basis_grows_tenfold_is_not_believed()
    {
        var problem = Survey.RandomProblems.Draw(16, Survey.SurveyMode.Default, maxStrings: 150_000, "magnons") with { Reference = false };

        var outcome = Survey.Outcome.Of(16, "magnons", problem, Survey.TrueCurves.Of);

        Assert.InRange(outcome.Error, 0.01, outcome.Estimate);
    }

    [Fact]
    public void One_long_term_closes_the_algebra_and_needs_no_reference()
    {
        var term = new PauliString([.. Enumerable.Range(0, 120).Select(site => (site, Pauli.X))]);

        var result = Simulation.Run(new Problem
        {
            Hamiltonian = term,
            Observable = PauliString.Y(0),
            State = new ProductState("0".PadRight(120, '+')),
            Times = [0, 0.5, 1],
            Pruning = Auto,
        });

        Close.Equal([0, -Math.Sin(1), -Math.Sin(2)], result.Shadow, 1e-10);
        Assert.Null(result.Reference);
    }

    [Theory]
    [InlineData(PruningScheme.Auto)]
    [InlineData(PruningScheme.AdaptiveHybrid)]
    public void Nothing_is_claimed_before_a_basis_has_passed_the_floor(PruningScheme scheme)
    {
        var brake = new SearchBrake();
        var control = new RunControl { Brake = brake, Progress = new AtMilestone(_ => brake.Pull()) };

        var result = Simulation.Run(Problems.Chain(100, end: 2) with { Pruning = new() { Scheme = scheme }, Tolerance = 0.5 }, control);

        Assert.Equal(0, result.Error.TrustedUntil);
        Assert.Contains("interrupted", result.LimitReached);
    }

    [Fact]
    public void A_small_limit_on_size_binds_the_register_and_not_the_judge()
    {
        var result = Problems.RunUnaided(Problems.Chain(12, end: 1.5) with { Pruning = Auto with { MaxStrings = 500 } });

        Assert.Null(result.LimitReached);
        Assert.InRange(result.Basis.Dimension, 1, 500);
        Assert.InRange(result.TrueError().Max(), 0, result.Error.Estimate![^1]);
    }

    [Fact]
    public void A_search_keeps_its_strings_from_round_to_round()
    {
        var problem = (Problems.Chain(30, end: 2, hz: 1) with { Pruning = Auto, Exact = false }).WithDefaults();

        var bases = AdaptiveScheme.RungsToJudge(new Study(problem, RunControl.Default), null).Take(3)
            .Select(rung => rung.Solution.Largest.Basis).ToList();

        Assert.Same(bases[0].Store, bases[2].Store);
        Assert.Equal(bases[1], bases[2].Take(bases[1].Count));
    }
}
