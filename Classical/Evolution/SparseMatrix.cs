using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>G, packed for repeated products with vectors.</summary>
internal sealed class SparseMatrix
{
    private const int SampledRows = 512;

    private readonly RowChunk[] _chunks;
    private readonly double[] _values;

    // Null when entries take two words.
    private readonly int? _codeBits;

    public SparseMatrix(IRowReader reader, RowLayout layout, RunControl control)
    {
        Layout = layout;
        _values = reader.Values;
        _codeBits = Bits(_values.Length) + Bits(layout.LongestSide) <= 32 ? Bits(_values.Length) : null;
        _chunks = new RowChunk[(layout.Dimension + RowChunk.Rows - 1) / RowChunk.Rows];
        var words = _chunks.Length <= 1 ? 0 : (_codeBits is null ? 2.0 : 1.0) * layout.Dimension * MeanRowLength(reader, layout.Dimension);
        control.RequireMemory(
            (sizeof(uint) * words) + (sizeof(ushort) * (double)layout.Dimension),
            $"H_S on {layout.Dimension} strings",
            "Raise pruning.threshold, or set pruning.max_strings or pruning.qubits.");

        var arena = new WordArena(words);
        var taken = 0;
        control.ForEach(Math.Min(control.Threads, _chunks.Length), _ =>
        {
            var packer = new RowPacker(reader, layout, arena);
            for (int index; (index = Interlocked.Increment(ref taken) - 1) < _chunks.Length;)
            {
                control.Report("Building H_S", index, _chunks.Length);
                _chunks[index] = _codeBits is { } bits ? packer.Pack(new OneWord(bits), index) : packer.Pack(default(TwoWords), index);
            }
        });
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

    public int Chunks => _chunks.Length;

    /// <summary>Estimates the entries in a row from rows spread over the matrix.</summary>
    public static double MeanRowLength(IRowReader reader, int dimension)
    {
        var links = new Link[64];
        var total = 0L;
        for (var sample = 0L; sample < SampledRows; sample++)
        {
            total += reader.Read((int)(sample * dimension / SampledRows), ref links);
        }

        return (double)total / SampledRows;
    }

    /// <summary>target = product · G · source + kept · target, for the target on the given side. Returns its squared norm.</summary>
    public double Apply(int side, double[] source, double[] target, double product, double kept, RunControl control)
    {
        var active = Chunks;
        return Apply(side, source, target, product, kept, ref active, control);
    }

    /// <summary>The same, when the result lies in the first <paramref name="active"/> chunks. Widens them for the next product.</summary>
    public double Apply(int side, double[] source, double[] target, double product, double kept, ref int active, RunControl control)
    {
        // The kernel checks no index.
        ArgumentOutOfRangeException.ThrowIfLessThan(source.Length, Layout.Length(Layout.Opposite(side)));
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, Layout.Length(side));

        var squaredNorms = new double[active];
        control.ForEach(active, index => squaredNorms[index] = _codeBits is { } bits
            ? _chunks[index].Blocks[side].Apply(new OneWord(bits), source, target, _values, product, kept)
            : _chunks[index].Blocks[side].Apply(default(TwoWords), source, target, _values, product, kept));

        var total = 0.0;
        for (var index = 0; index < squaredNorms.Length; index++)
        {
            total += squaredNorms[index];
            active = squaredNorms[index] == 0 ? active : Math.Max(active, _chunks[index].Reach);
        }

        return total;
    }

    /// <summary>The number of leading chunks that hold a vector and its product with G.</summary>
    public int Reach(SparseVector vector)
    {
        var reach = 0;
        foreach (var row in vector.Indices)
        {
            reach = Math.Max(reach, _chunks[row / RowChunk.Rows].Reach);
        }

        return reach;
    }

    private static int Bits(int count) => count <= 1 ? 0 : BitOperations.Log2((uint)count - 1) + 1;
}
