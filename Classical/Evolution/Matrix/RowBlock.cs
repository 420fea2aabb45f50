using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QuantumShadow.Classical;

/// <summary>
/// Rows of G, or tiles of rows, with consecutive positions. They are stored by length, so that the processor predicts where each
/// one ends, and four of one length are summed side by side.
/// </summary>
/// <param name="first">The position of the first row.</param>
/// <param name="rows">Each stored row's distance from the first.</param>
/// <param name="rowsOfLength">How many rows have 0, 1, 2, ... entries.</param>
/// <param name="entries">The rows' entries, end to end.</param>
internal sealed unsafe class RowBlock(int first, ushort[] rows, int[] rowsOfLength, ArraySegment<uint> entries)
{
    /// <summary>How many words ahead the product prefetches. That many must be readable after a block's own.</summary>
    public const int LookAhead = 256;

    /// <summary>target = product · G · source + kept · target on these rows. Returns the squared norm of what it wrote.</summary>
    [SkipLocalsInit]
    public double Apply<TLanes, TFormat>(
        TFormat format, double[] source, double[] target, double[] values, double product, double kept)
        where TLanes : struct, ILanes<TLanes>
        where TFormat : struct, IEntryFormat
    {
        // The rows are written out of order, which is slow in memory that another core has read; so they are worked in a copy.
        var own = target.AsSpan(first, rows.Length * default(TLanes).Width);
        Span<double> copy = stackalloc double[own.Length];
        own.CopyTo(copy);
        var squaredNorm = 0.0;
        fixed (double* x = source, y = copy, value = values)
        fixed (uint* start = entries.Array)
        fixed (ushort* order = rows)
        {
            var entry = start + entries.Offset;
            var row = order;
            for (var length = 0; length < rowsOfLength.Length; length++)
            {
                var run = new Run(entry, row, rowsOfLength[length], length * format.Words);
                squaredNorm += run.Count == 0 ? 0 : Apply<TLanes, TFormat>(format, run, x, y, value, product, kept);
                entry += run.Count * run.Words;
                row += run.Count;
            }
        }

        copy.CopyTo(own);
        return squaredNorm;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Apply<TLanes, TFormat>(
        TFormat format, Run run, double* x, double* y, double* value, double product, double kept)
        where TLanes : struct, ILanes<TLanes>
        where TFormat : struct, IEntryFormat
    {
        var squares = default(TLanes);
        var entry = run.Entries;
        var words = run.Words;
        var row = run.Rows;
        var ahead = entry + LookAhead;

        // Four rows at once, whose sums do not wait for each other; then the rows that are left over.
        for (var last = row + run.Count - 4; row <= last; row += 4, entry += 3 * words)
        {
            TLanes a = default, b = default, c = default, d = default;
            var third = entry + (2 * words);
            for (var end = entry + words; entry < end; entry += format.Words, third += format.Words)
            {
                Prefetch(x + format.Position(ahead));
                Prefetch(x + format.Position(ahead + format.Words));
                Prefetch(x + format.Position(ahead + (2 * format.Words)));
                Prefetch(x + format.Position(ahead + (3 * format.Words)));
                ahead += 4 * format.Words;
                a = a.Plus(format.Position(entry), format.Code(entry), x, value);
                b = b.Plus(format.Position(entry + words), format.Code(entry + words), x, value);
                c = c.Plus(format.Position(third), format.Code(third), x, value);
                d = d.Plus(format.Position(third + words), format.Code(third + words), x, value);
            }

            squares = a.Store(y, row[0], product, kept, squares);
            squares = b.Store(y, row[1], product, kept, squares);
            squares = c.Store(y, row[2], product, kept, squares);
            squares = d.Store(y, row[3], product, kept, squares);
        }

        for (; row < run.Rows + run.Count; row++)
        {
            var sum = default(TLanes);
            for (var end = entry + words; entry < end; entry += format.Words)
            {
                sum = sum.Plus(format.Position(entry), format.Code(entry), x, value);
            }

            squares = sum.Store(y, *row, product, kept, squares);
        }

        return squares.Total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>Rows whose entries take the same number of words.</summary>
    private readonly struct Run(uint* entries, ushort* rows, nint count, nint words)
    {
        public uint* Entries { get; } = entries;

        public ushort* Rows { get; } = rows;

        public nint Count { get; } = count;

        public nint Words { get; } = words;
    }
}
