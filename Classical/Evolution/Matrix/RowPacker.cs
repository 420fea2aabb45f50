namespace QuantumShadow.Classical;

/// <summary>Reads chunks of rows and packs them. One thread uses it at a time, and its buffers serve chunk after chunk.</summary>
internal sealed class RowPacker(IRowReader reader, RowLayout layout, WordArena arena)
{
    private const int RowsInOneRead = 128;

    private readonly BlockBuilder[] _tiles = [new(), new()];
    private readonly BlockBuilder[] _singles = [new(), new()];
    private Link[] _links = [];

    public RowChunk Pack<TFormat>(TFormat format, int chunk)
        where TFormat : struct, IEntryFormat
    {
        var (first, end) = (layout.ChunkStart(chunk), layout.ChunkStart(chunk + 1));
        var (nonZeros, largestRowSum, lastColumn) = (0, 0.0, chunk * RowLayout.RowsInChunk);
        var values = reader.Values;
        Span<int> ends = stackalloc int[RowsInOneRead + 1];
        ends[0] = 0;
        for (; first < end; first += RowsInOneRead)
        {
            var rows = Math.Min(RowsInOneRead, end - first);
            reader.Read(first, ends.Slice(1, rows), ref _links);
            nonZeros += ends[rows];
            for (var k = 0; k < rows; k++)
            {
                var links = _links.AsSpan(ends[k], ends[k + 1] - ends[k]);
                Add(first + k, links);
                var rowSum = 0.0;
                foreach (ref readonly var link in links)
                {
                    rowSum += Math.Abs(values[link.Code]);
                    lastColumn = Math.Max(lastColumn, link.Column);
                }

                largestRowSum = rowSum > largestRowSum ? rowSum : largestRowSum;
            }
        }

        RowBlock?[] tiles = [_tiles[0].Build(format, arena), _tiles[1].Build(format, arena)];
        RowBlock?[] singles = [_singles[0].Build(format, arena), _singles[1].Build(format, arena)];
        return new RowChunk(tiles, singles, nonZeros, largestRowSum, (lastColumn / RowLayout.RowsInChunk) + 1);
    }

    private void Add(int row, ReadOnlySpan<Link> links)
    {
        var (side, position) = (layout.Side(row), layout.Position(row));
        if (position < layout.TiledLength)
        {
            _tiles[side].AddLane(position, links, layout);
        }
        else
        {
            _singles[side].AddRow(position, links, layout);
        }
    }
}
