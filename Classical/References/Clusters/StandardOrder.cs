namespace QuantumShadow.Classical;

/// <summary>
/// Numbers a cluster's sites by what surrounds them, so that its reflections and rotations become one system. Sites are coloured
/// by their state, and then again and again by their terms and the colours in those. A poor numbering only costs a second
/// solution.
/// </summary>
internal static class StandardOrder
{
    /// <summary>The sites in standard order. Where a symmetry leaves a choice, the measured string settles it.</summary>
    public static int[] Of(ClusterSystem system, PauliString measured)
    {
        var (colours, order) = (new ulong[system.Sites], new int[system.Sites]);
        for (var site = 0; site < system.Sites; site++)
        {
            (colours[site], order[site]) = (Bits.Mix(system.Letters[site]), site);
        }

        Spread(colours, (system.Correlator?.With ?? PauliSum.Zero).Span);
        ulong[] marked = [.. colours];
        Spread(marked, [new PauliTerm(1, measured)]);
        while (true)
        {
            Refine(colours, system.Hamiltonian);
            if (FirstShared(colours) is not { } shared)
            {
                Array.Sort(colours, order);
                return order;
            }

            Refine(marked, system.Hamiltonian);
            var chosen = Array.IndexOf(colours, shared);
            for (var site = chosen; site < colours.Length; site++)
            {
                chosen = colours[site] == shared && marked[site] < marked[chosen] ? site : chosen;
            }

            (colours[chosen], marked[chosen]) = (Bits.Mix(~shared), Bits.Mix(~marked[chosen]));
        }
    }

    private static void Refine(ulong[] colours, PauliSum hamiltonian)
    {
        for (int before = 0, after = CountDistinct(colours); after > before; (before, after) = (after, CountDistinct(colours)))
        {
            Spread(colours, hamiltonian.Span);
        }
    }

    private static void Spread(ulong[] colours, ReadOnlySpan<PauliTerm> terms)
    {
        Span<ulong> before = stackalloc ulong[colours.Length];
        colours.CopyTo(before);
        Colours.Refine(before, terms, colours);
    }

    private static int CountDistinct(ulong[] colours)
    {
        var count = 0;
        for (var site = 0; site < colours.Length; site++)
        {
            count += Array.IndexOf(colours, colours[site]) == site ? 1 : 0;
        }

        return count;
    }

    /// <summary>The lowest colour that two sites have, if any.</summary>
    private static ulong? FirstShared(ulong[] colours)
    {
        ulong? lowest = null;
        for (var site = 0; site < colours.Length; site++)
        {
            lowest = Array.IndexOf(colours, colours[site]) < site && !(lowest < colours[site]) ? colours[site] : lowest;
        }

        return lowest;
    }
}
