using System.Numerics;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>The tables of a block encoding of H_S / α. See BlockEncodings.qs.</summary>
internal sealed class BlockEncoding
{
    public BlockEncoding(Generator generator, RunControl control)
    {
        var byTerm = generator.Matchings();
        Layout = RegisterLayout.For(generator, byTerm, control);
        var matchings = generator.IsChain
            ? byTerm
            : new[] { Recolour(byTerm, generator.Dimension), byTerm }.MinBy(sets => sets.Sum(Largest))!;
        double[] weights = [.. matchings.Select(Largest)];
        Alpha = weights.Sum();
        SelectorQubits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)weights.Length));
        Weights = Fold.ToZero(weights.Select((weight, choice) => (choice, Math.Sqrt(weight))), SelectorQubits);

        var angles = matchings.Zip(
            weights, (set, weight) => Array.ConvertAll(set, entry => entry with { Value = Math.Asin(entry.Value / weight) }));
        var firstWork = Layout.Qubits + BlockQubits;
        Angles = Layout.SelectedRotations([.. angles], SelectorQubits, firstWork);
        WorkQubits = Angles.Max(planes => planes.Routing.Any(gate => gate.Target == firstWork) ? 1 : planes.Rotation.WorkQubits);
    }

    public RegisterLayout Layout { get; }

    public double Alpha { get; }

    public int SelectorQubits { get; }

    /// <summary>The selector and the sign qubit.</summary>
    public int BlockQubits => SelectorQubits + 1;

    public int WorkQubits { get; }

    public Fold Weights { get; }

    public Planes[] Angles { get; }

    /// <summary>Counts the gates of <c>ApplyBlockEncoding</c>, on these qubits, with one control or none.</summary>
    public void Count(GateTally tally, int[] qubits, int? control)
    {
        var sign = Layout.Qubits + SelectorQubits;
        tally.On(qubits[Layout.Qubits..], () => Weights.Count(tally, adjoint: true));
        tally.Clifford(qubits[sign], 2);
        tally.On(qubits, () => Planes.Count(Angles, tally, control is null ? 1 : 0.5, [sign]));
        if (control is { } qubit)
        {
            tally.Cnot(qubit, qubits[sign]);
            tally.On(qubits, () => Planes.Count(Angles, tally, 0.5, [sign], adjoint: true));
        }
        else
        {
            tally.Clifford(qubits[sign]);
        }

        tally.Clifford(qubits[sign], 2);
        tally.On(qubits[Layout.Qubits..], () => Weights.Count(tally));
    }

    private static double Largest(GeneratorEntry[] matching) => matching.Max(entry => Math.Abs(entry.Value));

    /// <summary>
    /// Most strings commute with most terms, so the entries fit into far fewer matchings than H has terms. That lowers α,
    /// and with it the degree. Each entry, largest first, joins the first matching where both its ends are free.
    /// </summary>
    private static List<GeneratorEntry[]> Recolour(IEnumerable<GeneratorEntry[]> matchings, int dimension)
    {
        var colours = new List<(List<GeneratorEntry> Entries, bool[] Used)>();
        foreach (var entry in matchings.SelectMany(set => set).OrderByDescending(entry => Math.Abs(entry.Value)))
        {
            var colour = colours.FindIndex(set => !set.Used[entry.Row] && !set.Used[entry.Column]);
            if (colour < 0)
            {
                colour = colours.Count;
                colours.Add(([], new bool[dimension]));
            }

            colours[colour].Entries.Add(entry);
            colours[colour].Used[entry.Row] = colours[colour].Used[entry.Column] = true;
        }

        return colours.ConvertAll(set => set.Entries.ToArray());
    }
}
