namespace QuantumShadow.Classical;

/// <summary>
/// Where each index sits in a working vector. When G links only rows of opposite parity, each parity is a side with its own
/// array: G maps one side to the other, so a product costs half. Otherwise there is one side, which G maps to itself.
/// On each side the rows of cosets come first, and so fill whole tiles.
/// </summary>
internal sealed class RowLayout
{
    public const int RowsInChunk = 4096;

    private readonly int[] _lengths;
    private readonly CosetList? _cosets;

    // For each row, its position shifted over one bit for its side.
    private readonly ArraySegment<int> _places;

    /// <param name="dimension">The number of rows.</param>
    /// <param name="parity">A row's side, 0 or 1; null for one side.</param>
    /// <param name="cosets">The runs of rows to work as tiles. With two sides, each pair of rows in them has one on each.</param>
    public RowLayout(int dimension, Func<int, int>? parity, CosetList? cosets = null)
    {
        (Dimension, _cosets) = (dimension, cosets);
        var places = _places = LargeArray.Uncleared<int>(dimension);
        var sides = parity is null ? 1 : 2;
        TiledLength = (cosets?.RowsBelow(dimension) ?? 0) / sides;
        _lengths = parity is null ? [TiledLength] : [TiledLength, TiledLength];

        // With two sides, each pair of a coset's rows shares a position.
        var pairShift = sides - 1;
        var tiledRows = 0;
        for (var row = 0; row < dimension;)
        {
            var inCoset = FindRun(row, out _, out var end);
            for (; row < end; row++)
            {
                var side = parity is null ? 0 : parity(row);
                int position;
                if (inCoset)
                {
                    position = tiledRows >> pairShift;
                    tiledRows++;
                }
                else
                {
                    position = _lengths[side];
                    _lengths[side]++;
                }

                places[row] = (position << 1) | side;
            }
        }
    }

    public int Dimension { get; }

    public int Sides => _lengths.Length;

    /// <summary>The positions on each side that belong to tiles.</summary>
    public int TiledLength { get; }

    public int Chunks => (Dimension + RowsInChunk - 1) / RowsInChunk;

    public int LongestSide => Math.Max(Length(0), Length(Sides - 1));

    /// <summary>The length of a side's array. Tiles read in fours, so it may end in up to three zeros.</summary>
    public int Length(int side) => (_lengths[side] + Tile.Lanes - 1) / Tile.Lanes * Tile.Lanes;

    public int Opposite(int side) => Sides - 1 - side;

    public int Side(int row) => _places[row] & 1;

    public int Position(int row) => _places[row] >> 1;

    /// <summary>A chunk's first row, moved up so as not to cut a tile.</summary>
    public int ChunkStart(int chunk)
    {
        var row = (int)Math.Min(Dimension, (long)chunk * RowsInChunk);
        if (row == Dimension || !FindRun(row, out var cosetStart, out _))
        {
            return row;
        }

        // Eight rows of a coset are a tile on each side, or two on a single side.
        const int Rows = 2 * Tile.Lanes;
        var offsetRoundedUp = (row - cosetStart + Rows - 1) / Rows * Rows;
        return cosetStart + offsetRoundedUp;
    }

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

    /// <summary>Whether a coset holds the row. The end is that coset's, or else that of the rows before the next.</summary>
    private bool FindRun(int row, out int start, out int end)
    {
        (start, end) = (row, Dimension);
        var inCoset = _cosets?.TryFind(row, out start, out end) ?? false;
        end = Math.Min(end, Dimension);
        return inCoset;
    }
}
