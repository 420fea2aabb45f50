using System.Numerics;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// Which basis state holds each operator, and the rotations that a matching becomes there. Index 0 is the spare.
/// The choice is free, and decides how many gates bring two linked operators next to each other.
/// </summary>
internal sealed class RegisterLayout
{
    private readonly ShiftRegister? _shift;
    private readonly bool _mayUseWork;

    private RegisterLayout(int[] indices, ShiftRegister? shift, bool mayUseWork) =>
        (Indices, _shift, _mayUseWork) = (indices, shift, mayUseWork);

    /// <summary>The basis state of each operator.</summary>
    public int[] Indices { get; }

    public int Qubits => QubitsFor(Indices.Length);

    public static int QubitsFor(int dimension) => BitOperations.Log2((uint)dimension) + 1;

    /// <summary>Operator k at index k + 1.</summary>
    public static RegisterLayout InOrder(int dimension) => new([.. Enumerable.Range(1, dimension)], null, mayUseWork: false);

    public static RegisterLayout For(Generator generator, IReadOnlyList<GeneratorEntry[]> matchings, RunControl control)
    {
        var (dimension, qubits) = (generator.Dimension, QubitsFor(generator.Dimension));
        return generator.IsChain && ShiftRegister.Find(qubits, dimension) is { } shift
            ? new RegisterLayout(shift.Indices(dimension), shift, mayUseWork: false)
            : new RegisterLayout(MaskSharing.Indices(dimension, qubits, matchings, control), null, mayUseWork: true);
    }

    /// <summary>exp(M), for one matching M.</summary>
    public Planes[] Rotations(GeneratorEntry[] matching) =>
        Rotations([.. matching.Select(entry => Place(entry, 0))], [0, .. Indices], Qubits, _shift?.Gates(0));

    /// <summary>exp(Σ |m⟩⟨m| ⊗ M_m), with m held by a selector that follows the register.</summary>
    /// <param name="matchings">The M_m.</param>
    /// <param name="selectorQubits">The selector's width.</param>
    /// <param name="workQubit">A qubit in |0⟩, which a chain uses to shift under its second matching alone.</param>
    public Planes[] SelectedRotations(IReadOnlyList<GeneratorEntry[]> matchings, int selectorQubits, int workQubit)
    {
        var choices = Enumerable.Range(0, matchings.Count).ToArray();
        var both = new NotGate([0, Qubits], workQubit);
        return Rotations(
            [.. choices.SelectMany(choice => matchings[choice].Select(entry => Place(entry, choice)))],
            [.. choices.SelectMany(choice => Indices.Prepend(0).Select(index => index | (choice << Qubits)))],
            Qubits + selectorQubits,
            selectorQubits == 1 && _shift?.Gates(workQubit) is [_, ..] gates ? [both, .. gates, both] : null);
    }

    private GeneratorEntry Place(GeneratorEntry entry, int choice) =>
        new(Indices[entry.Row] | (choice << Qubits), Indices[entry.Column] | (choice << Qubits), entry.Value);

    private Planes[] Rotations(GeneratorEntry[] links, int[] occupied, int width, NotGate[]? shift)
    {
        var planes = new List<Planes>();
        var shifted = links.ToLookup(
            link => shift is not null && (NotGate.Route(shift, link.Row) ^ NotGate.Route(shift, link.Column)) == 1);
        if (shifted[true].Any())
        {
            planes.Add(Turn([.. shifted[true]], shift!, 0));
        }

        // CNOTs from one of the bits in which two indices differ clear the others.
        foreach (var group in shifted[false].GroupBy(link => link.Row ^ link.Column))
        {
            var target = BitOperations.TrailingZeroCount(group.Key);
            var others = Enumerable.Range(target + 1, width - target - 1).Where(qubit => ((group.Key >> qubit) & 1) == 1);
            planes.Add(Turn([.. group], [.. others.Select(qubit => new NotGate([target], qubit))], target));
        }

        return [.. planes];

        Planes Turn(GeneratorEntry[] group, NotGate[] routing, int target)
        {
            var bit = 1 << target;
            var angles = new Dictionary<int, double>();
            foreach (var link in group)
            {
                // Ry(θ) = exp(θ/2 (|1⟩⟨0| - |0⟩⟨1|)).
                var row = NotGate.Route(routing, link.Row);
                angles[row & ~bit] = ((row & bit) == 0 ? -2 : 2) * link.Value;
            }

            if (_mayUseWork && PatternsPay(group.Length, occupied.Length, width))
            {
                return new Planes(routing, Multiplexor.ByPatterns(target, width, angles));
            }

            Array.ForEach(occupied, index => angles.TryAdd(NotGate.Route(routing, index) & ~bit, 0));
            return new Planes(routing, Multiplexor.ByParities(target, width, angles));
        }
    }

    // A pattern takes about three gates for each control that it does not share, and a parity two. A rotation counts twice.
    private static bool PatternsPay(int patterns, int occupied, int width) =>
        width >= 3 && patterns * ((3 * (width - 1 - Math.Log2(patterns))) + 4) < 3.0 * Math.Min(occupied, 1 << (width - 1));
}
