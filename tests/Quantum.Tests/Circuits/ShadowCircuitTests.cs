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
        string[] names = ["chain 1", "chain 2", "chain 3", "chain 7", "chain 8", "chain 21", "sparse 16", "chain 3 twice", "sparse 4 twice"];
        var registers = Array.ConvertAll(names, Registers.Named);

        var result = ShadowCircuit.Build(registers, 0.25, Times, new CircuitOptions { Method = method, Precision = precision }).Run();

        Close.Equal(Times.Select(time => 0.25 + registers.Sum(register => Registers.Value(register, time))), result.Values, precision);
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
}
