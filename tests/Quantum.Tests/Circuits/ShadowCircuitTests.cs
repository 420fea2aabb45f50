using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class ShadowCircuitTests
{
    private static readonly double[] Times = [0, 0.37, 1.1];

    [Theory]
    [InlineData(CircuitMethod.Trotter, 1e-4)]
    [InlineData(CircuitMethod.BlockEncoding, 1e-7)]
    [InlineData(CircuitMethod.Spectral, 1e-8)]
    public void The_sum_over_registers_of_every_shape_meets_the_precision(CircuitMethod method, double precision)
    {
        string[] names =
            ["chain 1", "chain 2", "chain 3", "chain 7", "chain 8", "chain 21", "sparse 16", "chain 3 twice", "sparse 4 twice"];
        var registers = Array.ConvertAll(names, Registers.Named);

        var result = ShadowCircuit.Build(registers, 0.25, Times, new() { Method = method, Precision = precision }).Run();

        Close.Equal(
            Times.Select(time => 0.25 + registers.Sum(register => Registers.Value(register, time))), result.Values, precision);
        Assert.InRange(result.AmplitudeError!.Value, 1e-17, precision);
        Assert.Null(result.StandardErrors);
    }

    [Theory]
    [InlineData(CircuitMethod.Trotter)]
    [InlineData(CircuitMethod.BlockEncoding)]
    [InlineData(CircuitMethod.Spectral)]
    public void A_constant_and_an_all_zero_state_need_no_program(CircuitMethod method)
    {
        var chain = Registers.Chain(3);
        ShadowRegister[] registers = [chain with { Initial = [0, 0, 0] }, chain with { Coordinates = [0, 0, 0] }];

        var circuit = ShadowCircuit.Build(registers, 3, Times, new CircuitOptions { Method = method, Shots = 10 });
        var result = circuit.Run();

        Assert.Equal([3, 3, 3], result.Values);
        Assert.Equal([0, 0, 0], result.StandardErrors!);
        Assert.Equal((0, 0, 0), (circuit.ProgramCount, circuit.Cost.Qubits, circuit.Estimate().PhysicalQubits));
        Assert.Equal("readout.json", Assert.Single(circuit.Emit(CircuitFormat.Qir)).Path);
    }

    [Theory]
    [InlineData(CircuitMethod.Trotter, 7, 50_000)]
    [InlineData(CircuitMethod.BlockEncoding, 12, 30_000)]
    [InlineData(CircuitMethod.Spectral, 7, 400)]
    public void A_hundred_spins_run_on_a_register_of_seven_qubits(CircuitMethod method, int qubits, int twoQubitGates)
    {
        var result = Chain(new() { Scheme = PruningScheme.Hybrid, Threshold = 0.027, KrylovThreshold = 1e-12 }, [3, 6]);
        var circuit = ShadowCircuit.Build(result.Real, result.Times, new CircuitOptions { Method = method });

        // From a separate NumPy model.
        Close.Equal([-0.8461065265882, -0.4918410133761], circuit.Run().Values, 1e-3);
        Assert.Equal((7, qubits), (circuit.Cost.RegisterQubits, circuit.Cost.Qubits));
        Assert.InRange(circuit.Cost.TwoQubitGates, 1, twoQubitGates);
    }

    [Fact]
    public void The_683_strings_run_on_a_register_of_ten_qubits()
    {
        var result = Chain(new PruningOptions { Threshold = 0.027 }, [0.1, 0.2]);
        var circuit = ShadowCircuit.Build(result.Real, result.Times);

        Close.Equal([-0.9414130184504, -0.7818145969042], circuit.Run().Values, 1e-3);
        Assert.Equal((683, 10), (result.Basis.Dimension, circuit.Cost.RegisterQubits));
    }

    [Fact]
    public void Many_times_on_a_long_circuit_get_steps_that_land_on_them_and_the_last_keeps_the_cheapest()
    {
        var register = Registers.Chain(600);
        var times = TimeGrid.Uniform(0.8, 0.02);
        var circuit = ShadowCircuit.Build([register], 0, times);

        Close.Equal(register.Values(times), circuit.Run().Values, 1e-3);
        Assert.InRange(circuit.Design.Steps!.Value, 1, 10);
        Assert.True(circuit.Programs(times.Length - 2)[0].Cost.TwoQubitGates > circuit.Cost.TwoQubitGates);
    }

    [Fact]
    public void The_spectral_circuit_has_one_size_at_every_time()
    {
        var circuit = ShadowCircuit.Build([Registers.Sparse(40)], 0, [0.1, 1000], new() { Method = CircuitMethod.Spectral });

        Assert.Equal(circuit.Programs(0)[0].Cost, circuit.Programs(1)[0].Cost);
    }

    [Fact]
    public void The_spectral_method_keeps_what_a_large_basis_reaches_in_time()
    {
        var register = Registers.Sparse(1500);
        var circuit = ShadowCircuit.Build([register], 0, Times, new CircuitOptions { Method = CircuitMethod.Spectral });

        Close.Equal(register.Values(Times), circuit.Run().Values, 1e-9);
        Assert.InRange(circuit.Cost.Qubits, 1, 6);
    }

    [Theory]
    [InlineData(CircuitMethod.Trotter)]
    [InlineData(CircuitMethod.BlockEncoding)]
    [InlineData(CircuitMethod.Spectral)]
    public void An_empty_generator_and_no_time_leave_the_initial_value(CircuitMethod method)
    {
        var still = new ShadowRegister(Generator.FromEntries(4, []), [1, 0, -2, 0], [0.5, 1, 1, 0]);
        var moving = new ShadowRegister(Generator.Chain([1]), [-1, 0], [0.25, 1]);

        var circuit = ShadowCircuit.Build([still, moving], 0, [0], new CircuitOptions { Method = method });

        Close.Equal([-1.75], circuit.Run().Values, 1e-12);
    }

    private static SimulationResult Chain(PruningOptions pruning, double[] times) => Simulation.Run(new Problem
    {
        Hamiltonian = Models.Mfim(Lattice.Chain(100), hz: 0.3),
        Observable = PauliString.Z(50),
        State = ProductState.DomainWall(100),
        Times = times,
        Pruning = pruning,
        Error = ErrorCheck.None,
    });
}
