using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>Gathers the rows, or the tiles, of one <see cref="RowBlock"/> after another.</summary>
internal sealed class BlockBuilder
{
    private const int RecentBits = 10;

    // 2^32 over the golden ratio. A product with it has well mixed top bits.
    private const uint FibonacciHash = 0x9E3779B1;

    // By hash, the last entry of a tile with that position and size. A collision only costs one more entry.
    private readonly int[] _recent = new int[1 << RecentBits];
    private Entry[] _entries = [];
    private int[] _ends = [0];
    private int _count;
    private int _rows;
    private int _firstPosition = int.MaxValue;

    /// <summary>Adds the next row.</summary>
    public void AddRow(int position, ReadOnlySpan<Link> links, RowLayout layout)
    {
        Begin(position, links.Length);
        foreach (ref readonly var link in links)
        {
            _entries[_count++] = new Entry { Position = layout.Position(link.Column), Code = link.Code };
        }

        EndRow();
    }

    /// <summary>Adds the next row of a tile. Its links join those of earlier lanes wherever they make one entry.</summary>
    public void AddLane(int position, ReadOnlySpan<Link> links, RowLayout layout)
    {
        Begin(position, links.Length);
        var (entries, recent, count) = (_entries, _recent, _count);
        var tileStart = _ends[_rows];
        var lane = position & (Tile.Lanes - 1);
        int digit = Tile.LaneDigits[lane];
        foreach (ref readonly var link in links)
        {
            // Lane k reads an entry's position XOR k. A link's code is its size, shifted over one bit for its sign.
            var column = layout.Position(link.Column) ^ lane;
            var size = link.Code >> 1;
            var isNegative = link.Code & 1;

            var hash = ((uint)column * FibonacciHash) >> (32 - RecentBits);
            ref var place = ref recent[hash];
            var isInThisTile = (uint)(place - tileStart) < (uint)(count - tileStart);
            if (!isInThisTile || !entries[place].Takes(column, size))
            {
                place = count;
                count++;
                entries[place] = new Entry { Position = column, Code = size * Tile.Patterns };
            }

            // The lane's digit becomes 1 for plus, or 2 for minus.
            entries[place].Code += digit << isNegative;
        }

        _count = count;
        if (lane == Tile.Lanes - 1)
        {
            EndRow();
        }
    }

    /// <summary>The block of what was added since the last one; null if nothing was.</summary>
    public RowBlock? Build<TFormat>(TFormat format, WordArena arena)
        where TFormat : struct, IEntryFormat
    {
        if (_rows == 0)
        {
            return null;
        }

        var order = SortByLength(out var rowsOfLength);
        var segment = arena.Take(_count * format.Words);
        var words = segment.AsSpan();
        var written = 0;
        foreach (var row in order)
        {
            foreach (var entry in _entries.AsSpan(_ends[row], Length(row)))
            {
                format.Write(words, written, entry.Position, entry.Code);
                written += format.Words;
            }
        }

        var block = new RowBlock(_firstPosition, order, rowsOfLength, segment);
        (_rows, _count, _firstPosition) = (0, 0, int.MaxValue);
        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(int position, int links)
    {
        _firstPosition = Math.Min(_firstPosition, position);
        Scratch.Reserve(ref _entries, _count + links);
        Scratch.Reserve(ref _ends, _rows + 2);
    }

    private void EndRow()
    {
        _rows++;
        _ends[_rows] = _count;
    }

    /// <summary>A counting sort, which keeps rows of one length in order.</summary>
    private ushort[] SortByLength(out int[] rowsOfLength)
    {
        var longest = 0;
        for (var row = 0; row < _rows; row++)
        {
            longest = Math.Max(longest, Length(row));
        }

        rowsOfLength = new int[longest + 1];
        for (var row = 0; row < _rows; row++)
        {
            rowsOfLength[Length(row)]++;
        }

        var nextOfLength = new int[longest + 1];
        for (var length = 1; length <= longest; length++)
        {
            nextOfLength[length] = nextOfLength[length - 1] + rowsOfLength[length - 1];
        }

        var order = new ushort[_rows];
        for (var row = 0; row < _rows; row++)
        {
            ref var place = ref nextOfLength[Length(row)];
            order[place] = (ushort)row;
            place++;
        }

        return order;
    }

    private int Length(int row) => _ends[row + 1] - _ends[row];

    private struct Entry
    {
        public int Position;
        public int Code;

        public readonly bool Takes(int position, int size) =>
            Position == position && (uint)(Code - (size * Tile.Patterns)) < Tile.Patterns;
    }
}
