using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

public class ToleranceSearchTests
{
    [Theory]
    [InlineData(PruningScheme.Pauli, 12)]
    [InlineData(PruningScheme.Hybrid, 12)]
    [InlineData(PruningScheme.Krylov, 6)]
    public void The_default_tolerance_is_met_and_the_choice_can_be_run_again(PruningScheme scheme, int sites)
    {
        var problem = Problems.Chain(sites, end: 4) with { Pruning = new() { Scheme = scheme } };
        var found = Problems.RunUnaided(problem);
        var again = Simulation.Run(problem with { Pruning = found.Pruning, Exact = false });

        Assert.InRange(found.TrueError().Max(), 1e-7, 1e-2);
        Assert.Null(found.LimitReached);
        Assert.Equal(found.Basis, again.Basis);
        Close.Equal(found.Shadow, again.Shadow, 1e-12);
        Assert.InRange(again.Error.Estimate![^1], found.TrueError().Max(), 0.05);
    }

    [Fact]
    public void A_hybrid_basis_keeps_the_threshold_that_it_is_given()
    {
        var result = Simulation.Run(
            Problems.Chain(100) with { Pruning = new() { Scheme = PruningScheme.Hybrid, Threshold = 0.027 } });

        Assert.Equal(683, result.Basis.Strings);
        Assert.InRange(result.Basis.Dimension, 20, 100);
        Assert.Null(result.LimitReached);
        Assert.Single(result.Warnings);
    }

    [Fact]
    public void Equal_couplings_on_a_long_chain_are_cut_by_layers()
    {
        var (large, small) = (Problems.Chain(1000, end: 0.6, hz: 1), Problems.Chain(12, end: 0.6, hz: 1));
        var result = Simulation.Run(large with { Tolerance = 1e-3, Exact = false });

        Assert.NotNull(result.Pruning.MaxLayers);
        Close.Equal(ExactSolver.Expectation(small.Hamiltonian, small.Observable, small.State!, small.Times), result.Shadow, 1e-3);
    }

    [Fact]
    public void A_signal_that_the_first_bases_do_not_reach_is_found()
    {
        var result = Problems.RunUnaided(Problems.Chain(6, end: 4, hz: 0.5) with
        {
            Observable = PauliString.Z(0),
            State = null,
            Correlator = new OtocCorrelator(PauliString.Z(3)),
        });

        Assert.InRange(result.Exact![^1], -1, 0.9);
        Assert.InRange(result.TrueError().Max(), 0, 1e-2);
    }

    [Fact]
    public void A_curve_that_is_still_zero_when_the_basis_spans_the_lattice_is_not_called_exact()
    {
        var result = Problems.RunUnaided(Problems.Chain(5, end: 3, hz: 0.4) with
        {
            State = new InfiniteTemperatureState(5),
            Correlator = new TwoPointCorrelator(PauliSum.Parse("Z0 Y1 Y2 Z3 Z4")),
        });

        Assert.InRange(result.Exact!.Max(Math.Abs), 1e-3, 1);
        Assert.InRange(result.TrueError().Max(), 0, result.Error.Estimate![^1] + 1e-12);
    }

    [Fact]
    public void A_second_operator_whose_first_class_passes_the_limit_is_cut_by_layers()
    {
        var result = Problems.RunUnaided(Problems.Chain(8, end: 0.2) with
        {
            Correlator = new TwoPointCorrelator(PauliSum.Parse("Z1 Z3 Z5"), At: 0.2),
            Pruning = new() { MaxStrings = 50 },
        });

        Assert.Contains("max_strings", result.LimitReached);
        Assert.NotNull(result.Pruning.MaxLayers);
    }

    [Fact]
    public void No_time_is_trusted_if_the_second_operator_is_already_wrong()
    {
        var result = Problems.RunUnaided(Problems.Chain(8, end: 1) with
        {
            Correlator = new TwoPointCorrelator(PauliString.Z(3), At: 3),
            Pruning = new() { MaxStrings = 20 },
        });

        Assert.Null(result.Error.TrustedUntil);
        Assert.Contains("at no time", result.LimitReached);
    }

    [Fact]
    public void An_order_that_vanishes_by_symmetry_does_not_end_the_search()
    {
        // From a domain wall, ⟨Z(t)⟩ is even in jz, so the first two classes give nearly the same curve.
        var result = Problems.RunUnaided(
            Problems.Chain(8, end: 2) with { Hamiltonian = Models.Xxz(Lattice.Chain(8), 0.15), Tolerance = 1e-3 });

        Assert.InRange(result.TrueError().Max(), 0, 1e-3);
    }

