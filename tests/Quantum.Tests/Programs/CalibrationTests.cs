using System.Text.RegularExpressions;

namespace QuantumShadow.Quantum.Tests;

public sealed partial class CalibrationTests
{
    private static readonly CircuitOptions Spectral = new() { Method = CircuitMethod.Spectral, Mitigate = true };

    [Theory]
    [InlineData(CircuitMethod.Spectral, "chain 7", "all")]
    [InlineData(CircuitMethod.Spectral, "chain 3 twice", "all")]
    [InlineData(CircuitMethod.Spectral, "sparse 9", "every other")]
    [InlineData(CircuitMethod.Trotter, "chain 7", "first")]
    [InlineData(CircuitMethod.Trotter, "sparse 9", "every other")]
    [InlineData(CircuitMethod.BlockEncoding, "chain 3", "first")]
    public void A_calibration_has_the_gates_of_its_program_and_the_value_1(CircuitMethod method, string name, string occupied)
    {
        var full = Registers.Named(name);
        bool IsKept(int index) => occupied == "all" || (occupied == "first" ? index == 0 : index % 2 == 0);
        var register = full with { Initial = [.. full.Initial.Select((value, index) => IsKept(index) ? value : 0)] };

        // So loose a precision that a product formula is far from exp(Gt).
        var precision = method == CircuitMethod.Trotter ? 0.2 : 1e-3;
        var circuit = ShadowCircuit.Build([register], 0, [0.7, 1.1], Spectral with { Method = method, Precision = precision });
        var (program, calibration) = (circuit.Programs(0)[0], circuit.CalibrationOf(0, 0)!.Program);
        using var qdk = new Qdk();
        var (measured, known) = (program.ToQir(qdk), calibration.ToQir(qdk));

        Assert.Equal(Angle().Replace(measured, ""), Angle().Replace(known, ""));
        Assert.NotEqual(measured, known);
        Assert.Equal(1, Value(known, calibration.Readout), method == CircuitMethod.BlockEncoding ? 1e-2 : 1e-9);
        Assert.InRange(calibration.Readout.Scale * calibration.SuccessProbability, 1 - 1e-9, 2);
        Assert.Equal(Registers.Value(register, 0.7), Value(measured, program.Readout), precision);
    }

    [Fact]
    public void A_spectral_curve_has_one_calibration_for_the_time_0_and_one_for_all_others()
    {
        var circuit = ShadowCircuit.Build([Registers.Chain(7)], 0, [0, 1, 2, 3], Spectral);

        Assert.Equal([[0], [1, 2, 3]], circuit.Calibrations[0].Select(calibration => calibration.Points));
    }

    private static double Value(string qir, Readout readout) => readout.Value(QirMachine.Probabilities(qir));

    [GeneratedRegex("double [^,]+")]
    private static partial Regex Angle();
}
