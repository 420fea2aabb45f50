using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Some terms of H, packed over the reached sites. Anticommuting is linear in a key's bits, so tables by four bits tell
/// which of 64 terms anticommute with a key, all at once.
/// </summary>
internal sealed unsafe class TermTable<TKey>
    where TKey : unmanaged, IPackedKey<TKey>
{
    private readonly ulong[] _tables;

    /// <param name="terms">All terms.</param>
    /// <param name="chosen">The terms to hold; ascending, if they are to be searched by number.</param>
    /// <param name="frame">The reached sites.</param>
    public TermTable(TermIndex terms, int[] chosen, SiteFrame<TKey> frame)
    {
        Terms = chosen;
        Keys = new TKey[chosen.Length];
        Words = (chosen.Length + 63) / 64;
        Leaving = new ulong[Words];
        _tables = new ulong[Words * EntriesForWord];
        for (var k = 0; k < chosen.Length; k++)
        {
            Leaving[k / 64] |= frame.TryPack(terms[chosen[k]].Packed, out var key) ? 0 : 1UL << (k % 64);
            Keys[k] = key;
            var clashes = key.Clashes();
            for (var word = 0; word < sizeof(TKey) / 8; word++)
            {
                for (var bits = ((ulong*)&clashes)[word]; bits != 0; bits &= bits - 1)
                {
                    _tables[Entry(k / 64, (64 * word) + BitOperations.TrailingZeroCount(bits))] |= 1UL << (k % 64);
                }
            }
        }

        for (var entry = 0; entry < _tables.Length; entry++)
        {
            var lowest = entry & -entry & 15;
            if (lowest != (entry & 15))
            {
                _tables[entry] = _tables[entry - lowest] ^ _tables[(entry & ~15) + lowest];
            }
        }
    }

    /// <summary>Each held term's number in the <see cref="TermIndex"/>.</summary>
    public int[] Terms { get; }

    public TKey[] Keys { get; }

    /// <summary>The number of groups of 64 terms.</summary>
    public int Words { get; }

    /// <summary>By group, the terms that also act on a site not yet reached.</summary>
    public ulong[] Leaving { get; }

    private static int EntriesForWord => 32 * sizeof(TKey);

    /// <summary>The terms of a group that anticommute with a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Anticommuting(TKey key, int word) => key.Fold(ref _tables[word * EntriesForWord]);

    /// <summary>The same, among a range of the held terms that overlaps the group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Anticommuting(TKey key, int word, TermRange range) => Anticommuting(key, word)
        & (word == range.From >> 6 ? ulong.MaxValue << range.From : ulong.MaxValue)
        & (word == range.To >> 6 ? ~(ulong.MaxValue << range.To) : ulong.MaxValue);

    /// <summary>The first of the held terms, from the given one on, that clashes with some bit of these keys; -1 if none does.</summary>
    public int FirstClash(ReadOnlySpan<TKey> keys, int first)
    {
        var union = default(TKey);
        for (var k = 0; k < keys.Length; k++)
        {
            var key = keys[k];
            for (var word = 0; word < sizeof(TKey) / 8; word++)
            {
                ((ulong*)&union)[word] |= ((ulong*)&key)[word];
            }
        }

        for (var word = first / 64; word < Words; word++)
        {
            var clashes = Clashing(union, word) & (word == first / 64 ? ulong.MaxValue << (first % 64) : ulong.MaxValue);
            if (clashes != 0)
            {
                return (64 * word) + BitOperations.TrailingZeroCount(clashes);
            }
        }

        return -1;
    }

    private static int Entry(int word, int bit) => (word * EntriesForWord) + (16 * (bit / 4)) + (1 << (bit % 4));

    private ulong Clashing(TKey key, int word)
    {
        var clashes = 0UL;
        for (var keyWord = 0; keyWord < sizeof(TKey) / 8; keyWord++)
        {
            for (var bits = ((ulong*)&key)[keyWord]; bits != 0; bits &= bits - 1)
            {
                clashes |= _tables[Entry(word, (64 * keyWord) + BitOperations.TrailingZeroCount(bits))];
            }
        }

        return clashes;
    }
}
