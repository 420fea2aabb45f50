using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>The Gram-Schmidt process on the rows of a matrix.</summary>
internal static class OrthonormalRows
{
    // What is left of a row below this share of its weight is rounding.
    private const double Rounding = 1e-28;

    // A row that keeps more than this share of its weight in one pass is orthogonal to 1e-14; any other gets a second pass.
    private const double Cancellation = 1e-3;

    /// <summary>Orthonormal rows with the same span. They are fewer if the rows depend on each other, but at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PlanarMatrix Of(PlanarMatrix matrix)
    {
        // Each row is padded with zeros to whole vectors, and its imaginary part follows its real part.
        var (columns, parts) = (matrix.Columns, matrix.IsComplex ? 2 : 1);
        var vectors = (columns + Vector<double>.Count - 1) / Vector<double>.Count;
        var (length, most, count) = (parts * vectors, Math.Min(matrix.Rows, columns), 0);
        var basis = new Vector<double>[most * length];
        for (var next = 0; next < matrix.Rows && count < most; next++)
        {
            var row = basis.AsSpan(count * length, length);
            for (var part = 0; part < parts; part++)
            {
                Part(matrix, part).AsSpan(next * columns, columns).CopyTo(Numbers(row[(part * vectors)..]));
            }

            var original = Dot(row, row);
            var (before, weight) = (double.PositiveInfinity, original);
            while (weight < Cancellation * before && weight > Rounding * original)
            {
                for (var earlier = 0; earlier < count; earlier++)
                {
                    Project(row, basis.AsSpan(earlier * length, length), vectors);
                }

                (before, weight) = (weight, Dot(row, row));
            }

            if (weight > Rounding * original && double.IsNormal(weight))
            {
                var scale = 1 / Math.Sqrt(weight);
                foreach (ref var vector in row)
                {
                    vector *= scale;
                }

                count++;
            }
        }

        var result = new PlanarMatrix(Math.Max(1, count), columns, matrix.IsComplex);
        result.Real[0] = 1;
        for (var row = 0; row < count; row++)
        {
            for (var part = 0; part < parts; part++)
            {
                Numbers(basis.AsSpan((row * length) + (part * vectors)))[..columns].CopyTo(Part(result, part).AsSpan(row * columns));
            }
        }

        return result;
    }

    private static double[] Part(PlanarMatrix matrix, int part) => part == 0 ? matrix.Real : matrix.Imaginary!;

    private static Span<double> Numbers(Span<Vector<double>> vectors) => MemoryMarshal.Cast<Vector<double>, double>(vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<Vector<double>> left, ReadOnlySpan<Vector<double>> right)
    {
        var sum = Vector<double>.Zero;
        for (var k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return Vector.Sum(sum);
    }

    /// <summary>row -= ⟨unit|row⟩ unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Project(Span<Vector<double>> row, ReadOnlySpan<Vector<double>> unit, int vectors)
    {
        if (row.Length == vectors)
        {
            var overlap = Dot(row, unit);
            for (var k = 0; k < row.Length; k++)
            {
                row[k] -= overlap * unit[k];
            }

            return;
        }

        Vector<double> realSum = default, imaginarySum = default;
        for (var k = 0; k < vectors; k++)
        {
            realSum += (unit[k] * row[k]) + (unit[vectors + k] * row[vectors + k]);
            imaginarySum += (unit[k] * row[vectors + k]) - (unit[vectors + k] * row[k]);
        }

        var (real, imaginary) = (Vector.Sum(realSum), Vector.Sum(imaginarySum));
        for (var k = 0; k < vectors; k++)
        {
            row[k] -= (real * unit[k]) - (imaginary * unit[vectors + k]);
            row[vectors + k] -= (real * unit[vectors + k]) + (imaginary * unit[k]);
        }
    }
}
