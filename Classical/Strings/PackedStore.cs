using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>Strings as bits over the few sites that they act on between them.</summary>
internal sealed class PackedStore<TKey>(TermIndex terms) : StringStore(terms)
    where TKey : unmanaged, IPackedKey<TKey>
{
    private readonly SiteFrame<TKey> _frame = new();
    private readonly TKey[] _products = new TKey[64];
    private TKey[] _keys = [];
    private SlotTable _slots = new(0);

    // The terms below the horizon that touch a reached site. The horizon spares a long-range model its weakest terms.
    private TermTable<TKey>? _touching;
    private int _horizon = Math.Min(terms.Count, 4096);
    private TermRange _lastRange;
    private TermRange _lastRangeInTable;

    public override double GrowthBytes => 2.0 * _slots.Capacity * (Unsafe.SizeOf<TKey>() + 8);

    public TKey this[int index] => _keys[index];

    public override int[] Sites() => _frame.Sites.ToArray();

    public override ReadOnlySpan<int> Factors(int index, ref int[] buffer) => _frame.Unpack(_keys[index], ref buffer);

    public override int Parity(int index) => _keys[index].CountY() & 1;

    public override int IndexOf(ReadOnlySpan<int> factors) => _frame.TryPack(factors, out var key) ? Find(key) : -1;

    public override bool TryAdd(ReadOnlySpan<int> factors)
    {
        if (!_frame.TryPack(factors, out var key))
        {
            return TryReach(factors) && TryAdd(factors);
        }

        if (Find(key) < 0)
        {
            Append(key);
        }

        return true;
    }

    public override Expansion Expand(int index, TermRange range, bool pauseAtFirst)
    {
        var table = Touching(range);
        var (from, to) = _lastRangeInTable;
        var key = _keys[index];
        var products = _products;
        for (var word = from >> 6; word << 6 < to; word++)
        {
            var found = table.Anticommuting(key, word);
            found &= word == from >> 6 ? ulong.MaxValue << from : ulong.MaxValue;
            found &= word == to >> 6 ? ~(ulong.MaxValue << to) : ulong.MaxValue;
            if ((found & table.Leaving[word]) is var leaving and not 0)
            {
                var term = table.Terms[(64 * word) + BitOperations.TrailingZeroCount(leaving)];
                return TryReach(Terms[term].Packed) ? Expand(index, range, pauseAtFirst) : Expansion.TooWide;
            }

            var count = 0;
            for (; found != 0; found &= found - 1)
            {
                var product = key.Times(table.Keys[(64 * word) + BitOperations.TrailingZeroCount(found)]);
                Prefetch(product);
                products[count++] = product;
            }

            for (var k = 0; k < count; k++)
            {
                if (Find(products[k]) < 0)
                {
                    Append(products[k]);
                    if (pauseAtFirst)
                    {
                        return Expansion.Paused;
                    }
                }
            }
        }

        return Expansion.Finished;
    }

    public override int NextTerm(int start, int end, int fromTerm) =>
        Touching(_lastRange).FirstClash(_keys.AsSpan(start, end - start), fromTerm) is var term and >= 0 ? term : Math.Max(fromTerm, _horizon);

    public override IRowReader Rows(int count)
    {
        var inside = Array.FindAll(TermsOnReachedSites(Terms.Count), term => _frame.TryPack(Terms[term].Packed, out _));
        return new PackedRows<TKey>(this, new TermTable<TKey>(Terms, inside, _frame), count);
    }

    public override Func<int, bool> Filter(Func<int, Pauli, bool> admits)
    {
        var filter = _frame.Filter(admits);
        return index => filter.Admits(_keys[index]);
    }

    public override StringStore Wider() => SiteFrame<TKey>.Capacity switch
    {
        32 => new PackedStore<DoubleKey<WordKey>>(Terms),
        64 => new PackedStore<DoubleKey<DoubleKey<WordKey>>>(Terms),
        _ => new ListedStore(Terms),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(TKey key) => _slots.Prefetch(key.Hash(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(TKey key)
    {
        var hash = key.Hash(0);
        var slot = _slots.FirstSlot(hash);
        int index;
        do
        {
            index = _slots.NextCandidate(hash, ref slot);
        }
        while (index >= 0 && !_keys[index].Same(key));
        return index;
    }

    private void Append(TKey key)
    {
        if (Count == _keys.Length)
        {
            Grow();
        }

        _keys[Count] = key;
        _slots.Insert(key.Hash(0), Count++);
    }

    private void Grow()
    {
        const int PrefetchDistance = 16;
        _slots = new SlotTable(Count + 1);
        Scratch.Reserve(ref _keys, _slots.Capacity);
        for (var index = 0; index < Count; index++)
        {
            Prefetch(_keys[Math.Min(index + PrefetchDistance, Count)]);
            _slots.Insert(_keys[index].Hash(0), index);
        }
    }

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

    private int[] TermsOnReachedSites(int horizon)
    {
        var found = new HashSet<int>();
        foreach (var site in _frame.Sites)
        {
            for (var letter = Pauli.X; letter <= Pauli.Y; letter++)
            {
                foreach (var term in Terms.With(site, letter, new TermRange(0, horizon)))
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
