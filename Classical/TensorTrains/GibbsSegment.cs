namespace QuantumShadow.Classical;

/// <summary>
/// A density matrix on some cells, with the rest of its train traced out. A string's expectation value is one product of a vector
/// and a matrix for each cell that it spans.
/// </summary>
internal sealed class GibbsSegment
{
    // The tensors are scaled so that the trace of all cells to the left of one, times that of all from it on, is 1.
    private readonly PlanarMatrix[] _tensors;
    private readonly int[] _dimensions;
    private readonly double[][] _leftTraces;
    private readonly double[][] _rightTraces;
    private readonly int _largestBond;

    /// <summary>Reads a real train over Pauli strings.</summary>
    /// <param name="train">The density matrix, with any trace.</param>
    /// <param name="first">The train's cell that is the segment's cell 0.</param>
    /// <param name="cells">The cells of the segment.</param>
    public GibbsSegment(TensorTrain train, int first, int cells)
    {
        (Before, Cells, After, _largestBond) = (first, cells, train.Cells - first - cells, train.LargestBond);
        (_tensors, _dimensions) = (new PlanarMatrix[train.Cells], [.. Enumerable.Range(0, train.Cells).Select(train.Dimension)]);
        (_leftTraces, _rightTraces) = (new double[train.Cells + 1][], new double[train.Cells + 1][]);
        _leftTraces[0] = [1];
        for (var cell = 0; cell < train.Cells; cell++)
        {
            var trace = _leftTraces[cell + 1] = new double[train[cell].Columns];
            Extend(_leftTraces[cell], train[cell], _dimensions[cell], 0, trace);
            var scale = 1 / (cell == train.Cells - 1 ? trace[0] : VectorBlocks.Norm(trace));
            VectorBlocks.Combine(scale, trace, 0, trace);
            _tensors[cell] = train[cell].Scaled(scale);
        }

        _rightTraces[^1] = [1];
        for (var cell = train.Cells - 1; cell >= 0; cell--)
        {
            var image = _tensors[cell] * Column(_rightTraces[cell + 1]);
            _rightTraces[cell] = [.. image.Real.Where((_, row) => row % _dimensions[cell] == 0)];
        }
    }

    public int Cells { get; }

    /// <summary>The cells of the train before the segment.</summary>
    public int Before { get; }

    /// <summary>The cells of the train after the segment.</summary>
    public int After { get; }

    public int Dimension(int cell) => _dimensions[Before + cell];

    /// <summary>⟨P⟩, from P's code on each cell from one on. They may reach into the margins.</summary>
    public double Expectation(int first, ReadOnlySpan<int> codes)
    {
        Span<double> vector = stackalloc double[_largestBond], next = stackalloc double[_largestBond];
        var (cell, length) = (Before + first, _leftTraces[Before + first].Length);
        _leftTraces[cell].CopyTo(vector);
        foreach (var code in codes)
        {
            Extend(vector[..length], _tensors[cell], _dimensions[cell], code, next[.._tensors[cell].Columns]);
            length = _tensors[cell++].Columns;
            next[..length].CopyTo(vector);
        }

        return VectorBlocks.Dot(vector[..length], _rightTraces[cell]);
    }

    /// <summary>The train of all ⟨P⟩ on the segment.</summary>
    public TensorTrain Train(TrainWork work)
    {
        var tensors = _tensors[Before..(Before + Cells)];
        var left = Column(_leftTraces[Before]).WithRows(1);
        tensors[0] = (left * tensors[0].WithRows(left.Columns)).WithColumns(tensors[0].Columns);
        tensors[^1] *= Column(_rightTraces[Before + Cells]);
        return new(tensors, _dimensions[Before..(Before + Cells)], 0, work);
    }

    private static PlanarMatrix Column(double[] entries) => new(entries.Length, 1, entries, null);

    private static void Extend(ReadOnlySpan<double> vector, PlanarMatrix tensor, int dimension, int code, Span<double> result)
    {
        result.Clear();
        for (var left = 0; left < vector.Length; left++)
        {
            VectorBlocks.Combine(1, result, vector[left], tensor.Real.AsSpan(((left * dimension) + code) * result.Length, result.Length));
        }
    }
}
