namespace QuantumShadow.Classical;

/// <summary>Hands out pieces of a few large arrays, to any thread.</summary>
/// <param name="expectedWords">About how much will be asked for in all.</param>
/// <param name="control">The memory limit.</param>
internal sealed class WordArena(double expectedWords, RunControl control)
{
    private const int LargestSlab = 1 << 26;

    private readonly Lock _gate = new();
    private long _taken;
    private ArraySegment<uint> _slab = new([]);
    private int _used;

    public ArraySegment<uint> Take(int words)
    {
        lock (_gate)
        {
            if (words + RowBlock.LookAhead > _slab.Count - _used)
            {
                var length = RowBlock.LookAhead + Math.Max(
                    words, (int)Math.Min(LargestSlab, Math.Max(expectedWords - _taken, expectedWords / 16)));
                control.RequireMemory(sizeof(uint) * (double)length, "The rest of H_S", "Raise pruning.threshold.");
                (_slab, _used) = (LargeArray.Uncleared<uint>(length), 0);
            }

            (_used, _taken) = (_used + words, _taken + words);
            return _slab.Slice(_used - words, words);
        }
    }
}
