using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Strings as lists of factors, which serves any number of sites. Under a symmetry each stands for its orbit, and any string of
/// the orbit finds it.
/// </summary>
internal sealed class ListedStore(TermIndex terms, SiteGroup group) : StringStore(terms)
{
    // The sizes that orbits have, and each string's place in that list.
    private readonly List<int> _orbitSizes = [];
    private byte[] _sizeClasses = [];

    // The sites at one size of the store. Every translate of a basis asks for them.
    private Tuple<int, int[]>? _sites;

    private int[] _factors = [];
    private int[] _ends = [0];
    private uint[] _names = [];
    private SlotTable _slots = new(0);
    private int _count;
    private Neighbourhood? _expanding;
    private OrbitLinks? _links;

    public ListedStore(StringStore narrower)
        : this(narrower.Terms, SiteGroup.Trivial)
    {
        int[] buffer = [];
        for (var index = 0; index < narrower.Count; index++)
        {
            TryAdd(narrower.Factors(index, ref buffer));
        }
    }

    public override int Count => _count;

    public override SiteGroup Group => group;

    public override double GrowthBytes => (8.0 * _factors.Length) + (34.0 * _slots.Capacity) + (_links?.GrowthBytes ?? 0);

    public override OrbitLinks? Links => _links ??= group.Order > 1 ? new OrbitLinks(this) : null;

    /// <summary>The distinct sizes of the orbits, in the order of their arrival.</summary>
    public IReadOnlyList<int> OrbitSizes => _orbitSizes;

    /// <summary>One past the highest site that a string acts on, or could.</summary>
    public int SiteLimit { get; private set; } = group.Order > 1 ? group.Points[0].Length : terms.Sites;

    public ReadOnlySpan<int> this[int index] => _factors.AsSpan(_ends[index], _ends[index + 1] - _ends[index]);

    private Neighbourhood Expanding => _expanding ??= new Neighbourhood(this);

    /// <summary>Has the store keep the entries of G as they are found, even with no symmetry.</summary>
    public OrbitLinks KeepLinks() => _links ??= new OrbitLinks(this);

    /// <summary>The place of a string's orbit in <see cref="OrbitSizes"/>.</summary>
    public int SizeClass(int index) => _sizeClasses[index];

    public override int OrbitSize(int index) => _orbitSizes[_sizeClasses[index]];

    public override int[] Sites()
    {
        if (_sites is { } known && known.Item1 == Count)
        {
            return known.Item2;
        }

        var sites = new HashSet<int>();
        foreach (var factor in _factors.AsSpan(0, _ends[Count]))
        {
            sites.Add(Factor.Site(factor));
        }

        return (_sites = Tuple.Create(Count, group.Orbits(sites).ToArray())).Item2;
    }

    public override ReadOnlySpan<int> Factors(int index, ref int[] buffer) => this[index];

    public override int Parity(int index) => Factor.Parity(this[index]);

    public override int IndexOf(ReadOnlySpan<int> factors)
    {
        if (factors.IsEmpty || Factor.Site(factors[^1]) >= SiteLimit)
        {
            return -1;
        }

        var representative = factors.ToArray();
        var orbit = group.NewNames().Represent(representative);
        return Find(orbit.Name, new Wanted(this, representative));
    }

    public override bool TryAdd(ReadOnlySpan<int> factors)
    {
        var representative = factors.ToArray();
        SiteLimit = Math.Max(SiteLimit, factors.IsEmpty ? 0 : Factor.Site(factors[^1]) + 1);
        Add(representative, Expanding.Names.Represent(representative));
        return true;
    }

