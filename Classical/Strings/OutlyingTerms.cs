using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// Spares a long-range model most of its look-ups. Each term is filed under the last-reached of its sites, which few strings act on.
/// At least one end of a link acts on that site. So a row need try only the terms of the first few sites, of its own sites, and of
/// those that one pass over the basis has noted for it from the other end.
/// </summary>
internal sealed unsafe class OutlyingTerms<TKey>
    where TKey : unmanaged, IPackedKey<TKey>
{
    private const int FewestTerms = 512;
    private const int MostInnerTerms = 32;
    private const int LeastSaving = 4;
    private const int SampledRows = 256;
    private const int RowsInChunk = 1 << 12;

    private readonly KeyTable<TKey> _keys;
    private readonly int _count;

    // The terms in the order of their sites, where each site's begin, and each one's place in the table that they came from.
    private readonly TermTable<TKey> _table;
    private readonly int[] _starts = new int[SiteFrame<TKey>.Capacity + 1];
    private readonly int[] _originals;

    // The terms of the first sites, which every row tries.
    private readonly TermRange _inner;
    private uint[] _notedSites = [];

    private OutlyingTerms(TermIndex terms, TermTable<TKey> table, SiteFrame<TKey> frame, KeyTable<TKey> keys, int count)
    {
        (_keys, _count) = (keys, count);
        var places = Array.ConvertAll(table.Keys, LastPlace);
        _originals = [.. Enumerable.Range(0, places.Length).OrderBy(term => places[term])];
        _table = new TermTable<TKey>(terms, Array.ConvertAll(_originals, term => table.Terms[term]), frame);
        Array.Sort(places);
        for (var place = 0; place < _starts.Length; place++)
        {
            _starts[place] = Sorted.CountBelow(places, place);
        }

        _inner = new TermRange(0, Array.FindLast(_starts, start => start <= MostInnerTerms));
    }

    private static int KeyWords => sizeof(TKey) / sizeof(ulong);

    /// <summary>Files the terms of a table for the first strings; null where that would save little.</summary>
    public static OutlyingTerms<TKey>? For(
        TermIndex terms, TermTable<TKey> table, SiteFrame<TKey> frame, KeyTable<TKey> keys, int count, RunControl control)
    {
        if (table.Terms.Length < FewestTerms || count < SampledRows)
        {
            return null;
        }

        var outlying = new OutlyingTerms<TKey>(terms, table, frame, keys, count);
        if (LeastSaving * outlying.MeanTermsOfOwnSites() > table.Terms.Length)
        {
            return null;
        }

        control.RequireMemory(sizeof(uint) * (double)KeyWords * count, $"H_S on {count} strings", "Raise pruning.threshold.");
        outlying._notedSites = new uint[(long)KeyWords * count];
        control.ForEach(((count - 1) / RowsInChunk) + 1, outlying.NoteChunk);
        return outlying;
    }

    /// <summary>Lists the terms, from the given one on, that may link a row to another. Returns the new end of the list.</summary>
    public int List(int row, int fromTerm, ref Link[] links, int written)
    {
        var key = _keys[row];
        written = List(key, _inner, fromTerm, ref links, written);
        for (var word = 0; word < KeyWords; word++)
        {
            for (var sites = Support(key, word) | _notedSites[((long)row * KeyWords) + word]; sites != 0; sites &= sites - 1)
            {
                written = List(key, OutlyingAt(word, sites), fromTerm, ref links, written);
            }
        }

        return written;
    }

    private static uint Support(TKey key, int word) => ((uint*)&key)[2 * word] | ((uint*)&key)[(2 * word) + 1];

    private static int LastPlace(TKey key)
    {
        var word = KeyWords - 1;
        while (Support(key, word) == 0)
        {
            word--;
        }

        return (32 * word) + BitOperations.Log2(Support(key, word));
    }

    /// <summary>The terms filed under the lowest of some sites, unless they are inner ones.</summary>
    private TermRange OutlyingAt(int word, uint sites)
    {
        var place = (32 * word) + BitOperations.TrailingZeroCount(sites);
        return _starts[place + 1] > _inner.To ? new TermRange(_starts[place], _starts[place + 1]) : default;
    }

    private int List(TKey key, TermRange range, int fromTerm, ref Link[] links, int written)
    {
        Scratch.Reserve(ref links, written + range.To - range.From);
        for (var group = range.From >> 6; group << 6 < range.To; group++)
        {
            for (var found = _table.Anticommuting(key, group, range); found != 0; found &= found - 1)
            {
                var term = (64 * group) + BitOperations.TrailingZeroCount(found);
                if (_originals[term] >= fromTerm)
                {
                    _keys.Prefetch(key.Times(_table.Keys[term]));
                    links[written++] = new Link(0, 0, _originals[term]);
                }
            }
        }

        return written;
    }

    private double MeanTermsOfOwnSites()
    {
        var total = 0L;
        for (var sample = 0L; sample < SampledRows; sample++)
        {
            for (var word = 0; word < KeyWords; word++)
            {
                for (var sites = Support(_keys[(int)(sample * _count / SampledRows)], word); sites != 0; sites &= sites - 1)
                {
                    var range = OutlyingAt(word, sites);
                    total += range.To - range.From;
                }
            }
        }

        return _inner.To + ((double)total / SampledRows);
    }

    private void NoteChunk(int chunk)
    {
        foreach (var key in _keys.Slice(chunk * RowsInChunk, (int)Math.Min(_count, (chunk + 1L) * RowsInChunk)))
        {
            for (var word = 0; word < KeyWords; word++)
            {
                for (var sites = Support(key, word); sites != 0; sites &= sites - 1)
                {
                    NoteSite(key, word, sites & ~(sites - 1));
                }
            }
        }
    }

    /// <summary>Notes a site of a string for each neighbour that lacks it, and is reached through one of the site's terms.</summary>
    private void NoteSite(TKey key, int word, uint site)
    {
        var range = OutlyingAt(word, site);
        for (var group = range.From >> 6; group << 6 < range.To; group++)
        {
            for (var found = _table.Anticommuting(key, group, range); found != 0; found &= found - 1)
            {
                var product = key.Times(_table.Keys[(64 * group) + BitOperations.TrailingZeroCount(found)]);
                if ((Support(product, word) & site) == 0 && _keys.Find(product) is var row && (uint)row < (uint)_count)
                {
                    Interlocked.Or(ref _notedSites[((long)row * KeyWords) + word], site);
                }
            }
        }
    }
}
