using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Rows of G with consecutive positions. They are stored by length, so that the processor predicts where each one ends,
/// and four of one length are summed side by side.
/// </summary>
/// <param name="first">The position of the first row.</param>
/// <param name="rows">Each stored row's distance from the first.</param>
/// <param name="rowsOfLength">How many rows have 0, 1, 2, ... entries.</param>
/// <param name="entries">The rows' entries, end to end.</param>
internal sealed unsafe class RowBlock(int first, ushort[] rows, int[] rowsOfLength, ArraySegment<uint> entries)
{
    /// <summary>target = product · G · source + kept · target on these rows. Returns the squared norm of what it wrote.</summary>
    public double Apply<TFormat>(TFormat format, double[] source, double[] target, double[] values, double product, double kept)
        where TFormat : struct, IEntryFormat
    {
        var squaredNorm = 0.0;
        fixed (double* x = source, y = target, value = values)
        fixed (uint* start = entries.Array)
        fixed (ushort* order = rows)
        {
            var entry = start + entries.Offset;
            var row = order;
            for (var length = 0; length < rowsOfLength.Length; length++)
            {
                var run = new Run(entry, row, rowsOfLength[length], length * format.Words);
                squaredNorm += run.Count == 0 ? 0 : Apply(format, run, x, y + first, value, product, kept);
                entry += run.Count * run.Words;
                row += run.Count;
            }
        }

        return squaredNorm;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Apply<TFormat>(TFormat format, Run run, double* x, double* y, double* value, double product, double kept)
        where TFormat : struct, IEntryFormat
    {
        var squaredNorm = 0.0;
        var entry = run.Entries;
        var words = run.Words;
        var row = run.Rows;
        for (var last = row + run.Count - 4; row <= last; row += 4, entry += 3 * words)
        {
            double a = 0, b = 0, c = 0, d = 0;
            for (uint* end = entry + words, third = entry + (2 * words); entry < end; entry += format.Words, third += format.Words)
            {
                a += format.Times(entry, x, value);
                b += format.Times(entry + words, x, value);
                c += format.Times(third, x, value);
                d += format.Times(third + words, x, value);
            }

            y[row[0]] = a = (product * a) + (kept * y[row[0]]);
            y[row[1]] = b = (product * b) + (kept * y[row[1]]);
            y[row[2]] = c = (product * c) + (kept * y[row[2]]);
            y[row[3]] = d = (product * d) + (kept * y[row[3]]);
            squaredNorm += (a * a) + (b * b) + ((c * c) + (d * d));
        }

        for (; row < run.Rows + run.Count; row++)
        {
            var sum = 0.0;
            for (var end = entry + words; entry < end; entry += format.Words)
            {
                sum += format.Times(entry, x, value);
            }

            y[*row] = sum = (product * sum) + (kept * y[*row]);
            squaredNorm += sum * sum;
        }

        return squaredNorm;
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
