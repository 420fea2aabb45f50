using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class DrivenTrotterTests(SharedQdk shared) : IClassFixture<SharedQdk>
{
    private static readonly Problem Driven = new()
    {
        Hamiltonian = PauliSum.Parse("Z0 Z1 + 0.3 X0 Y1 + 0.6 X0"),
        Drives =
        [
            Drive.Cosine(PauliSum.Parse("X0 + Y1"), frequency: 3, amplitude: 0.8, phase: 0.4),
            Drive.Ramp(PauliSum.Parse("0.2 Z0 - 0.4 Z1"), (0, 0), (0.55, 2)),
            Drive.Pulse(PauliSum.Parse("X1"), period: 0.5, from: 0.1, to: 0.3),
        ],
        Observable = PauliSum.Parse("Z0 + 0.5 X0 Y1"),
        State = new ProductState("r+"),
        Times = [0, 0.4, 1],
        Pruning = new() { Threshold = 0 },
    };

    [Fact]
    public void The_simulated_circuit_follows_every_kind_of_drive()
    {
        var classical = Simulation.Run(Driven);

        var circuit = ShadowCircuit.Build(classical.Real, Driven.Times, new() { Precision = 1e-5 });
        var result = circuit.Run();

        Close.Equal(classical.Exact!, result.Values, 1e-5);
        Assert.Equal(4, circuit.Design.Order);
        Assert.InRange(result.AmplitudeError!.Value, 1e-17, 1e-4);
    }

    [Fact]
    public void The_QIR_gives_the_value_with_the_gates_that_were_counted()
    {
        var classical = Simulation.Run(Driven);
        var circuit = ShadowCircuit.Build(classical.Real, Driven.Times, new() { Precision = 2e-2 });
        var program = Assert.Single(circuit.Programs(2));

        var qir = program.ToQir(shared.Qdk);

        var (value, gates) = (program.Readout.Value(QirMachine.Probabilities(qir)), QirMachine.Gates(qir));
        Assert.Equal(classical.Exact![2], value, 2e-2);
        Assert.Equal(program.Cost.Instructions, gates.Values.Sum() - gates["m"]);
    }

    [Fact]
    public void A_pulse_of_commuting_terms_is_one_exact_step()
    {
        var kicked = Driven with
        {
            Hamiltonian = PauliSum.Zero,
            Drives = [Drive.Pulse(PauliSum.Parse("X0 + X1"), 1, 0, 0.5), Drive.Pulse(PauliSum.Parse("Z0 Z1"), 1, 0.5, 1)],
            Times = [0, 1, 2],
        };

        var design = ShadowCircuit.Build(Simulation.Run(kicked).Real, kicked.Times, new() { Precision = 1e-9 }).Design;

        Assert.Equal((1, 4L), (design.Order, design.Steps));
    }

    [Theory]
    [InlineData(CircuitMethod.BlockEncoding)]
    [InlineData(CircuitMethod.Spectral)]
    public void A_method_for_one_constant_matrix_is_refused(CircuitMethod method)
    {
        var signal = Simulation.Run(Driven).Real;

        var refusal = Assert.Throws<InvalidProblemException>(() => ShadowCircuit.Build(signal, [1], new() { Method = method }));

        Assert.Equal("circuit.method", refusal.Key);
    }

    [Fact]
    public void An_open_system_has_no_circuit()
    {
        var signal = Simulation.Run(Driven with { Drives = [], Dissipation = new() { Dephasing = 0.1 } }).Real;

        Assert.Equal("dissipation", Assert.Throws<InvalidProblemException>(() => ShadowCircuit.Build(signal, [1])).Key);
    }
}
