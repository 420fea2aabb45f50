using System.Numerics;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// Places the operators of a Pauli basis so that many links of one matching join indices that differ by the same mask.
/// Such links share their CNOTs, one multiplexor, and the leading tests of their patterns.
/// </summary>
internal static class MaskSharing
{
    private const int MasksTried = 48;

    public static int[] Indices(int dimension, int qubits, IReadOnlyList<GeneratorEntry[]> matchings, RunControl control)
    {
        var neighbours = new List<(int Operator, int Matching)>[dimension];
        for (var k = 0; k < dimension; k++)
        {
            neighbours[k] = [];
        }

        foreach (var (matching, entries) in matchings.Index())
        {
            foreach (var entry in entries)
            {
                neighbours[Math.Max(entry.Row, entry.Column)].Add((Math.Min(entry.Row, entry.Column), matching));
            }
        }

        var uses = matchings.Select(_ => new Dictionary<int, int>()).ToArray();
        var (indices, taken) = (new int[dimension], new bool[1 << qubits]);
        taken[0] = true;
        var firstFree = 1;
        for (var k = 0; k < dimension; k++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            while (taken[firstFree])
            {
                firstFree++;
            }

            var placed = neighbours[k];
            var near = placed.SelectMany(link => uses[link.Matching].Keys.Take(MasksTried)
                .Concat(Enumerable.Range(0, qubits).Select(bit => 1 << bit))
                .Select(mask => indices[link.Operator] ^ mask));
            indices[k] = near.Where(index => !taken[index]).Append(firstFree).MaxBy(index => Score(index, placed));
            taken[indices[k]] = true;
            foreach (var (other, matching) in placed)
            {
                var mask = indices[k] ^ indices[other];
                uses[matching][mask] = uses[matching].GetValueOrDefault(mask) + 1;
            }
        }

        return indices;

        // Roughly the gates saved: a new mask costs two CNOTs a bit, and each doubling of a group saves a level of tests.
        double Score(int index, List<(int Operator, int Matching)> placed)
        {
            var score = 0.0;
            foreach (var (other, matching) in placed)
            {
                var mask = index ^ indices[other];
                score += uses[matching].TryGetValue(mask, out var count)
                    ? 6 + (3 * Math.Log2(count))
                    : -2 * BitOperations.PopCount((uint)mask);
            }

            return score;
        }
    }
}