    /// <summary>The index of an orbit's representative, which is added if it is new.</summary>
    public int Add(ReadOnlySpan<int> representative, Orbit orbit) =>
        Find(orbit.Name, new Wanted(this, representative)) is var index and >= 0 ? index : Append(representative, orbit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(uint name) => _slots.Prefetch(Bits.Mix(name));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find<TWanted>(uint name, TWanted wanted)
        where TWanted : IWantedKey, allows ref struct => _slots.Find(Bits.Mix(name), wanted);

    public override Expansion Expand(int index, TermRange range, bool pauseAtFirst)
    {
        var neighbours = Expanding.Of(index, range, Count);
        neighbours.Sort((first, second) => first.Term - second.Term);
        foreach (var neighbour in neighbours)
        {
            if (neighbour.Index < 0)
            {
                var product = Expanding.Names.Product(this[index], Terms[neighbour.Term].Packed);
                Add(product, Expanding.Names.Represent(product));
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
            if (next <= fromTerm)
            {
                break;
            }

            var (first, second) = Factor.Anticommuting(factor);
            next = Terms.With(first, new TermRange(fromTerm, next)) is [var withFirst, ..] ? withFirst : next;
            next = Terms.With(second, new TermRange(fromTerm, next)) is [var withSecond, ..] ? withSecond : next;
        }

        return next;
    }

    /// <summary>Under a symmetry these are the links of the representatives, and <see cref="Links"/> has the rows of G.</summary>
    public override IRowReader Rows(int count) => new Reader(this, count);

    public override double[] SquaredRates(int count, RunControl control)
    {
        var rates = new double[count];
        control.ForEachRange(count, (start, end) =>
        {
            int[] buffer = [];
            for (var index = start; index < end; index++)
            {
                foreach (var term in Terms.AnticommutingInAnyOrder(this[index], Terms.All, ref buffer))
                {
                    rates[index] += Terms.SquaredRate(term);
                }
            }
        });
        return rates;
    }

    public override Func<int, bool> Filter(Func<int, Pauli, bool> admits)
    {
        // A letter on a site is admitted if it is on any image of the site.
        var admitted = new Dictionary<int, byte>();
        foreach (var site in Sites())
        {
            if (!admitted.ContainsKey(site))
            {
                var (images, letters) = (group.Orbits([site]), 0);
                for (var letter = Pauli.X; letter <= Pauli.Y; letter++)
                {
                    letters |= images.Any(image => admits(image, letter)) ? 1 << (int)letter : 0;
                }

                foreach (var image in images)
                {
                    admitted[image] = (byte)letters;
                }
            }
        }

        return index =>
        {
            foreach (var factor in this[index])
            {
                if ((admitted[Factor.Site(factor)] >> (int)Factor.Letter(factor) & 1) == 0)
                {
                    return false;
                }
            }

            return true;
        };
    }

    public override StringStore Wider() => throw new InvalidOperationException("A list of factors holds any string.");

    private int Append(ReadOnlySpan<int> factors, Orbit orbit)
    {
        if (Count == _sizeClasses.Length)
        {
            Grow();
        }

        if (factors.Length > Array.MaxLength - _ends[Count])
        {
            throw Refusal.Limit(
                "pruning", $"The basis passes {Array.MaxLength} letters. Raise pruning.threshold, or set pruning.split.");
        }

        var size = group.Order / orbit.Stabiliser;
        if (_orbitSizes.IndexOf(size) is var sizeClass && sizeClass < 0)
        {
            sizeClass = _orbitSizes.Count;
            _orbitSizes.Add(size);
        }

        _ends[Count + 1] = _ends[Count] + factors.Length;
        Scratch.Reserve(ref _factors, _ends[Count + 1]);
        factors.CopyTo(_factors.AsSpan(_ends[Count]));
        (_names[Count], _sizeClasses[Count]) = (orbit.Name, checked((byte)sizeClass));
        _slots.Insert(Bits.Mix(orbit.Name), Count);
        return _count++;
    }

    private void Grow()
    {
        const int PrefetchDistance = 16;
        _slots = new SlotTable(Count + 1);
        Array.Resize(ref _ends, _slots.Capacity + 1);
        Array.Resize(ref _names, _slots.Capacity + PrefetchDistance);
        Array.Resize(ref _sizeClasses, _slots.Capacity);
        for (var index = 0; index < Count; index++)
        {
            Prefetch(_names[index + PrefetchDistance]);
            _slots.Insert(Bits.Mix(_names[index]), index);
        }
    }

    private readonly ref struct Wanted(ListedStore store, ReadOnlySpan<int> factors) : IWantedKey
    {
        private readonly ReadOnlySpan<int> _factors = factors;

        public bool IsAt(int index) => store[index].SequenceEqual(_factors);
    }

    private sealed class Reader(ListedStore store, int count) : IRowReader
    {
        public double[] Values { get; } = store.Terms.EntriesByRank();

        public void Read(int firstRow, Span<int> ends, ref Link[] links)
        {
            var neighbourhood = new Neighbourhood(store);
            for (int row = 0, written = 0; row < ends.Length; ends[row++] = written)
            {
                var neighbours = neighbourhood.Of(firstRow + row, store.Terms.All, count);
                Scratch.Reserve(ref links, written + neighbours.Length);
                foreach (var (term, column, code) in neighbours)
                {
                    if (column >= 0)
                    {
                        links[written++] = new Link(column, code, term);
                    }
                }
            }
        }
    }
}
