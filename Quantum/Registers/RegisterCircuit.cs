using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>
/// Preparation, evolution and readout of one register, for any time. Its qubits are each copy's register,
/// then each copy's ancillas, then the work qubits.
/// </summary>
internal sealed class RegisterCircuit : CircuitPart
{
    private readonly ConcurrentDictionary<double, CircuitCost> _costs = new();

    /// <param name="evolution">The middle of the circuit.</param>
    /// <param name="isSigned">Whether to read the signed value against the spare, or to measure the bare shadow state.</param>
    public RegisterCircuit(Evolution evolution, bool isSigned)
    {
        (Evolution, Scale) = (evolution, evolution.Register.Scale);
        var (indices, width) = (evolution.Layout.Indices, evolution.Layout.Qubits);
        Indices = Register.Copies == 1
            ? indices
            : [.. indices.SelectMany(row => indices.Select(column => row | (column << width)))];
        Preparation = isSigned ? PreparationOf(Register.Initial) : Fold.ToZero(Indices.Zip(Register.Initial), RegisterQubits);
        Pivot = BitOperations.TrailingZeroCount(indices[TensorPrimitives.IndexOfMaxMagnitude<double>(Register.Coordinates)]);
        Observable = isSigned ? Fold.BesideZero(indices.Zip(Register.Coordinates), width, Pivot) : null;
    }

    private RegisterCircuit(RegisterCircuit other, Fold preparation, double scale)
    {
        (Evolution, Indices, Observable, Pivot) = (other.Evolution, other.Indices, other.Observable, other.Pivot);
        (Preparation, Scale) = (preparation, scale);
    }

    public Evolution Evolution { get; }

    /// <summary>The value when the evolved state lies along the coordinates.</summary>
    public double Scale { get; }

    public ShadowRegister Register => Evolution.Register;

    /// <summary>The basis state of each entry of the shadow state.</summary>
    public int[] Indices { get; }

    public Fold Preparation { get; }

    /// <summary>Gathers the observable's coordinates beside the spare; null when the bare state is measured.</summary>
    public Fold? Observable { get; }

    public int Pivot { get; }

    public override CircuitDesign Design => Evolution.Design;

    public override string Source => Tables();

    public override int RegisterQubits => Register.Copies * Evolution.Layout.Qubits;

    public override int Qubits => RegisterQubits + (Register.Copies * Evolution.Ancillas) + Evolution.WorkQubits;

    /// <summary>The outcome that finds each entry of the shadow state.</summary>
    public string[] Outcomes => field ??= Array.ConvertAll(Indices, Outcome);

    /// <summary>For each copy, the qubits that the evolution acts on.</summary>
    private IEnumerable<int[]> Copies => Enumerable.Range(0, Register.Copies).Select(copy => (int[])
    [
        .. Enumerable.Range(copy * Evolution.Layout.Qubits, Evolution.Layout.Qubits),
        .. Enumerable.Range(RegisterQubits + (copy * Evolution.Ancillas), Evolution.Ancillas),
        .. Enumerable.Range(Qubits - Evolution.WorkQubits, Evolution.WorkQubits),
    ]);

    /// <summary>Prepares (|spare⟩ + |state⟩) / √2, whatever the state's length.</summary>
    public Fold PreparationOf(double[] state) =>
        Fold.ToZero(Indices.Zip(state).Append((0, VectorBlocks.Norm(state))), RegisterQubits);

    /// <summary>The same evolution and readout after another preparation.</summary>
    public RegisterCircuit Preparing(Fold preparation, double scale) => new(this, preparation, scale);

    public override string Argument(double time) => Evolution.Argument(time);

    public override CircuitCost CostAt(double time) => _costs.GetOrAdd(time, Count);

    public override Readout ReadoutAt(double time)
    {
        var (plus, minus) = Register.Copies == 1 && Observable?.Sign < 0 ? (1 << Pivot, 0) : (0, 1 << Pivot);
        return new Readout(Outcome(plus), Outcome(minus), Scale / SuccessProbability(time));
    }

    public override Calibration Calibrate(int[] points, IReadOnlyList<double> times, RunControl control) =>
        RegisterCalibration.Plan(this, points, times, control);