    [Fact]
    public void A_term_far_below_the_other_scales_is_not_overlooked()
    {
        var problem = Problems.Chain(8, end: 3, hz: 0.05) with { State = ProductState.Plus(8), Tolerance = 1e-5 };
        var result = Problems.RunUnaided(problem with { Hamiltonian = problem.Hamiltonian + (1e-4 * PauliString.Y(4)) });

        Assert.InRange(result.TrueError().Max(), 0, 1e-5);
    }

    [Theory]
    [InlineData("infinite-temperature", "Z50")]
    [InlineData("neel", "X50")]
    public void A_curve_that_a_parity_holds_at_zero_needs_no_search(string state, string observable)
    {
        var result = Simulation.Run(Problems.Chain(100) with
        {
            Hamiltonian = Models.Mfim(Lattice.Chain(100), hz: 0.3, hx: 0),
            Observable = PauliSum.Parse(observable),
            State = States.Named(state, 100),
            Exact = false,
        });

        Assert.All(result.Shadow.Concat(result.Error.Estimate!), value => Assert.Equal(0, value));
        Assert.InRange(result.Basis.Strings, 1, 10);
    }

    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Krylov)]
    public void A_curve_that_has_converged_to_rounding_ends_the_search(PruningScheme scheme)
    {
        var pruning = new PruningOptions { Scheme = scheme, MaxStrings = 50_000 };
        var result = Problems.RunUnaided(Problems.Chain(12, end: 0.05) with { Pruning = pruning, Tolerance = 1e-9 });

        Assert.Null(result.LimitReached);
        Assert.InRange(result.TrueError().Max(), 0, 1e-9);
    }

    [Fact]
    public void A_stationary_state_needs_no_search()
    {
        var warm = Problems.Chain(5) with { Pruning = new() { Scheme = PruningScheme.Krylov } };
        var thermal = Problems.RunUnaided(warm with { State = new ThermalState(warm.Hamiltonian, 1, 5) });
        var polarised = Simulation.Run(
            Problems.Chain(20) with { Hamiltonian = Models.Xxz(Lattice.Chain(20), 0.3), State = null });

        Assert.Equal(1, thermal.Basis.Dimension);
        Close.Equal(thermal.Exact!, thermal.Shadow, 1e-12);
        Assert.Equal(1, polarised.Pruning.Threshold);
        Assert.All(polarised.Shadow, value => Assert.Equal(1, value, 1e-12));
    }

    [Fact]
    public void A_register_budget_reports_the_threshold_that_it_amounts_to()
    {
        var result = Simulation.Prune(Problems.Chain(100) with { Pruning = new() { Qubits = 9 } });

        Assert.Equal(188, result.Basis.Strings);
        Assert.Equal(0.09, result.Pruning.Threshold!.Value, 1e-12);
    }

    [Theory]
    [InlineData(PruningScheme.Pauli, 1000L, null, "max_strings")]
    [InlineData(PruningScheme.Hybrid, 1000L, null, "max_strings")]
    [InlineData(PruningScheme.Krylov, 1000L, null, "max_strings")]
    [InlineData(PruningScheme.Pauli, null, 9, "qubits")]
    [InlineData(PruningScheme.Hybrid, null, 4, "qubits")]
    [InlineData(PruningScheme.Adaptive, 1000L, null, "max_strings")]
    [InlineData(PruningScheme.Adaptive, null, 9, "qubits")]
    [InlineData(PruningScheme.Auto, 1000L, null, "max_strings")]
    [InlineData(PruningScheme.Krylov, null, 4, "qubits")]
    public void At_a_limit_the_best_result_is_kept(PruningScheme scheme, long? strings, int? qubits, string limit)
    {
        var pruning = new PruningOptions { Scheme = scheme, MaxStrings = strings, Qubits = qubits };
        var result = Problems.RunUnaided(Problems.Chain(8, end: 3) with { Pruning = pruning, Tolerance = 5e-3 });
        var trusted = result.Times.Count(time => time <= result.Error.TrustedUntil);

        Assert.Contains(limit, result.LimitReached);
        Assert.InRange(result.Basis.Strings, 100, strings ?? long.MaxValue);
        Assert.InRange(result.Basis.Qubits, 1, qubits ?? 10);
        Assert.InRange(result.Error.TrustedUntil!.Value, 0.25, 3.9);
        Assert.InRange(result.TrueError().Take(trusted).Max(), 0, 5e-3);
    }

    [Fact]
    public void A_known_curve_ends_the_search_at_the_first_basis_that_is_good_enough()
    {
        var problem = Problems.Chain(12) with { Tolerance = 1e-2 };

        var (known, unaided) = (Simulation.Run(problem), Problems.RunUnaided(problem));

        Assert.InRange(known.Basis.Strings, 1, unaided.Basis.Strings / 2);
        Assert.Equal(known.TrueError().Max(), known.Error.Estimate![^1], 1e-12);
    }

    [Fact]
    public void The_reference_stands_in_on_a_lattice_too_large_to_hold()
    {
        var result = Simulation.Run(Problems.Chain(100, end: 3) with { Pruning = new() { Threshold = 0.09 } });
        var error = result.Shadow.Zip(result.Reference!.Values, (shadow, reference) => Math.Abs(shadow - reference)).Max();

        Assert.InRange(result.Error.Estimate![^1], error, error + result.Reference.Error[^1] + 1e-12);
    }

    [Fact]
    public void A_reference_that_converges_late_still_clears_the_smaller_basis()
    {
        var result = Simulation.Run(Problems.Chain(100, end: 6) with { Pruning = new(), Tolerance = 1e-3 });

        Assert.Equal(229_529, result.Basis.Strings);
        Close.Equal(result.Reference!.Values, result.Shadow, 1e-3);
    }

    [Fact]
    public void Bases_that_all_give_one_frozen_curve_do_not_end_the_search()
    {
        // In a strong field, bases that end on an even order keep Z where it is.
        var (hamiltonian, state) = (Models.Mfim(Lattice.Chain(60), hz: 12, hx: 0), ProductState.DomainWall(60));
        var times = TimeGrid.Uniform(6, 0.25);

        var result = Simulation.Run(
            new Problem { Hamiltonian = hamiltonian, Observable = PauliString.Z(25), State = state, Times = times, Exact = false });

        Close.Equal(FreeFermions.MeanZ(hamiltonian, 25, state.Letters, times), result.Shadow, 1e-2);
    }

    [Theory]
    [InlineData(74, "distant")]
    [InlineData(10_044, "tilted")]
    public void A_signal_of_which_only_the_first_trace_has_arrived_does_not_end_the_search(int seed, string family)
    {
        var result = Problems.RunUnaided(RandomProblems.Draw(seed, SurveyMode.Unaided, 600, family));

        Assert.InRange(result.TrueError().Max(), 0, 3 * result.Error.Estimate![^1]);
    }

    [Fact]
    public void A_limit_on_time_keeps_the_best_result()
    {
        var hard = Problems.Chain(60, end: 20, hz: 1) with { Pruning = new() { Scheme = PruningScheme.Adaptive }, Exact = false };

        var result = Simulation.Run(hard with { MaxSeconds = 1e-3 });

        Assert.Contains("pruning.max_seconds", result.LimitReached);
        Assert.Equal(hard.Times.Count, result.Shadow.Count);
    }

    [Fact]
    public void A_search_tells_of_its_rounds_and_can_be_stopped_with_a_result()
    {
        var (brake, rounds) = (new SearchBrake(), new List<string>());
        var pullsAtThird = new AtMilestone(news => rounds.Add(news + (rounds.Count == 2 && brake.Pull())));
        var control = new RunControl { Brake = brake, Progress = pullsAtThird };

        var result = Simulation.Run(Problems.Chain(100) with { Tolerance = 1e-9, Exact = false }, control);

        Assert.Matches(@"^Round 3: [\d,]+ operators, error [\d.]+, trusted to t = [\d.]+\.True$", rounds[^1]);
        Assert.Contains("interrupted", result.LimitReached);
        Assert.False(brake.Pull());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_tracked_operator_that_the_estimate_does_not_cover_is_named(bool exact)
    {
        var lattice = Lattice.Chain(10);
        var result = Simulation.Run(Problems.Chain(10, end: 3) with
        {
            Hamiltonian = Models.Xxz(lattice, 0.5),
            Observable = Observables.Magnetization(lattice),
            Pruning = new() { Threshold = 1 },
            Track = [PauliString.Z(3)],
            Exact = exact,
        });

        Assert.Contains("Z3", Assert.Single(result.Warnings));
    }
}
