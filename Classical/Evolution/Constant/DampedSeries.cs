using System.Numerics.Tensors;
using System.Runtime.Intrinsics;

namespace QuantumShadow.Classical;

/// <summary>
/// The vectors u_1 = A u_0 and u_(k+1) = 2 A u_k + u_(k-1), with A = factor · G + diagonal, and a weighted sum of them. The
/// diagonal keeps a vector on its side, so each has entries on all sides.
/// </summary>
internal sealed class DampedSeries(SparseMatrix matrix, double[][] diagonal, double factor, RunControl control)
{
    private const int ChunkLength = 1 << 13;

    private double[][] _previous = NewVector(matrix.Layout);
    private double[][] _sum = NewVector(matrix.Layout);
    private bool _isFirstStep;

    /// <summary>u_k, by side and position.</summary>
    public double[][] Current { get; private set; } = NewVector(matrix.Layout);

    public static double[][] NewVector(RowLayout layout)
    {
        var vector = new double[layout.Sides][];
        for (var side = 0; side < vector.Length; side++)
        {
            vector[side] = LargeArray.Zeros<double>(layout.Length(side));
        }

        return vector;
    }

    public void Begin(double[][] start, double weight)
    {
        for (var side = 0; side < start.Length; side++)
        {
            start[side].CopyTo(Current[side], 0);
            Array.Clear(_previous[side]);
            TensorPrimitives.Multiply(start[side], weight, _sum[side]);
        }

        _isFirstStep = true;
    }

    /// <summary>Moves to the next vector, adds it to the sum with a weight, and returns its norm.</summary>
    public double Step(double weight)
    {
        var twice = _isFirstStep ? 1 : 2;
        var squaredNorm = 0.0;
        for (var side = 0; side < Current.Length; side++)
        {
            matrix.Apply(side, Current[matrix.Layout.Opposite(side)], _previous[side], twice * factor, 1, control);
            squaredNorm += AddDiagonal(side, twice, weight);
        }

        (Current, _previous, _isFirstStep) = (_previous, Current, false);
        return Math.Sqrt(squaredNorm);
    }

    /// <summary>Gives up the sum, and takes a vector of the same shape to work in.</summary>
    public double[][] ExchangeSum(double[][] spare)
    {
        (spare, _sum) = (_sum, spare);
        return spare;
    }

    private double AddDiagonal(int side, double twice, double weight)
    {
        double[] rates = diagonal[side], current = Current[side], next = _previous[side], sum = _sum[side];
        var squaredNorms = new double[(next.Length + ChunkLength - 1) / ChunkLength];
        control.ForEach(squaredNorms.Length, chunk =>
        {
            var squares = Vector256<double>.Zero;
            var end = Math.Min(next.Length, (chunk + 1) * ChunkLength);
            for (var k = chunk * ChunkLength; k < end; k += Tile.Lanes)
            {
                var damped = twice * Vector256.LoadUnsafe(ref rates[k]) * Vector256.LoadUnsafe(ref current[k]);
                var entries = Vector256.LoadUnsafe(ref next[k]) + damped;
                entries.StoreUnsafe(ref next[k]);
                (Vector256.LoadUnsafe(ref sum[k]) + (weight * entries)).StoreUnsafe(ref sum[k]);
                squares += entries * entries;
            }

            squaredNorms[chunk] = Vector256.Sum(squares);
        });

        var total = 0.0;
        foreach (var squaredNorm in squaredNorms)
        {
            total += squaredNorm;
        }

        return total;
    }
}
