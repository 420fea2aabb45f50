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
                // Room for all that is still expected, or for a sixteenth more once the estimate has run out.
                var stillExpected = Math.Max(expectedWords - _taken, expectedWords / 16);
                var length = Math.Max(words, (int)Math.Min(LargestSlab, stillExpected)) + RowBlock.LookAhead;
                control.RequireMemory(sizeof(uint) * (double)length, "The rest of H_S", "Raise pruning.threshold.");
                _slab = LargeArray.Uncleared<uint>(length);
                _used = 0;
            }

            var piece = _slab.Slice(_used, words);
            _used += words;
            _taken += words;
            return piece;
        }
    }
}
