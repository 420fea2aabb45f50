using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

/// <summary>A hand-written program with no register, through everything that takes a circuit.</summary>
public sealed class CircuitPartTests
{
    private const double Offset = 0.5;

    private static readonly double[] Times = [0, 0.4, 1.1];

    [Fact]
    public void The_simulator_gives_its_closed_form()
    {
        var circuit = Circuit(new() { Mitigate = true });

        var result = circuit.Run();

        Close.Equal(Times.Select(Truth), result.Values, 1e-12);
        Close.Equal(Times.Select(Truth), result.Mitigated!.Values, 1e-12);
        Assert.Null(result.AmplitudeError);
        Assert.Equal((40, 1), (circuit.Cost.Qubits, circuit.Cost.TwoQubitGates));
        Assert.InRange(circuit.Estimate().PhysicalQubits, 1000, 1_000_000);
    }

    [Fact]
    public void Its_shots_have_the_variance_of_its_observable()
    {
        var shots = Circuit(new()).ShotsFor(0.001)!.Value;

        var result = Circuit(new() { Shots = shots, Seed = 1 }).Run();

        // A shot gives 3 or -1, with the probabilities cos²(t/2) and sin²(t/2).
        Assert.Equal(9e6, shots, 1.0);
        Assert.Equal(2 * Math.Sin(1.1) / Math.Sqrt(shots), result.StandardErrors![2], 1e-6);
        Assert.Equal(Truth(1.1), result.Values[2], 4 * result.StandardErrors[2]);
    }

    [Fact]
    public void Mitigation_undoes_the_noise()
    {
        var result = Circuit(new() { Noise = 0.03, Shots = 2000, Seed = 1, Mitigate = true }).Run();

        Assert.InRange(Truth(0.4) - result.Values[1], 0.3, 1);
        Assert.Equal(Truth(0.4), result.Mitigated!.Values[1], 3 * result.Mitigated.StandardErrors[1]);
    }

    [Fact]
    public void The_forecast_needs_no_classical_curve()
    {
        var forecast = NoiseForecast.Of([Circuit(new())], 1000, _ => 0.8, RunControl.Default);

        Assert.Equal(0.8, forecast.Attenuation);
        Assert.Equal(0.2 * 3, forecast.Bias, 1e-12);
    }

    [Fact]
    public void Its_export_gives_the_value_by_the_recipe()
    {
        var files = Circuit(new()).Emit(CircuitFormat.OpenQasm);
        using var qdk = new Qdk(seed: 1);

        var counts = qdk.Shots([files[0]], "", 1000);

        var program = JsonElement.Parse(files[1].Text).GetProperty("programs")[0];
        var terms = program.GetProperty("terms").EnumerateObject().Select(term => (term.Name, term.Value.GetDouble()));
        var (value, error) = new Readout([.. terms], program.GetProperty("scale").GetDouble()).Measure(counts);
        Assert.Equal(Truth(1.1), Offset + value, 4 * error);
    }

    private static double Truth(double time) => Offset + 1 + (2 * Math.Cos(time));

    private static ShadowCircuit Circuit(CircuitOptions options) =>
        new([new TurnedPair()], Offset, Truth(0), Times, options, RunControl.Default);

    /// <summary>2 Z_39 + Z_0 Z_39 in cos(t/2) |00⟩ - i sin(t/2) |11⟩, on more qubits than a dense vector could describe.</summary>
    private sealed class TurnedPair(double scale = 3) : CircuitPart
    {
        private static readonly string Idle = new('-', 38);

        public override CircuitDesign Design => new() { Description = "one rotation" };

        public override int Qubits => 40;

        public override string Source => """
            operation Prepare(qubits : Qubit[]) : Unit {}

            operation Evolve(time : Double, qubits : Qubit[]) : Unit {
                within {
                    H(qubits[0]);
                } apply {
                    Rz(time, qubits[0]);
                }
            }

            operation Interfere(qubits : Qubit[]) : Unit is Adj {
                CNOT(qubits[0], qubits[39]);
            }
            """;

        public override string Argument(double time) => QSharp.Of(time);

        public override CircuitCost CostAt(double time)
        {
            var tally = new GateTally(Qubits);
            tally.Clifford(0, 2);
            tally.Rotation(0, time);
            tally.Cnot(0, 39);
            return tally.ToCost(Qubits, Qubits);
        }

        public override Readout ReadoutAt(double time) => new([($"-{Idle}z", 2.0 / 3), ($"z{Idle}z", 1.0 / 3)], scale);

        public override Calibration Calibrate(int[] points, IReadOnlyList<double> times, RunControl control) =>
            new(points, this, new CircuitProgram(new TurnedPair(scale: 1), 0));

        public override double Amplitudes(bool isNoisy) => 2;
    }
}
