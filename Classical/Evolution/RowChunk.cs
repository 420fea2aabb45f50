using System.Buffers;

namespace QuantumShadow.Classical;

/// <summary>A fixed range of rows, the unit of parallel work, packed as one block for each side.</summary>
internal sealed class RowChunk
{
    public const int Rows = 4096;

    public RowChunk(int index, IRowReader reader, RowLayout layout, int codeBits)
    {
        var first = index * Rows;
        var ends = new int[Math.Min(Rows, layout.Dimension - first) + 1];
        var entries = ReadRows(first, ends, reader, layout, codeBits);
        Blocks = new RowBlock[layout.Sides];
        for (var side = 0; side < layout.Sides; side++)
        {
            Blocks[side] = SortByLength(first, ends, entries, layout, side, codeBits == RowBlock.WholeWord ? 2 : 1);
        }

        ArrayPool<uint>.Shared.Return(entries);
    }

    public RowBlock[] Blocks { get; }

    public int NonZeros { get; private set; }

    public double LargestRowSum { get; private set; }

    /// <summary>The number of leading chunks that hold every row linked to this one.</summary>
    public int Reach { get; private set; }

    private static RowBlock SortByLength(int first, int[] ends, uint[] entries, RowLayout layout, int side, int entryWords)
    {
        Span<ushort> members = stackalloc ushort[Rows];
        int count = 0, longest = 0;
        for (var row = 0; row < ends.Length - 1; row++)
        {
            members[count] = (ushort)row;
            count += layout.Side(first + row) == side ? 1 : 0;
            longest = Math.Max(longest, ends[row + 1] - ends[row]);
        }

        members = members[..count];
        var rowsOfLength = new int[longest + 1];
        foreach (var row in members)
        {
            rowsOfLength[ends[row + 1] - ends[row]]++;
        }

        var nextOfLength = new int[longest + 1];
        var total = 0;
        for (var length = 1; length <= longest; length++)
        {
            nextOfLength[length] = nextOfLength[length - 1] + rowsOfLength[length - 1];
            total += length * rowsOfLength[length];
        }

        var order = new ushort[count];
        for (var member = 0; member < count; member++)
        {
            order[nextOfLength[ends[members[member] + 1] - ends[members[member]]]++] = (ushort)member;
        }

        var sorted = GC.AllocateUninitializedArray<uint>(total * entryWords);
        var written = 0;
        foreach (var member in order)
        {
            var words = entries.AsSpan((ends[members[member]] * entryWords)..(ends[members[member] + 1] * entryWords));
            words.CopyTo(sorted.AsSpan(written));
            written += words.Length;
        }

        return new RowBlock(count == 0 ? 0 : layout.Position(first + members[0]), order, rowsOfLength, sorted);
    }

    private uint[] ReadRows(int first, int[] ends, IRowReader reader, RowLayout layout, int codeBits)
    {
        var values = reader.Values;
        var links = new Link[64];
        var entries = ArrayPool<uint>.Shared.Rent(32 * ends.Length);
        int words = 0, lastColumn = first;
        for (var row = 0; row < ends.Length - 1; row++)
        {
            var count = reader.Read(first + row, ref links);
            if (words + (2 * count) > entries.Length)
            {
                var larger = ArrayPool<uint>.Shared.Rent(2 * (words + count));
                entries.AsSpan(0, words).CopyTo(larger);
                ArrayPool<uint>.Shared.Return(entries);
                entries = larger;
            }

            var rowSum = 0.0;
            foreach (var (column, code, _) in links.AsSpan(0, count))
            {
                if (codeBits == RowBlock.WholeWord)
                {
                    entries[words++] = (uint)layout.Position(column);
                    entries[words++] = (uint)code;
                }
                else
                {
                    entries[words++] = (uint)((layout.Position(column) << codeBits) | code);
                }

                rowSum += Math.Abs(values[code]);
                lastColumn = Math.Max(lastColumn, column);
            }

            ends[row + 1] = ends[row] + count;
            LargestRowSum = rowSum > LargestRowSum ? rowSum : LargestRowSum;
        }

        NonZeros = ends[^1];
        Reach = (lastColumn / Rows) + 1;
        return entries;
    }
}
