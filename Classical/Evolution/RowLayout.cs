namespace QuantumShadow.Classical;

/// <summary>
/// Where each index sits in a working vector. When G links only rows of opposite parity, each parity is a side with its own
/// array: G maps one side to the other, so a product costs half. Otherwise there is one side, which G maps to itself.
/// </summary>
internal sealed class RowLayout
{
    private readonly int[] _lengths;

    // position * 2 + side; null when there is one side.
    private readonly int[]? _places;

    /// <param name="dimension">The number of rows.</param>
    /// <param name="parity">A row's side, 0 or 1; null for one side.</param>
    public RowLayout(int dimension, Func<int, int>? parity)
    {
        Dimension = dimension;
        _lengths = parity is null ? [dimension] : [0, 0];
        if (parity is not null)
        {
            _places = LargeArray.Uncleared<int>(dimension);
            for (var row = 0; row < dimension; row++)
            {
                var side = parity(row);
                _places[row] = (_lengths[side]++ << 1) | side;
            }
        }
    }

    public int Dimension { get; }

    public int Sides => _lengths.Length;

    public int LongestSide => Math.Max(_lengths[0], _lengths[^1]);

    public int Length(int side) => _lengths[side];

    public int Opposite(int side) => Sides - 1 - side;

    public int Side(int row) => _places is null ? 0 : _places[row] & 1;

    public int Position(int row) => _places is null ? row : _places[row] >> 1;

    /// <summary>The entries on one side, indexed by position.</summary>
    public SparseVector Part(SparseVector vector, int side)
    {
        var part = new SparseVector.Builder();
        for (var k = 0; k < vector.Count; k++)
        {
            var row = vector.Indices[k];
            if (row < Dimension && Side(row) == side)
            {
                part.Add(Position(row), vector.Values[k]);
            }
        }

        return part.Build();
    }

    /// <summary>Adds one side's array, which may stop short, to a vector indexed by row.</summary>
    public void AddTo(Span<double> vector, int side, ReadOnlySpan<double> part)
    {
        for (var row = 0; row < vector.Length; row++)
        {
            if (Side(row) == side && Position(row) < part.Length)
            {
                vector[row] += part[Position(row)];
            }
        }
    }
}
