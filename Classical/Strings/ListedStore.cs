namespace QuantumShadow.Classical;

/// <summary>Strings as lists of factors, for a basis that is spread over more sites than a packed key holds.</summary>
internal sealed class ListedStore : StringStore
{
    [ThreadStatic]
    private static int[]? _termBuffer;

    [ThreadStatic]
    private static int[]? _productBuffer;

    private int[] _factors = [];
    private int[] _ends = [0];
    private SlotTable _slots = new(0);
    private int _count;

    public ListedStore(StringStore narrower)
        : base(narrower.Terms)
    {
        int[] buffer = [];
        for (var index = 0; index < narrower.Count; index++)
        {
            Append(narrower.Factors(index, ref buffer));
        }
    }

    public override int Count => _count;

    public override double GrowthBytes => (8.0 * _factors.Length) + (24.0 * _slots.Capacity);

    private ReadOnlySpan<int> this[int index] => _factors.AsSpan(_ends[index], _ends[index + 1] - _ends[index]);

    public override int[] Sites() => [.. _factors.Take(_ends[Count]).Select(Factor.Site).Distinct()];

    public override ReadOnlySpan<int> Factors(int index, ref int[] buffer) => this[index];

    public override int Parity(int index) => Factor.CountY(this[index]) & 1;

    public override int IndexOf(ReadOnlySpan<int> factors) => _slots.Find(Hash(factors), new Wanted(this, factors));

    public override bool TryAdd(ReadOnlySpan<int> factors)
    {
        if (IndexOf(factors) < 0)
        {
            Append(factors);
        }

        return true;
    }

    public override Expansion Expand(int index, TermRange range, bool pauseAtFirst)
    {
        foreach (var term in Anticommuting(index, range))
        {
            var product = Product(term, index, out _);
            if (IndexOf(product) < 0)
            {
                Append(product);
                if (pauseAtFirst)
                {
                    return Expansion.Paused;
                }
            }
        }

        return Expansion.Finished;
    }

    public override int NextTerm(int start, int end, int fromTerm)
    {
        var next = Terms.Count;
        foreach (var factor in _factors.AsSpan(_ends[start].._ends[end]))
        {
            for (var letter = Pauli.X; letter <= Pauli.Y && next > fromTerm; letter++)
            {
                if (letter != Factor.Letter(factor)
                    && Terms.With(Factor.Site(factor), letter, new TermRange(fromTerm, next)) is [var first, ..])
                {
                    next = first;
                }
            }
        }

        return next;
    }

    public override IRowReader Rows(int count) => new Reader(this, count);

    public override Func<int, bool> Filter(Func<int, Pauli, bool> admits) => _ => true;

    public override StringStore Wider() => throw new InvalidOperationException("A list of factors holds any string.");

    private static ulong Hash(ReadOnlySpan<int> factors)
    {
        var hash = 1UL;
        foreach (var factor in factors)
        {
            hash = (hash + (uint)factor) * 0x9E3779B97F4A7C15;
        }

        return SlotTable.Mix(hash);
    }

    private Span<int> Anticommuting(int index, TermRange range)
    {
        _termBuffer ??= [];
        return Terms.Anticommuting(this[index], range, ref _termBuffer);
    }

    private Span<int> Product(int term, int index, out int powerOfI)
    {
        _productBuffer ??= [];
        Scratch.Reserve(ref _productBuffer, Terms[term].Weight + this[index].Length);
        return _productBuffer.AsSpan(0, Factor.Multiply(Terms[term].Packed, this[index], _productBuffer, out powerOfI));
    }

    private void Append(ReadOnlySpan<int> factors)
    {
        if (Count == _slots.Capacity)
        {
            _slots = new SlotTable(Count + 1);
            for (var index = 0; index < Count; index++)
            {
                _slots.Insert(Hash(this[index]), index);
            }
        }

        if (factors.Length > Array.MaxLength - _ends[Count])
        {
            throw new LimitExceededException($"The basis passes {Array.MaxLength} letters. Raise pruning.threshold, or set pruning.split.");
        }

        Scratch.Reserve(ref _ends, Count + 2);
        _ends[Count + 1] = _ends[Count] + factors.Length;
        Scratch.Reserve(ref _factors, _ends[Count + 1]);
        factors.CopyTo(_factors.AsSpan(_ends[Count]));
        _slots.Insert(Hash(factors), _count++);
    }

    private readonly ref struct Wanted(ListedStore store, ReadOnlySpan<int> factors) : IWantedKey
    {
        private readonly ReadOnlySpan<int> _factors = factors;

        public bool IsAt(int index) => store[index].SequenceEqual(_factors);
    }

    private sealed class Reader(ListedStore store, int count) : IRowReader
    {
        public double[] Values { get; } = ValuesByRank(store.Terms);

        public void Read(int firstRow, Span<int> ends, ref Link[] links)
        {
            var terms = store.Terms;
            for (int row = 0, written = 0; row < ends.Length; ends[row++] = written)
            {
                foreach (var term in store.Anticommuting(firstRow + row, new TermRange(0, terms.Count)))
                {
                    var column = store.IndexOf(store.Product(term, firstRow + row, out var powerOfI));
                    if ((uint)column < (uint)count)
                    {
                        var code = SignedCode((2 * terms.Rank(term)) + (terms.Coefficient(term) > 0 ? 0 : 1), powerOfI);
                        Scratch.Reserve(ref links, written + 1);
                        links[written++] = new Link(column, code, term);
                    }
                }
            }
        }

        private static double[] ValuesByRank(TermIndex terms)
        {
            var values = new double[2 * terms.Ranks];
            for (var term = 0; term < terms.Count; term = terms.RankEnd(term))
            {
                values[2 * terms.Rank(term)] = 2 * Math.Abs(terms.Coefficient(term));
                values[(2 * terms.Rank(term)) + 1] = -2 * Math.Abs(terms.Coefficient(term));
            }

            return values;
        }
    }
}
