using CsCheck;
using MathNet.Numerics;

namespace QuantumShadow.Classical.Tests;

public class AdaptiveSchemeTests
{
    private static readonly PruningOptions Adaptive = new() { Scheme = PruningScheme.Adaptive };

    private static readonly Problem Strong = Problems.Chain(11, end: 1.5, hz: 1) with { Pruning = Adaptive };

    [Fact]
    public void Its_generator_is_that_of_the_commutators()
    {
        Gen.Select(Seeded.Hermitian(5, 10), Seeded.Hermitian(5, 2), (h, o) => (H: h, O: o)).ForAll(
            drawn =>
            {
                var pruning = Adaptive with { Threshold = 0.05, Symmetry = false };
                var problem = new Problem { Hamiltonian = drawn.H, Observable = drawn.O, Times = [1], Pruning = pruning };
                var system = Simulation.Prune(problem).Largest;
                var expected = Generator.FromEntries(system.Dimension, PlainPruning.Entries(drawn.H, system.Basis));

                Close.Equal(expected.Evolve(system.Coordinates(), 1), system.Generator.Evolve(system.Coordinates(), 1), 1e-12);
            },
            20);
    }

    [Theory]
    [InlineData(BasisEdge.Absorbing)]
    [InlineData(BasisEdge.Reflecting)]
    public void Its_error_falls_with_the_threshold_where_all_couplings_are_equal(BasisEdge edge)
    {
        double Error(double threshold) =>
            Simulation.Run(Strong with { Pruning = Adaptive with { Threshold = threshold, Edge = edge } }).TrueError().Max();

        Assert.InRange(Error(0.1), 1e-2, 1);
        Assert.InRange(Error(5e-5), 0, 1e-3);
    }

    [Fact]
    public void The_lattice_may_have_any_size()
    {
        var pruning = Adaptive with { Threshold = 3e-3 };
        var small = Simulation.Run(Problems.Chain(41, end: 1, hz: 1) with { Pruning = pruning, Error = ErrorCheck.None });
        var large = Simulation.Run(Problems.Chain(5001, end: 1, hz: 1) with { Pruning = pruning, Error = ErrorCheck.None });

        Assert.Equal(small.Basis, large.Basis);
        Close.Equal(small.Shadow, large.Shadow, 1e-10);
    }

    [Fact]
    public void Free_fermions_are_followed_to_long_times()
    {
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(Lattice.Chain(201), jz: 0),
            Observable = PauliString.Z(100),
            State = ProductState.Neel(201),
            Times = TimeGrid.Uniform(6, 0.5),
            Pruning = Adaptive,
            Tolerance = 1e-4,
            Exact = false,
        });

        Close.Equal(result.Times.Select(time => SpecialFunctions.BesselJ(0, 8 * time)), result.Shadow, 1e-4);
    }

    [Fact]
    public void No_result_depends_on_the_number_of_threads()
    {
        var problem = Strong with { Pruning = Adaptive with { Threshold = 2e-4 }, Error = ErrorCheck.None, Exact = false };

        var (one, three) = (Simulation.Run(problem, new() { Threads = 1 }), Simulation.Run(problem, new() { Threads = 3 }));

        Assert.InRange(one.Basis.Dimension, 8000, 100_000);
        Assert.Equal(one.Largest.Basis, three.Largest.Basis);
        Assert.Equal(one.Shadow, three.Shadow);
    }

    [Fact]
    public void A_budget_is_nearly_filled_and_its_threshold_repeats_it()
    {
        var found = Simulation.Run(Strong with { Pruning = Adaptive with { Qubits = 9 } });
        var again = Simulation.Run(Strong with { Pruning = found.Pruning with { Qubits = null } });

        Assert.InRange(found.Basis.Dimension, 400, 511);
        Assert.Equal(found.Shadow, again.Shadow);
    }

    [Fact]
    public void Its_Krylov_vectors_put_strong_coupling_on_few_qubits()
    {
        var result = Simulation.Run(Strong with { Pruning = new() { Scheme = PruningScheme.AdaptiveHybrid } });

        Assert.InRange(result.Basis.Qubits, 3, 5);
        Assert.InRange(result.TrueError().Max(), 0, 1e-2);
        Close.Equal(result.Shadow, result.Real.Registers[0].Values(result.Times), 1e-10);
    }

    [Fact]
    public void The_bound_covers_its_error()
    {
        var pruning = Adaptive with { Threshold = 1e-3, Edge = BasisEdge.Reflecting };
        var result = Simulation.Run(Strong with { Times = TimeGrid.Uniform(0.6, 0.1), Pruning = pruning, Error = ErrorCheck.Bounds });

        Assert.All(result.TrueError().Zip(result.Error.Bound!), pair => Assert.InRange(pair.First, 0, pair.Second + 1e-12));
        Assert.InRange(result.Error.Bound![^1], 0, 0.3);
    }

    [Fact]
    public void It_needs_times_and_has_no_layers()
    {
        var fixedThreshold = Adaptive with { Threshold = 0.1 };

        Assert.Equal("time", Refusal(Strong with { Pruning = fixedThreshold, Times = [] }).Key);
        Assert.Equal("pruning.max_layers", Refusal(Strong with { Pruning = fixedThreshold with { MaxLayers = 3 } }).Key);

        static InvalidProblemException Refusal(Problem problem) => Assert.Throws<InvalidProblemException>(() => Simulation.Prune(problem));
    }

    [Theory]
    [InlineData(41, 1, 1.5, PruningScheme.Adaptive)]
    [InlineData(12, 0.1, 12, PruningScheme.Pauli)]
    public void Auto_reports_a_choice_that_can_be_run_again(int sites, double hz, double end, PruningScheme winner)
    {
        var problem = Problems.Chain(sites, end, hz) with { Exact = sites < 20 };

        var found = Simulation.Run(problem with { Pruning = new() { Scheme = PruningScheme.Auto } });

        Assert.Equal(winner, found.Pruning.Scheme);
        Assert.Equal(found.Shadow, Simulation.Run(problem with { Pruning = found.Pruning }).Shadow);
    }
}
