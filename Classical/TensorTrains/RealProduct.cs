using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>The product of real matrices that are stored by rows. MathNet's is several times slower without a native BLAS.</summary>
internal static unsafe class RealProduct
{
    // A tile of the result, four rows by two vectors, stays in registers while a panel of the right factor stays in the cache.
    private const int TileRows = 4;
    private const int PanelDepth = 256;

    private static int TileColumns => 2 * Vector<double>.Count;

    /// <summary>result += factor · left · right, for each of the matrices that lie end to end in right and in result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(double factor, double[] left, double[] right, double[] result, (int Rows, int Inner, int Columns) shape)
    {
        var (rows, inner, columns) = shape;
        var count = result.Length / Math.Max(1, rows * columns);
        if (left.Length != rows * inner || right.Length != count * inner * columns || result.Length != count * rows * columns)
        {
            throw new ArgumentException("The matrices do not have this shape.", nameof(shape));
        }

        fixed (double* a = left, b = right, c = result)
        {
            for (var matrix = 0; matrix < count; matrix++)
            {
                Add(factor, a, b + (matrix * inner * columns), c + (matrix * rows * columns), shape);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void Add(double factor, double* left, double* right, double* result, (int Rows, int Inner, int Columns) shape)
    {
        var (rows, inner, columns) = shape;
        var panel = stackalloc double[PanelDepth * TileColumns];
        for (var start = 0; start < inner; start += PanelDepth)
        {
            var depth = Math.Min(PanelDepth, inner - start);
            for (var column = 0; column < columns; column += TileColumns)
            {
                var width = Math.Min(TileColumns, columns - column);
                for (var k = 0; k < depth; k++)
                {
                    Pack(factor, right + ((start + k) * columns) + column, width, panel + (k * TileColumns));
                }

                for (var row = 0; row < rows; row += TileRows)
                {
                    var height = Math.Min(TileRows, rows - row);
                    AddTile(left + (row * inner) + start, inner, panel, depth, result + (row * columns) + column, columns, height, width);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack(double factor, double* from, int width, double* to)
    {
        if (width == TileColumns)
        {
            (factor * Vector.Load(from)).Store(to);
            (factor * Vector.Load(from + Vector<double>.Count)).Store(to + Vector<double>.Count);
            return;
        }

        Vector<double>.Zero.Store(to);
        Vector<double>.Zero.Store(to + Vector<double>.Count);
        for (var column = 0; column < width; column++)
        {
            to[column] = factor * from[column];
        }
    }

    /// <summary>A tile at the lower edge repeats its last row, and stores it once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(double* left, int inner, double* panel, int depth, double* result, int columns, int height, int width)
    {
        var row1 = left + (Math.Min(1, height - 1) * inner);
        var row2 = left + (Math.Min(2, height - 1) * inner);
        var row3 = left + (Math.Min(3, height - 1) * inner);
        Vector<double> low0 = default, low1 = default, low2 = default, low3 = default;
        Vector<double> high0 = default, high1 = default, high2 = default, high3 = default;
        for (nint k = 0; k < depth; k++, panel += TileColumns)
        {
            var low = Vector.Load(panel);
            var high = Vector.Load(panel + Vector<double>.Count);
            Accumulate(left[k], low, high, ref low0, ref high0);
            Accumulate(row1[k], low, high, ref low1, ref high1);
            Accumulate(row2[k], low, high, ref low2, ref high2);
            Accumulate(row3[k], low, high, ref low3, ref high3);
        }

        AddRow(low0, high0, result, width);
        AddRow(low1, high1, result + columns, height > 1 ? width : 0);
        AddRow(low2, high2, result + (2 * columns), height > 2 ? width : 0);
        AddRow(low3, high3, result + (3 * columns), height > 3 ? width : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        double entry, Vector<double> low, Vector<double> high, ref Vector<double> lowSum, ref Vector<double> highSum)
    {
        var spread = new Vector<double>(entry);
        lowSum = Vector.MultiplyAddEstimate(spread, low, lowSum);
        highSum = Vector.MultiplyAddEstimate(spread, high, highSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(Vector<double> low, Vector<double> high, double* row, int width)
    {
        if (width == TileColumns)
        {
            (Vector.Load(row) + low).Store(row);
            (Vector.Load(row + Vector<double>.Count) + high).Store(row + Vector<double>.Count);
            return;
        }

        for (var column = 0; column < width; column++)
        {
            row[column] += column < Vector<double>.Count ? low[column] : high[column - Vector<double>.Count];
        }
    }
}
