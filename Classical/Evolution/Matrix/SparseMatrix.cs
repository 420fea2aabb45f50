using System.Numerics;
using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>G, packed for repeated products with vectors.</summary>
internal sealed class SparseMatrix
{
    /// <summary>With more distinct values than this, the table of a tile's patterns would not stay in the cache.</summary>
    public const int MostValuesForTiles = 256;

    private const int SampledRows = 512;

    // A tile's entry holds up to four links, and rarely fewer than this on average.
    private const double LinksInTileEntry = 2.5;

    private readonly RowChunk[] _chunks;
    private readonly double[] _values;
    private readonly double[] _tileValues;

    // Null when entries take two words.
    private readonly int? _codeBits;

    public SparseMatrix(IRowReader reader, RowLayout layout, RunControl control)
    {
        Layout = layout;
        _values = reader.Values;
        _tileValues = layout.TiledLength == 0 ? [] : Tile.Values(_values);
        var codeBits = Bits(Math.Max(_values.Length, _tileValues.Length / Tile.Lanes));
        _codeBits = codeBits + Bits(layout.LongestSide) <= 32 ? codeBits : null;
        _chunks = new RowChunk[layout.Chunks];

        var words = _chunks.Length <= 1
            ? 0
            : (_codeBits is null ? 2 : 1) * Entries(reader, layout.Dimension, layout.TiledLength * layout.Sides);
        control.RequireMemory(
            (sizeof(uint) * words) + (sizeof(ushort) * (double)layout.Dimension),
            $"H_S on {layout.Dimension} strings",
            "Raise pruning.threshold, or set pruning.max_strings or pruning.qubits.");
        Pack(reader, new WordArena(words, control), control);
        foreach (var chunk in _chunks)
        {
            NonZeros += chunk.NonZeros;
            NormBound = Math.Max(NormBound, chunk.LargestRowSum);
        }
    }

    public RowLayout Layout { get; }

    public long NonZeros { get; }

    /// <summary>The largest sum of sizes in a row, which no eigenvalue exceeds in size.</summary>
    public double NormBound { get; }

    /// <summary>Estimates the entries that a matrix would store, from rows spread over it.</summary>
    public static double Entries(IRowReader reader, int dimension, int tiledRows)
    {
        Link[] links = [];
        var total = 0L;
        for (var sample = 0L; sample < SampledRows; sample++)
        {
            total += reader.Read((int)(sample * dimension / SampledRows), ref links);
        }

        return (double)total / SampledRows * (dimension - tiledRows + (tiledRows / LinksInTileEntry));
    }

    /// <summary>target = product · G · source + kept · target, for the target on the given side. Returns its squared norm.</summary>
    public double Apply(int side, double[] source, double[] target, double product, double kept, RunControl control)
    {
        var active = _chunks.Length;
        return Apply(side, source, target, product, kept, ref active, control);
    }

    /// <summary>The same, when the result lies in the first <paramref name="active"/> chunks. Widens them for the next product.</summary>
    public double Apply(int side, double[] source, double[] target, double product, double kept, ref int active, RunControl control)
    {
        // The kernel checks no index.
        ArgumentOutOfRangeException.ThrowIfLessThan(source.Length, Layout.Length(Layout.Opposite(side)));
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, Layout.Length(side));

        var squaredNorms = new double[active];
        var operands = new Operands(side, source, target, product, kept, _values, _tileValues);
        control.ForEach(active, index => squaredNorms[index] = Apply(_chunks[index], operands));

        var total = 0.0;
        for (var index = 0; index < squaredNorms.Length; index++)
        {
            total += squaredNorms[index];
            active = squaredNorms[index] == 0 ? active : Math.Max(active, _chunks[index].Reach);
        }

        return total;
    }

    /// <summary>Σ_k G[j,k]², for each row j.</summary>
    public double[] SquaredRowSums(RunControl control)
    {
        var (values, tileValues) = (Squares(_values), Squares(_tileValues));
        var ones = new double[Layout.LongestSide];
        Array.Fill(ones, 1);
        var sums = new double[Layout.Dimension];
        var ofSide = new double[Layout.LongestSide];
        for (var side = 0; side < Layout.Sides; side++)
        {
            var operands = new Operands(side, ones, ofSide, 1, 0, values, tileValues);
            control.ForEach(_chunks.Length, index => Apply(_chunks[index], operands));
            Layout.AddTo(sums, side, ofSide);
        }

        return sums;
    }

    /// <summary>The number of leading chunks that hold a vector and its product with G.</summary>
    public int Reach(SparseVector vector)
    {
        var reach = 0;
        foreach (var row in vector.Indices)
        {
            // A tile that straddles two chunks belongs to the first.
            var chunk = row / RowLayout.RowsInChunk;
            reach = Math.Max(reach, Math.Max(_chunks[chunk].Reach, _chunks[Math.Max(0, chunk - 1)].Reach));
        }

        return reach;
    }

    private static int Bits(int count) => count <= 1 ? 0 : BitOperations.Log2((uint)count - 1) + 1;

    private static double[] Squares(double[] values)
    {
        var squares = new double[values.Length];
        TensorPrimitives.Multiply<double>(values, values, squares);
        return squares;
    }

    private static double Apply<TFormat>(TFormat format, RowChunk chunk, Operands operands)
        where TFormat : struct, IEntryFormat
    {
        var (side, source, target, product, kept, values, tileValues) = operands;
        return (chunk.Tiles[side]?.Apply<Tile, TFormat>(format, source, target, tileValues, product, kept) ?? 0)
            + (chunk.Singles[side]?.Apply<SingleRow, TFormat>(format, source, target, values, product, kept) ?? 0);
    }

    private double Apply(RowChunk chunk, Operands operands) =>
        _codeBits is { } bits ? Apply(new OneWord(bits), chunk, operands) : Apply(default(TwoWords), chunk, operands);

    private void Pack(IRowReader reader, WordArena arena, RunControl control)
    {
        var taken = 0;
        control.ForEach(Math.Min(control.Threads, _chunks.Length), _ =>
        {
            var packer = new RowPacker(reader, Layout, arena);
            for (int index; (index = Interlocked.Increment(ref taken) - 1) < _chunks.Length;)
            {
                control.Report("Building H_S", index, _chunks.Length);
                _chunks[index] = _codeBits is { } bits ? packer.Pack(new OneWord(bits), index) : packer.Pack(default(TwoWords), index);
            }
        });
    }

    private sealed record Operands(
        int Side, double[] Source, double[] Target, double Product, double Kept, double[] Values, double[] TileValues);
}
