namespace QuantumShadow.Classical;

/// <summary>Reads chunks of rows and packs them. One thread uses it at a time, and its buffers serve chunk after chunk.</summary>
internal sealed class RowPacker(IRowReader reader, RowLayout layout, WordArena arena)
{
    private readonly int[] _ends = new int[Math.Min(RowChunk.Rows, layout.Dimension) + 1];
    private Link[] _links = [];
    private double _largestRowSum;
    private int _lastColumn;

    public RowChunk Pack<TFormat>(TFormat format, int chunk)
        where TFormat : struct, IEntryFormat
    {
        var first = chunk * RowChunk.Rows;
        var rows = Math.Min(RowChunk.Rows, layout.Dimension - first);
        reader.Read(first, _ends.AsSpan(1, rows), ref _links);
        (_largestRowSum, _lastColumn) = (0, first);
        var blocks = new RowBlock[layout.Sides];
        for (var side = 0; side < blocks.Length; side++)
        {
            blocks[side] = PackSide(format, first, rows, side);
        }

        return new RowChunk(blocks, _ends[rows], _largestRowSum, (_lastColumn / RowChunk.Rows) + 1);
    }

    private RowBlock PackSide<TFormat>(TFormat format, int first, int rows, int side)
        where TFormat : struct, IEntryFormat
    {
        Span<ushort> members = stackalloc ushort[rows];
        var count = 0;
        for (var row = 0; row < rows; row++)
        {
            members[count] = (ushort)row;
            count += layout.Side(first + row) == side ? 1 : 0;
        }

        var order = SortByLength(members[..count], out var rowsOfLength, out var total);
        var words = arena.Take(total * format.Words);
        var written = 0;
        foreach (var member in order)
        {
            written = PackRow(format, members[member], words, written);
        }

        return new RowBlock(count == 0 ? 0 : layout.Position(first + members[0]), order, rowsOfLength, words);
    }

    private int PackRow<TFormat>(TFormat format, int row, Span<uint> words, int written)
        where TFormat : struct, IEntryFormat
    {
        var (values, places) = (reader.Values, layout);
        var (rowSum, lastColumn) = (0.0, _lastColumn);
        foreach (ref readonly var link in _links.AsSpan(_ends[row], Length(row)))
        {
            format.Write(words, written, places.Position(link.Column), link.Code);
            written += format.Words;
            rowSum += Math.Abs(values[link.Code]);
            lastColumn = Math.Max(lastColumn, link.Column);
        }

        (_largestRowSum, _lastColumn) = (rowSum > _largestRowSum ? rowSum : _largestRowSum, lastColumn);
        return written;
    }

    /// <summary>The places in a list of rows, by rising length of the row.</summary>
    private ushort[] SortByLength(ReadOnlySpan<ushort> members, out int[] rowsOfLength, out int total)
    {
        var longest = 0;
        foreach (var row in members)
        {
            longest = Math.Max(longest, Length(row));
        }

        rowsOfLength = new int[longest + 1];
        foreach (var row in members)
        {
            rowsOfLength[Length(row)]++;
        }

        var nextOfLength = new int[longest + 1];
        total = 0;
        for (var length = 1; length <= longest; length++)
        {
            nextOfLength[length] = nextOfLength[length - 1] + rowsOfLength[length - 1];
            total += length * rowsOfLength[length];
        }

        var order = new ushort[members.Length];
        for (var member = 0; member < members.Length; member++)
        {
            order[nextOfLength[Length(members[member])]++] = (ushort)member;
        }

        return order;
    }

    private int Length(int row) => _ends[row + 1] - _ends[row];
}
