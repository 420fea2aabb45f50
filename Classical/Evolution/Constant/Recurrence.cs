namespace QuantumShadow.Classical;

/// <summary>The vectors u(k+1) = product · G u(k) + kept · u(k-1), such as Chebyshev's and Lanczos's.</summary>
internal sealed class Recurrence
{
    private readonly SparseMatrix _matrix;
    private readonly RunControl _control;
    private double[] _previous;
    private int _activeChunks;

    private Recurrence(SparseMatrix matrix, int side, SparseVector part, int activeChunks, RunControl control)
    {
        var layout = matrix.Layout;
        var length = layout.Length(side);
        var oppositeLength = layout.Length(layout.Opposite(side));
        control.RequireMemory(8.0 * (length + oppositeLength), "Evolution", "Raise pruning.threshold.");
        (_matrix, _control, _activeChunks) = (matrix, control, activeChunks);
        Side = side;
        StartNorm = part.Norm;
        Current = LargeArray.Zeros<double>(length);
        part.AddTo(Current, 1 / StartNorm);
        _previous = LargeArray.Zeros<double>(oppositeLength);
    }

    /// <summary>u(k), by position. u(0) has norm 1.</summary>
    public double[] Current { get; private set; }

    /// <summary>The side on which u(k) lies.</summary>
    public int Side { get; private set; }

    /// <summary>The factor that turns u(0) into the vector that it stands for.</summary>
    public double StartNorm { get; }

    /// <summary>One recurrence for each side on which the vector is not zero. Their results add up to the vector's.</summary>
    public static IEnumerable<Recurrence> From(SparseMatrix matrix, SparseVector start, RunControl control)
    {
        for (var side = 0; side < matrix.Layout.Sides; side++)
        {
            if (matrix.Layout.Part(start, side) is { Count: > 0 } part)
            {
                yield return new Recurrence(matrix, side, part, matrix.Reach(start), control);
            }
        }
    }

    /// <summary>Moves to the next vector, and returns its norm.</summary>
    public double Step(double product, double kept)
    {
        Side = _matrix.Layout.Opposite(Side);
        var squaredNorm = _matrix.Apply(Side, Current, _previous, product, kept, ref _activeChunks, _control);
        (Current, _previous) = (_previous, Current);
        return Math.Sqrt(squaredNorm);
    }
}
