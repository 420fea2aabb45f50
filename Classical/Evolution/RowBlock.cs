using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Rows of G with consecutive positions. They are stored by length, so that the processor predicts where each one ends,
/// and an entry is one word: a position, shifted over the code of its value.
/// </summary>
/// <param name="first">The position of the first row.</param>
/// <param name="rows">Each stored row's distance from the first.</param>
/// <param name="rowsOfLength">How many rows have 0, 1, 2, ... entries.</param>
/// <param name="entries">The rows' entries, end to end.</param>
internal sealed class RowBlock(int first, ushort[] rows, int[] rowsOfLength, uint[] entries)
{
    /// <summary>The width of a code that takes a word of its own, after its position.</summary>
    public const int WholeWord = 32;

    /// <summary>target = product · G · source + kept · target on these rows. Returns the squared norm of what it wrote.</summary>
    public unsafe double Apply(double[] source, double[] target, double[] values, int codeBits, double product, double kept)
    {
        var squaredNorm = 0.0;
        fixed (double* x = source, y = target, value = values)
        fixed (uint* start = entries)
        fixed (ushort* order = rows)
        {
            var entry = start;
            var row = order;
            for (var length = 0; length < rowsOfLength.Length; length++)
            {
                for (var end = row + rowsOfLength[length]; row < end; row++)
                {
                    var sum = codeBits == WholeWord ? WideSum(ref entry, length, x, value) : Sum(ref entry, length, x, value, codeBits);
                    var result = y + first + *row;
                    *result = (product * sum) + (kept * *result);
                    squaredNorm += *result * *result;
                }
            }
        }

        return squaredNorm;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe double Sum(ref uint* entry, int length, double* x, double* value, int codeBits)
    {
        var codeMask = (1u << codeBits) - 1;
        var sum = 0.0;
        for (var end = entry + length; entry < end; entry++)
        {
            sum += value[*entry & codeMask] * x[*entry >> codeBits];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe double WideSum(ref uint* entry, int length, double* x, double* value)
    {
        var sum = 0.0;
        for (var end = entry + (2 * length); entry < end; entry += 2)
        {
            sum += value[entry[1]] * x[entry[0]];
        }

        return sum;
    }
}
