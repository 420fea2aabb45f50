using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>Distinct packed keys in the order of their arrival, with a hash table to find them.</summary>
internal sealed class KeyTable<TKey>
    where TKey : unmanaged, IPackedKey<TKey>
{
    private const int PrefetchDistance = 24;

    private ArraySegment<TKey> _keys = new([]);
    private SlotTable _slots = new(0);

    public int Count { get; private set; }

    /// <summary>The bytes that the next growth allocates.</summary>
    public double GrowthBytes => 2.0 * _slots.Capacity * (Unsafe.SizeOf<TKey>() + 7);

    public TKey this[int index] => _keys[index];

    public ReadOnlySpan<TKey> Slice(int start, int end) => _keys.AsSpan(start, end - start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(TKey key) => _slots.Prefetch(key.Hash(0));

    /// <summary>The key's index, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(TKey key) => _slots.Find(key.Hash(0), new Wanted(_keys, key));

    /// <summary>Adds a key that is known to be absent.</summary>
    public void Append(TKey key)
    {
        Reserve(Count + 1);
        _keys[Count] = key;
        _slots.Insert(key.Hash(0), Count++);
    }

    /// <summary>Adds the product of a factor with each key from the given index on. All are known to be absent.</summary>
    public void AppendProducts(int start, TKey factor)
    {
        var added = Count - start;
        Reserve(Count + added);
        for (var k = 0; k < added; k++)
        {
            _keys[Count + k] = _keys[start + k].Times(factor);
        }

        Index(Count, Count + added);
        Count += added;
    }

    /// <summary>Adds distinct, absent keys of a narrower kind, padded with zeros.</summary>
    public void AppendWidened<TNarrower>(ReadOnlySpan<TNarrower> keys)
        where TNarrower : unmanaged
    {
        Reserve(Count + keys.Length);
        for (var k = 0; k < keys.Length; k++)
        {
            _keys[Count + k] = default;
            Unsafe.As<TKey, TNarrower>(ref _keys.AsSpan()[Count + k]) = keys[k];
        }

        Index(Count, Count + keys.Length);
        Count += keys.Length;
    }

    private void Reserve(int count)
    {
        if (count > _keys.Count)
        {
            _slots = new SlotTable(count);
            var larger = LargeArray.Uncleared<TKey>(_slots.Capacity);
            Slice(0, Count).CopyTo(larger);
            _keys = larger;
            Index(0, Count);
        }
    }

    private void Index(int start, int end)
    {
        var (keys, slots) = (_keys, _slots);
        for (var ahead = start; ahead < end + Math.Min(PrefetchDistance, end - start); ahead++)
        {
            if (ahead < end)
            {
                slots.Prefetch(keys[ahead].Hash(0));
            }

            if (ahead - Math.Min(PrefetchDistance, end - start) is var index && index >= start)
            {
                slots.Insert(keys[index].Hash(0), index);
            }
        }
    }

    private readonly struct Wanted(ArraySegment<TKey> keys, TKey key) : IWantedKey
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsAt(int index) => keys[index].Same(key);
    }
}
