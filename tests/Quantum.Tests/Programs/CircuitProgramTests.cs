namespace QuantumShadow.Quantum.Tests;

public sealed class CircuitProgramTests(SharedQdk shared) : IClassFixture<SharedQdk>
{
    [Theory]
    [InlineData("chain 1", CircuitMethod.Trotter)]
    [InlineData("chain 15", CircuitMethod.Trotter)]
    [InlineData("sparse 30", CircuitMethod.Trotter)]
    [InlineData("chain 4 twice", CircuitMethod.Trotter)]
    [InlineData("chain 2", CircuitMethod.BlockEncoding)]
    [InlineData("chain 7", CircuitMethod.BlockEncoding)]
    [InlineData("sparse 6", CircuitMethod.BlockEncoding)]
    [InlineData("sparse 30", CircuitMethod.Spectral)]
    [InlineData("chain 4 twice", CircuitMethod.Spectral)]
    public void The_QIR_gives_the_value_with_the_gates_that_were_counted(string name, CircuitMethod method)
    {
        var register = Registers.Named(name);
        var circuit = ShadowCircuit.Build([register], 0, [0.43, 0.7], new CircuitOptions { Method = method, Precision = 1e-2 });
        foreach (var program in circuit.Programs(0).Concat(circuit.Programs(1)))
        {
            var qir = program.ToQir(shared.Qdk);

            var value = program.Readout.Value(QirMachine.Probabilities(qir));
            Assert.Equal(Registers.Value(register, program.Time), value, 1e-2);
            Assert.Contains("\"base_profile\"", qir, StringComparison.Ordinal);

            var (gates, cost) = (QirMachine.Gates(qir), program.Cost);
            var (cnots, toffolis) = (gates.GetValueOrDefault("cx"), gates.GetValueOrDefault("ccx"));
            var (qubits, depth) = (QirMachine.Qubits(qir), QirMachine.Depth(qir));
            var singles = gates.Values.Sum() - cnots - toffolis - gates["m"];
            Assert.Equal(
                (qubits, singles + (9 * toffolis), cnots + (6 * toffolis), toffolis, gates["m"], depth),
                (cost.Qubits, cost.OneQubitGates, cost.TwoQubitGates, cost.Toffolis, cost.Measurements, cost.Depth));
        }
    }
}