    public override double SuccessProbability(double time) => Math.Pow(Evolution.Amplitude(time), 2 * Register.Copies);

    /// <summary>With overlap v, a shot that succeeds gives plus or minus with probability (1 ± v)² / 4.</summary>
    public override double MeanSquare(double mean, double time) =>
        SuccessProbability(time) * (1 + Math.Pow(mean / SuccessProbability(time), 2)) / 2;

    public override IEnumerable<string> Counted(IEnumerable<string> outcomes, double time) =>
        Observable is null ? Outcomes : base.Counted(outcomes, time);

    public override double[] ClassicalValues(IReadOnlyList<double> times, RunControl control) => Register.Values(times, control);

    public override Func<Dictionary<string, Complex>, double, double>? AmplitudeCheck(RunControl control)
    {
        var (classical, now, norm) = (Register.Initial, 0.0, Register.StateNorm);
        return Observable is null ? null : (state, time) =>
        {
            (classical, now) = (Register.Evolve(classical, now, time, control), time);

            // The spare fixes the global phase, and holds half the probability.
            var phase = state.GetValueOrDefault(Outcome(0)).Phase;
            var unit = Complex.FromPolarCoordinates(Math.Sqrt(SuccessProbability(time) / 2), phase);
            return Outcomes.Select((outcome, j) => ((state.GetValueOrDefault(outcome) / unit) - (classical[j] / norm)).Magnitude).Max();
        };
    }

    /// <summary>The simulator stores only amplitudes that are not zero, so work qubits cost nothing.</summary>
    public override double Amplitudes(bool isNoisy)
    {
        var register = isNoisy ? 1 << Evolution.Layout.Qubits : Register.Generator.Dimension + 1;
        return Math.Pow(register * Math.Pow(2, Evolution.Ancillas), Register.Copies);
    }

    public override string Curve(IReadOnlyList<double> times) => Evolution.Curve(times, Qubits) ?? base.Curve(times);

    public override double CurveWork(IReadOnlyList<double> times) => Evolution.CurveWork(times);

    public override int Share(int point, double time) => Evolution.Share(point, time);

    /// <summary>A basis state of the registers, with all other qubits in |0⟩, as the program returns it.</summary>
    private string Outcome(int index) => string.Concat(Convert.ToString(index, 2).Reverse()).PadRight(Qubits, '0');

    private string Tables()
    {
        var width = Evolution.Layout.Qubits;
        var registers = QSharp.List(Copies, copy => Invariant($"qubits[{copy[0]}..{copy[width - 1]}]"));
        var interference = Observable is { } fold
            ? Invariant($"let fold = {QSharp.Of(fold)};\n    InterfereWithSpare(fold, {Pivot}, {registers});")
            : "// The bare shadow state is measured.";
        return $$"""
            import Std.Arrays.Subarray;
            import Amplitudes.*;
            import Multiplexors.*;
            import Readout.*;
            {{Evolution.Imports}}

            /// The qubits of each copy of the register: its own, its ancillas, and the work qubits.
            function Copies(qubits : Qubit[]) : Qubit[][] {
                {{QSharp.List(Copies, copy => $"Subarray({QSharp.Of(copy)}, qubits)")}}
            }

            operation Prepare(qubits : Qubit[]) : Unit is Adj {
                let fold = {{QSharp.Of(Preparation)}};
                PrepareAmplitudes(fold, qubits);
            }

            operation Interfere(qubits : Qubit[]) : Unit is Adj {
                {{interference}}
            }

            {{Evolution.Operation}}

            """;
    }

    private CircuitCost Count(double time)
    {
        var tally = new GateTally(Qubits);
        Preparation.Count(tally, adjoint: true);
        foreach (var copy in Copies)
        {
            tally.On(copy, () => Evolution.Count(tally, time));
            tally.On(copy, () => Observable?.Count(tally));
        }

        if (Observable is not null)
        {
            if (Register.Copies == 2)
            {
                tally.Cnot(Pivot, Evolution.Layout.Qubits + Pivot);
            }

            tally.Clifford(Pivot);
        }

        return tally.ToCost(RegisterQubits, Qubits);
    }
}
