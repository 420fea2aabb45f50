using System.Numerics;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>
/// The programs that measure one share of a value, at any time: Q# source, gate counts, and a rule from outcomes to the share.
/// Simulation, shots, mitigation, export, estimates and Azure know nothing else of a circuit.
/// </summary>
internal abstract class CircuitPart
{
    public abstract CircuitDesign Design { get; }

    public abstract int Qubits { get; }

    /// <summary>A shot counts only if every qubit after this many is |0⟩, so the simulator hands over no other amplitudes.</summary>
    public virtual int RegisterQubits => Qubits;

    /// <summary>
    /// Q# that declares <c>Prepare(qubits)</c>, <c>Evolve(argument, qubits)</c> and the adjointable <c>Interfere(qubits)</c>.
    /// A program applies the three, and measures every qubit. They may import the library.
    /// </summary>
    public abstract string Source { get; }

    /// <summary>The Q# argument of <c>Evolve</c> for this time.</summary>
    public abstract string Argument(double time);

    public abstract CircuitCost CostAt(double time);

    public abstract Readout ReadoutAt(double time);

    /// <summary>The calibration for the times at these places, whose programs have the same gates.</summary>
    public abstract Calibration Calibrate(int[] points, IReadOnlyList<double> times, RunControl control);

    /// <summary>The chance that every ancilla is found in |0⟩.</summary>
    public virtual double SuccessProbability(double time) => 1;

    /// <summary>The mean square of a noiseless shot with this mean, or a bound on it. Both are before the readout's scale.</summary>
    public virtual double MeanSquare(double mean, double time) => SuccessProbability(time);

    /// <summary>Those of the outcomes that are read, in an order that does not depend on their probabilities.</summary>
    public virtual IEnumerable<string> Counted(IEnumerable<string> outcomes, double time) => ReadoutAt(time).Among(outcomes);

    /// <summary>The share at each time, if a classical method gives it. The simulator's values are held to it.</summary>
    public virtual double[]? ClassicalValues(IReadOnlyList<double> times, RunControl control) => null;

    /// <summary>From the evolved state at each time in turn to its largest difference from a classical one, if there is one.</summary>
    public virtual Func<Dictionary<string, Complex>, double, double>? AmplitudeCheck(RunControl control) => null;

    /// <summary>The most amplitudes that the simulator has to hold.</summary>
    public virtual double Amplitudes(bool isNoisy) => Math.Pow(2, Qubits);

    /// <summary>The body of a Q# operation that calls <c>Observe</c> on the evolved state at each time.</summary>
    public virtual string Curve(IReadOnlyList<double> times) => Invariant($$"""
        for argument in {{QSharp.Lines(times, Argument)}} {
                use qubits = Qubit[{{Qubits}}];
                Prepare(qubits);
                Evolve(argument, qubits);
                Observe(qubits);
                ResetAll(qubits);
            }
        """);

    /// <summary>The work of <see cref="Curve"/>, in programs for the last time.</summary>
    public virtual double CurveWork(IReadOnlyList<double> times) => times.Count;

    /// <summary>Numbers the stretches of a curve that can be simulated side by side with no work repeated.</summary>
    public virtual int Share(int point, double time) => point;
}
