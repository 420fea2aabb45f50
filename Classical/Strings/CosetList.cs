namespace QuantumShadow.Classical;

/// <summary>
/// The runs of a store that were made by doubling: a string, and its products with k independent terms that commute with each
/// other. An offset into a run lists, bit by bit, the terms in its product, so each strong term acts on offsets by an XOR.
/// </summary>
/// <remarks>A run too short to fill a tile on each side is not listed.</remarks>
internal sealed class CosetList
{
    /// <summary>The rows of a run that are stored, and multiplied, together.</summary>
    public const int RowsInTile = 4;

    private const int ShortestListed = 2 * RowsInTile;

    private int[] _starts = [];
    private int[] _ends = [];
    private int _count;

    /// <summary>The terms under which the runs are closed are those below this number.</summary>
    public int StrongTerms { get; private set; }

    public void Add(int start, int end, int strongTerms)
    {
        if (end - start >= ShortestListed)
        {
            Scratch.Reserve(ref _starts, _count + 1);
            Scratch.Reserve(ref _ends, _count + 1);
            (_starts[_count], _ends[_count], StrongTerms) = (start, end, strongTerms);
            _count++;
        }
    }

    /// <summary>The number of rows in the runs that end by the given one.</summary>
    public int RowsBelow(int end)
    {
        var rows = 0;
        for (var run = 0; run < _count && _ends[run] <= end; run++)
        {
            rows += _ends[run] - _starts[run];
        }

        return rows;
    }

    /// <summary>Whether a run holds the index. The end is that run's, or else the start of the next one.</summary>
    public bool TryFind(int index, out int start, out int end)
    {
        var run = Sorted.CountBelow(_ends.AsSpan(0, _count), index + 1);
        start = run < _count ? _starts[run] : int.MaxValue;
        end = start <= index ? _ends[run] : start;
        return start <= index;
    }
}
