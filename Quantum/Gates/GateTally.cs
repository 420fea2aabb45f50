using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// Counts a circuit's gates and depth without unrolling it. Each table type walks the gates that its Q# operation applies;
/// tests hold these counts to the QIR that the QDK makes.
/// </summary>
internal sealed class GateTally(int qubits)
{
    // A Toffoli gate is six CNOTs, seven T gates and two Hadamards.
    private const int CnotsInToffoli = 6;
    private const int SinglesInToffoli = 9;
    private const int MostPasses = 4;

    private readonly long[] _depth = new long[qubits];
    private readonly long[] _rotationDepth = new long[qubits];
    private (long Cliffords, long TGates, long Rotations, long Cnots, long Toffolis) _gates;

    // The circuit's qubits that the present operation's places stand for.
    private int[] _wires = [.. Enumerable.Range(0, qubits)];

    public int Width => _wires.Length;

    /// <summary>Counts an operation that is handed these qubits as its own array.</summary>
    public void On(int[] places, Action operation)
    {
        var outer = _wires;
        _wires = Array.ConvertAll(places, place => outer[place]);
        operation();
        _wires = outer;
    }

    public void Clifford(int qubit, int count = 1)
    {
        _gates.Cliffords += count;
        _depth[_wires[qubit]] += count;
    }

    /// <summary>A rotation. As in the resource estimator, multiples of π/4 are T gates and Clifford gates.</summary>
    public void Rotation(int qubit, double angle)
    {
        var eighths = Math.Round(angle / (Math.PI / 4));
        if (Math.Abs((eighths * Math.PI / 4) - angle) > 2.3e-16)
        {
            _gates.Rotations++;
            _rotationDepth[_wires[qubit]]++;
        }
        else if (eighths % 2 == 0)
        {
            _gates.Cliffords++;
        }
        else
        {
            _gates.TGates++;
        }

        _depth[_wires[qubit]]++;
    }

    public void Cnot(int control, int target)
    {
        _gates.Cnots++;
        Join(_wires[control], _wires[control], _wires[target]);
    }

    public void Parity(ReadOnlySpan<int> controls, int target)
    {
        foreach (var control in controls)
        {
            Cnot(control, target);
        }
    }

    public void Toffoli(int first, int second, int target)
    {
        _gates.Toffolis++;
        Join(_wires[first], _wires[second], _wires[target]);
    }

    /// <summary>
    /// Counts the same gates many times over, from a few passes. Depth is exact once a pass delays all the qubits that it
    /// touches alike, and otherwise continues at the rate of the last pass.
    /// </summary>
    public void Repeat(long times, Action gates)
    {
        for (var pass = 1; pass <= times; pass++)
        {
            var (before, depth, rotationDepth) = (_gates, _depth.ToArray(), _rotationDepth.ToArray());
            gates();
            if (pass == MostPasses || (IsSteady(depth, _depth) && IsSteady(rotationDepth, _rotationDepth)))
            {
                var left = times - pass;
                _gates = (
                    Continue(before.Cliffords, _gates.Cliffords, left),
                    Continue(before.TGates, _gates.TGates, left),
                    Continue(before.Rotations, _gates.Rotations, left),
                    Continue(before.Cnots, _gates.Cnots, left),
                    Continue(before.Toffolis, _gates.Toffolis, left));
                for (var qubit = 0; qubit < qubits; qubit++)
                {
                    _depth[qubit] = Continue(depth[qubit], _depth[qubit], left);
                    _rotationDepth[qubit] = Continue(rotationDepth[qubit], _rotationDepth[qubit], left);
                }

                return;
            }
        }
    }

    public CircuitCost ToCost(int registerQubits, int measurements) => new()
    {
        RegisterQubits = registerQubits,
        Qubits = qubits,
        OneQubitGates = _gates.Cliffords + _gates.TGates + _gates.Rotations + (SinglesInToffoli * _gates.Toffolis),
        TwoQubitGates = _gates.Cnots + (CnotsInToffoli * _gates.Toffolis),
        Rotations = _gates.Rotations,
        TGates = _gates.TGates,
        Toffolis = _gates.Toffolis,
        Measurements = measurements,
        Depth = _depth.DefaultIfEmpty().Max(),
        RotationDepth = _rotationDepth.DefaultIfEmpty().Max(),
        Instructions = _gates.Cliffords + _gates.TGates + _gates.Rotations + _gates.Cnots + _gates.Toffolis,
    };

    private static long Continue(long before, long after, long passes) => (double)(after - before) * passes < 1e15
        ? after + ((after - before) * passes)
        : throw new LimitExceededException("The circuit has over 1e15 gates. Shorten time.end, or loosen circuit.precision.");

    private static bool IsSteady(long[] before, long[] after) =>
        after.Zip(before, (now, then) => now - then).Where(delay => delay != 0).Distinct().Count() <= 1;

    private void Join(int a, int b, int c)
    {
        _depth[a] = _depth[b] = _depth[c] = Math.Max(_depth[a], Math.Max(_depth[b], _depth[c])) + 1;
        _rotationDepth[a] = _rotationDepth[b] = _rotationDepth[c] =
            Math.Max(_rotationDepth[a], Math.Max(_rotationDepth[b], _rotationDepth[c]));
    }
}
