using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Strings as bits over the few sites that they act on between them.</summary>
internal sealed class PackedStore<TKey>(TermIndex terms, CosetList cosets) : StringStore(terms)
    where TKey : unmanaged, IPackedKey<TKey>
{
    // A larger closure is finished a string at a time, under the size limit's eye.
    private const int LargestCoset = 1 << 20;

    private readonly SiteFrame<TKey> _frame = new();
    private readonly KeyTable<TKey> _keys = new();
    private readonly TKey[] _products = new TKey[64];

    // The terms below the horizon that touch a reached site. The horizon spares a long-range model its weakest terms.
    private TermTable<TKey>? _touching;
    private int _horizon = Math.Min(terms.Count, 4096);
    private TermRange _lastRange;
    private TermRange _lastRangeInTable;
    private (int Start, int End) _lastCoset;

    public override int Count => _keys.Count;

    public override CosetList Cosets => cosets;

    public override double GrowthBytes => _keys.GrowthBytes;

    public override int[] Sites() => _frame.Sites.ToArray();

    public override ReadOnlySpan<int> Factors(int index, ref int[] buffer) => _frame.Unpack(_keys[index], ref buffer);

    public override int Parity(int index) => _keys[index].Phase() & 1;

    public override int IndexOf(ReadOnlySpan<int> factors) => _frame.TryPack(factors, out var key) ? _keys.Find(key) : -1;

    public override bool TryAdd(ReadOnlySpan<int> factors)
    {
        if (!_frame.TryPack(factors, out var key))
        {
            return TryReach(factors) && TryAdd(factors);
        }

        if (_keys.Find(key) < 0)
        {
            _keys.Append(key);
        }

        return true;
    }

    public override Expansion Expand(int index, TermRange range, bool pauseAtFirst)
    {
        var (table, keys, products) = (Touching(range), _keys, _products);
        var key = keys[index];
        for (var word = _lastRangeInTable.From >> 6; word << 6 < _lastRangeInTable.To; word++)
        {
            var found = table.Anticommuting(key, word, _lastRangeInTable);
            if ((found & table.Leaving[word]) != 0)
            {
                return TryReach(table, word, found) ? Expand(index, range, pauseAtFirst) : Expansion.TooWide;
            }

            found = pauseAtFirst ? WithoutSiblings(index, word, found) : found;
            var count = 0;
            for (; found != 0; found &= found - 1)
            {
                var product = key.Times(table.Keys[(64 * word) + BitOperations.TrailingZeroCount(found)]);
                keys.Prefetch(product);
                products[count++] = product;
            }

            for (var k = 0; k < count; k++)
            {
                if (keys.Find(products[k]) < 0)
                {
                    keys.Append(products[k]);
                    if (pauseAtFirst)
                    {
                        return Expansion.Paused;
                    }
                }
            }
        }

        return Expansion.Finished;
    }

    public override bool TryAddCoset(TermRange strongest)
    {
        var table = Touching(strongest);
        var start = Count - 1;
        var seed = _keys[start];
        var count = 0;
        for (var word = 0; word << 6 < _lastRangeInTable.To; word++)
        {
            var found = table.Anticommuting(seed, word, _lastRangeInTable);
            if ((found & table.Leaving[word]) != 0)
            {
                return TryReach(table, word, found) && TryAddCoset(strongest);
            }

            for (; found != 0; found &= found - 1)
            {
                if (count == _products.Length)
                {
                    return false;
                }

                _products[count++] = table.Keys[(64 * word) + BitOperations.TrailingZeroCount(found)];
            }
        }

        // If these terms commute with every strong term, the same ones anticommute with each product, and no others.
        foreach (var term in _products.AsSpan(0, count))
        {
            for (var word = 0; word << 6 < _lastRangeInTable.To; word++)
            {
                if (table.Anticommuting(term, word, _lastRangeInTable) != 0)
                {
                    return false;
                }
            }
        }

        foreach (var term in _products.AsSpan(0, count))
        {
            if (_keys.Find(seed.Times(term)) < 0)
            {
                if (Count - start == LargestCoset)
                {
                    return false;
                }

                _keys.AppendProducts(start, term);
            }
        }

        cosets.Add(start, Count, strongest.To);
        return true;
    }

    public override int NextTerm(int start, int end, int fromTerm)
    {
        var table = Touching(_lastRange);
        var rest = new TermRange(Sorted.CountBelow(table.Terms, fromTerm), table.Terms.Length);
        var next = end - start == 1 ? FirstToNewString(table, _keys[start], rest) : table.FirstClash(_keys.Slice(start, end), rest.From);
        return next >= 0 ? table.Terms[next] : Math.Max(fromTerm, _horizon);
    }

    public override IRowReader Rows(int count) => new PackedRows<TKey>(Terms, TermsInsideFrame(), null, _keys, cosets, count);

    public override IRowReader EveryRow(int count, RunControl control)
    {
        var table = TermsInsideFrame();
        var outlying = OutlyingTerms<TKey>.For(Terms, table, _frame, _keys, count, control);
        return new PackedRows<TKey>(Terms, table, outlying, _keys, cosets, count);
    }

    public override double[] SquaredRates(int count, RunControl control)
    {
        var table = new TermTable<TKey>(Terms, TermsOnReachedSites(Terms.Count), _frame);
        var ofTerms = Array.ConvertAll(table.Terms, Terms.SquaredRate);
        var rates = new double[count];
        control.ForEachRange(count, (start, end) =>
        {
            for (var index = start; index < end; index++)
            {
                var (key, sum) = (_keys[index], 0.0);
                for (var word = 0; word < table.Words; word++)
                {
                    for (var found = table.Anticommuting(key, word); found != 0; found &= found - 1)
                    {
                        sum += ofTerms[(64 * word) + BitOperations.TrailingZeroCount(found)];
                    }
                }

                rates[index] = sum;
            }
        });
        return rates;
    }

    public override Func<int, bool> Filter(Func<int, Pauli, bool> admits)
    {
        var filter = _frame.Filter(admits);
        return index => filter.Admits(_keys[index]);
    }

    public override StringStore Wider() => SiteFrame<TKey>.Capacity switch
    {
        32 => Widened<DoubleKey<WordKey>>(),
        64 => Widened<DoubleKey<DoubleKey<WordKey>>>(),
        _ => new ListedStore(this),
    };

    /// <summary>Sites keep their places, so a wider key is the old one followed by zeros.</summary>
    private PackedStore<TWider> Widened<TWider>()
        where TWider : unmanaged, IPackedKey<TWider>
    {
        var wider = new PackedStore<TWider>(Terms, cosets);
        foreach (var site in _frame.Sites)
        {
            wider._frame.TryReach([Factor.Of(site, Pauli.X)]);
        }

        wider._keys.AppendWidened(_keys.Slice(0, Count));
        return wider;
    }

    /// <summary>
    /// If a term commutes with the generator that leads from an earlier string of a coset to this one, it takes both into one coset.
    /// Such terms are left to the earlier string.
    /// </summary>
    private ulong WithoutSiblings(int index, int word, ulong terms)
    {
        if (index < _lastCoset.Start || index >= _lastCoset.End)
        {
            _lastCoset = cosets.TryFind(index, out var start, out var end) ? (start, end) : (index, index + 1);
        }

        for (var offset = index - _lastCoset.Start; offset != 0 && terms != 0; offset &= offset - 1)
        {
            terms &= _touching!.Anticommuting(_keys[index].Times(_keys[index - (offset & -offset)]), word);
        }

        return terms;
    }

    // When all coefficients differ, each string waits alone, and a look-up now costs far less than a turn in the queue.
    private int FirstToNewString(TermTable<TKey> table, TKey key, TermRange range)
    {
        for (var word = range.From >> 6; word << 6 < range.To; word++)
        {
            for (var found = table.Anticommuting(key, word, range); found != 0; found &= found - 1)
            {
                var bit = BitOperations.TrailingZeroCount(found);
                if ((table.Leaving[word] >> bit & 1) != 0 || _keys.Find(key.Times(table.Keys[(64 * word) + bit])) < 0)
                {
                    return (64 * word) + bit;
                }
            }
        }

        return -1;
    }

    private bool TryReach(TermTable<TKey> table, int word, ulong found) =>
        TryReach(Terms[table.Terms[(64 * word) + BitOperations.TrailingZeroCount(found & table.Leaving[word])]].Packed);

    private bool TryReach(ReadOnlySpan<int> factors)
    {
        _touching = null;
        return _frame.TryReach(factors);
    }

    /// <summary>The table, brought up to date, with the range's place in it noted.</summary>
    private TermTable<TKey> Touching(TermRange range)
    {
        if (_touching is not null && range.From == _lastRange.From && range.To == _lastRange.To)
        {
            return _touching;
        }

        if (range.To > _horizon)
        {
            (_horizon, _touching) = ((int)Math.Min(Terms.Count, 2L * range.To), null);
        }

        _touching ??= new TermTable<TKey>(Terms, TermsOnReachedSites(_horizon), _frame);
        _lastRange = range;
        _lastRangeInTable = new TermRange(Sorted.CountBelow(_touching.Terms, range.From), Sorted.CountBelow(_touching.Terms, range.To));
        return _touching;
    }

    private TermTable<TKey> TermsInsideFrame() =>
        new(Terms, Array.FindAll(TermsOnReachedSites(Terms.Count), term => _frame.TryPack(Terms[term].Packed, out _)), _frame);

    private int[] TermsOnReachedSites(int horizon)
    {
        var found = new HashSet<int>();
        foreach (var site in _frame.Sites)
        {
            foreach (var term in Terms.BySite.On(site))
            {
                if (term < horizon)
                {
                    found.Add(term);
                }
            }
        }

        var ascending = new int[found.Count];
        found.CopyTo(ascending);
        Array.Sort(ascending);
        return ascending;
    }
}
