namespace QuantumShadow.Classical.Tests;

public class SimulationTests
{
    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Krylov)]
    [InlineData(PruningScheme.Hybrid)]
    public void Without_pruning_every_curve_is_exact_and_says_so(PruningScheme scheme) => Problems.Small.ForAll(problem =>
    {
        var result = Simulation.Run(problem with { Pruning = Problems.Unpruned(scheme), Error = ErrorCheck.Bounds });

        Assert.InRange(result.TrueError().Max(), 0, 1e-10);
        Assert.InRange(result.Error.Estimate![^1], 0, 1e-9);
        Assert.InRange(result.Error.Bound![^1], 0, 1e-8);
        Assert.Empty(result.Warnings);
    }, 60);

    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Krylov)]
    [InlineData(PruningScheme.Hybrid)]
    public void The_registers_add_up_to_the_curve(PruningScheme scheme) => Problems.Small.ForAll(problem =>
    {
        var result = Simulation.Run(problem with { Pruning = new() { Scheme = scheme, Qubits = 4 }, Exact = false });

        Assert.InRange(result.Basis.Qubits, 1, 4);
        Close.Equal(result.Shadow, Values(result.Real), 1e-11);
        Close.Equal(result.ShadowImaginary ?? [], result.Imaginary is null ? [] : Values(result.Imaginary), 1e-11);

        IEnumerable<double> Values(ShadowSignal signal) =>
            problem.Times.Select(time => signal.Offset + signal.Registers.Sum(register => register.Values([time])[0]));
    }, 60);

    [Fact]
    public void A_hundred_spins_take_seven_qubits()
    {
        var pruning = new PruningOptions { Scheme = PruningScheme.Hybrid, Threshold = 0.027, KrylovThreshold = 1e-12 };
        var result = Simulation.Run(Problems.Chain(100) with { Pruning = pruning, Error = ErrorCheck.None });

        Assert.Equal(new() { Strings = 683, NonZeros = 4112, Dimension = 70, Qubits = 7, Registers = 1 }, result.Basis);
        Assert.Equal(-0.49184, result.Shadow[^1], 1e-5);
        Assert.Null(result.Exact);
        Assert.Null(result.Error.Estimate);
        Assert.Equal(["prune", "evolve"], result.Seconds.Select(stage => stage.Stage));
    }

    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Krylov)]
    [InlineData(PruningScheme.Hybrid)]
    public void Constants_and_conserved_observables_do_not_move(PruningScheme scheme)
    {
        var chain = Lattice.Chain(4);
        var problem = new Problem
        {
            Hamiltonian = Models.Xxz(chain, 0.3),
            Observable = 2.5,
            Times = [0, 1],
            Pruning = new() { Scheme = scheme },
            Error = ErrorCheck.Bounds,
        };

        Close.Equal([2.5, 2.5], Simulation.Run(problem).Shadow, 0);
        Close.Equal([2.5, 2.5], Simulation.Run(problem with { Split = true }).Shadow, 0);
        Close.Equal(
            [6.25, 6.25], Simulation.Run(problem with { Correlator = new OtocCorrelator(PauliString.Z(0), 1) }).Shadow, 1e-12);
        Close.Equal([1, 1], Simulation.Run(problem with { Observable = Observables.Magnetization(chain) }).Shadow, 1e-12);
        Close.Equal(
            [1, 1], Simulation.Run(problem with { Hamiltonian = PauliSum.Zero, Observable = PauliString.Z(0) }).Shadow, 1e-12);
    }

    [Fact]
    public void The_parts_of_a_split_problem_add_up_to_it()
    {
        var whole = Problems.Chain(6) with
        {
            Observable = PauliSum.Parse("0.5 Z1 - 2 Z3"),
            Split = true,
            Pruning = new() { Threshold = 0.09 },
        };
        var parts = whole.Parts().Select(part => Simulation.Run(part).Shadow).ToList();

        Close.Equal(Simulation.Run(whole).Shadow, parts[0].Zip(parts[1], (a, b) => a + b), 1e-12);
        Close.Equal([0.002, 0.008], (whole with { Pruning = new() }).Parts().Select(part => part.Tolerance!.Value), 1e-15);
    }

    [Fact]
    public void The_number_of_threads_changes_nothing()
    {
        var problem = Problems.Chain(15, end: 2) with { Tolerance = 3e-3 };
        var (one, three) = (Simulation.Run(problem, new() { Threads = 1 }), Simulation.Run(problem, new() { Threads = 3 }));

        Assert.Equal(one.Shadow, three.Shadow);
        Assert.Equal(one.Exact, three.Exact);
        Assert.Equal(one.Error.Estimate, three.Error.Estimate);
    }
}
