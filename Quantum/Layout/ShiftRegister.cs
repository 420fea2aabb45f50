namespace QuantumShadow.Quantum;

/// <summary>
/// Lays a chain out along the orbit of a linear-feedback shift register. Qubit 0 tells operators 2j and 2j + 1 apart, and
/// the others hold step j of the orbit. Stepping it where qubit 0 is |1⟩ puts 2j + 1 beside 2j + 2. That takes one Toffoli
/// gate a qubit and no work qubit, where a binary increment needs either work qubits or many more gates.
/// </summary>
internal sealed class ShiftRegister
{
    private const int Start = 0b10;

    private readonly (int From, int To)[] _taps;

    private ShiftRegister((int From, int To)[] taps) => _taps = taps;

    /// <summary>The first of a small family whose orbit holds the chain, if there is one.</summary>
    public static ShiftRegister? Find(int qubits, int dimension)
    {
        var steps = (Math.Min(dimension, (1 << qubits) - 2) + 1) / 2;
        return Candidates(qubits - 1).FirstOrDefault(shift => shift.Orbit().Take(steps).Count() == steps);
    }

    /// <summary>One step of the orbit, where <paramref name="control"/> is |1⟩.</summary>
    public NotGate[] Gates(int control) => [.. _taps.Select(tap => new NotGate([control, tap.From], tap.To))];

    /// <summary>No orbit passes through zero, so the last operator of a full register sits beside the spare.</summary>
    public int[] Indices(int dimension) =>
        dimension == 1 ? [1] : [.. Orbit().SelectMany(step => new[] { step, step | 1 }).Append(1).Take(dimension)];

    /// <summary>Rings in which each qubit is added to the next, in several orders, and then with one tap more.</summary>
    private static IEnumerable<ShiftRegister> Candidates(int bits)
    {
        if (bits < 2)
        {
            return [new ShiftRegister([])];
        }

        var qubits = Enumerable.Range(1, bits).ToArray();
        var ring = Array.ConvertAll(qubits, qubit => (qubit, (qubit % bits) + 1));
        var extras = from source in qubits from target in qubits where source != target select new[] { (source, target) };
        return
            from extra in extras.Prepend([])
            from reversed in qubits
            select new ShiftRegister([.. ring[..reversed].Reverse(), .. ring[reversed..], .. extra]);
    }

    private IEnumerable<int> Orbit()
    {
        var (gates, index) = (Gates(0), Start | 1);
        do
        {
            yield return index & ~1;
            index = NotGate.Route(gates, index);
        }
        while (index != (Start | 1));
    }
}
