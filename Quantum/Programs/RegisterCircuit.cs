using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// Preparation, evolution and readout of one register, for any time. Its qubits are each copy's register,
/// then each copy's ancillas, then the work qubits.
/// </summary>
internal sealed class RegisterCircuit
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

    public int RegisterQubits => Register.Copies * Evolution.Layout.Qubits;

    public int Qubits => RegisterQubits + (Register.Copies * Evolution.Ancillas) + Evolution.WorkQubits;

    /// <summary>The basis states that the readout needs: plus and minus, or every entry of a bare shadow state.</summary>
    public int[] ReadIndices =>
        Observable is null ? Indices : Register.Copies == 1 && Observable.Sign < 0 ? [1 << Pivot, 0] : [0, 1 << Pivot];

    /// <summary>For each copy, the qubits that the evolution acts on.</summary>
    public IEnumerable<int[]> Copies => Enumerable.Range(0, Register.Copies).Select(copy => (int[])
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

    /// <summary>The chance that every ancilla is found in |0⟩.</summary>
    public double SuccessProbability(double time) => Math.Pow(Evolution.Amplitude(time), 2 * Register.Copies);

    /// <summary>A basis state of the registers, with all other qubits in |0⟩, as the program returns it.</summary>
    public string Outcome(int index) =>
        string.Concat(Enumerable.Range(0, Qubits).Select(
            qubit => qubit < RegisterQubits && ((index >> qubit) & 1) == 1 ? '1' : '0'));

    public Readout ReadoutAt(double time) =>
        new(Outcome(ReadIndices[0]), Outcome(ReadIndices[1]), Scale / SuccessProbability(time));

    public CircuitCost CostAt(double time) => _costs.GetOrAdd(time, Count);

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
