namespace QuantumShadow.Classical;

/// <summary>
/// Shows in milliseconds that a closure is vast. If m terms on disjoint sites anticommute with a string, its closure holds
/// its 2^m products with them. A random walk finds strings with a large m long before a search by layers would.
/// </summary>
internal static class ClosureProbe
{
    private const int Steps = 1000;
    private const int StepsBetweenCounts = 50;
    private const int LargestExponent = 62;

    /// <summary>A number of strings that the closure of a string under some terms is certain to reach.</summary>
    public static double LeastSize(TermIndex terms, TermRange range, PauliString start)
    {
        var pauli = start;
        var m = 0;
        int[] buffer = [];
        for (var step = 1; step <= Steps && m < LargestExponent; step++)
        {
            var choices = terms.Anticommuting(pauli.Packed, range, ref buffer);
            if (choices.IsEmpty)
            {
                break;
            }

            if (step % StepsBetweenCounts == 0)
            {
                m = Math.Max(m, CountDisjoint(terms, choices.ToArray()));
            }

            // The longer of two random neighbours: a drift towards long strings.
            var first = (terms[Draw(choices, seed: (ulong)step)] * pauli).Operator;
            var second = (terms[Draw(choices, seed: ~(ulong)step)] * pauli).Operator;
            pauli = first.Weight >= second.Weight ? first : second;
        }

        return Math.Pow(2, Math.Min(m, LargestExponent));
    }

    private static int Draw(ReadOnlySpan<int> choices, ulong seed)
    {
        var random = Bits.Mix(seed) >> 32;
        return choices[(int)(random % (ulong)choices.Length)];
    }

    private static int CountDisjoint(TermIndex terms, int[] choices)
    {
        var taken = new HashSet<int>();
        var count = 0;
        foreach (var pauli in choices.Select(term => terms[term]).OrderBy(pauli => pauli.Weight))
        {
            int[] sites = [.. pauli.Factors.Select(factor => factor.Site)];
            if (!taken.Overlaps(sites))
            {
                taken.UnionWith(sites);
                count++;
            }
        }

        return count;
    }
}
