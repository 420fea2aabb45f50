using System.Collections;

namespace QuantumShadow.Classical;

/// <summary>
/// The Pauli strings that pruning kept, the most important first. Under a symmetry each entry represents an orbit, and its
/// operator is the sum of the orbit's strings over the root of their number.
/// </summary>
public sealed class PauliBasis : IReadOnlyList<PauliString>
{
    private readonly StringSet _strings;
    private readonly WeightClass[] _classes;

    // A translate reads its origin's strings, shifted, and shares its generator.
    private readonly PauliBasis _origin;
    private readonly Translation _translation;
    private Generator? _generator;
    private DrivenGenerator? _driven;
    private long? _releasedNonZeros;
    private long? _stringCount;
    private bool? _isClosed;

    /// <summary>The first strings of a set, which may go on growing.</summary>
    internal PauliBasis(GrowthGraph graph, StringSet strings, WeightClass[] classes)
    {
        (Graph, _strings, _classes, _origin) = (graph, strings, classes, this);
        Count = classes.Length == 0 ? 0 : classes[^1].End;
    }

    private PauliBasis(PauliBasis origin, Translation translation)
        : this(origin.Graph, origin._strings, origin._classes) =>
        (_origin, _translation, Reached) = (origin, translation, origin.Reached);

    /// <summary>The number of entries: strings, or orbits under a symmetry.</summary>
    public int Count { get; }

    /// <summary>The order of the symmetry group; 1 if there is none.</summary>
    public int Symmetry => Graph.Group.Order;

    /// <summary>The number of strings in all the orbits.</summary>
    public long Strings => Symmetry == 1 ? Count : _origin._stringCount ??= CountStrings();

    /// <summary>The number of non-zero entries of H_S on these strings, in both triangles.</summary>
    public long NonZeros => _origin._releasedNonZeros ?? Generator(RunControl.Default).NonZeros;

    /// <summary>The weight classes, heaviest first. The strings of a pure Krylov basis form one class of weight 1.</summary>
    internal IReadOnlyList<WeightClass> Classes => _classes;

    /// <summary>What was searched; for a translate, what its origin searched.</summary>
    internal GrowthGraph Graph { get; }

    /// <summary>Where the strings are held; for a translate, its origin's. It may hold more than <see cref="Count"/>.</summary>
    internal StringStore Store => _strings.Store;

    /// <summary>What takes the strings of the <see cref="Store"/> to this basis's.</summary>
    internal Translation Translation => _translation;

    /// <summary>For an adaptive basis, the amplitudes that chose it.</summary>
    internal ReachedAmplitudes? Reached { get; init; }

    /// <summary>The string at an index.</summary>
    public PauliString this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            int[] buffer = [];
            return PauliString.FromPacked(Factors(index, ref buffer));
        }
    }

    /// <summary>The index of a string or its orbit, or -1 if it was not kept.</summary>
    public int IndexOf(PauliString pauli) => IndexOf(pauli.Packed);

    /// <summary>The number of strings that an entry stands for.</summary>
    public int OrbitSize(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        return Store.OrbitSize(index);
    }

    /// <summary>The strings that an entry stands for, itself first.</summary>
    public IReadOnlyList<PauliString> Orbit(int index) =>
        Symmetry == 1 ? [this[index]] : Graph.Group.Orbit(_origin[index]).ConvertAll(_translation.Of);

    /// <inheritdoc/>
    public IEnumerator<PauliString> GetEnumerator()
    {
        int[] buffer = [];
        for (var index = 0; index < Count; index++)
        {
            yield return PauliString.FromPacked(Factors(index, ref buffer));
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal int IndexOf(ReadOnlySpan<int> factors)
    {
        int[] buffer = [];
        var index = Store.IndexOf(_translation.Inverse.Of(factors, ref buffer));
        return index < Count ? index : -1;
    }

    /// <summary>A string's factors, ascending, valid until the buffer is next used.</summary>
    internal ReadOnlySpan<int> Factors(int index, ref int[] buffer) =>
        _translation.Of(Store.Factors(index, ref buffer), ref buffer);

    /// <summary>The sites on which the strings act, and perhaps more, in no order.</summary>
    internal int[] Sites() => Array.ConvertAll(Store.Sites(), _translation.Of);

    /// <summary>Exactly the sites on which the strings act.</summary>
    internal HashSet<int> KeptSites()
    {
        if (_origin != this)
        {
            return [.. _origin.KeptSites().Select(_translation.Of)];
        }

        var reached = Sites().Length;
        var kept = new HashSet<int>();
        int[] buffer = [];
        for (var index = 0; index < Count && kept.Count < reached; index++)
        {
            foreach (var site in new Support(Factors(index, ref buffer)))
            {
                kept.Add(site);
            }
        }

        return Graph.Group.Orbits(kept);
    }

    /// <summary>The whole equation on these strings, if there are drives or dissipation. It is built once.</summary>
    internal DrivenGenerator? Driven(RunControl control) => Graph.Dynamics is { } dynamics
        ? _driven ??= new DrivenGenerator(dynamics, Generator(control), _strings.Store, control)
        : null;

    /// <summary>The index of each string that dissipation makes of one, or -1 where it was not kept.</summary>
    internal int[] FedFrom(int index) =>
        Graph.HasFeeds ? [.. Graph.Feeds(this[index].Packed).Select(edge => IndexOf(edge.Factors))] : [];

    /// <summary>G on these strings; under a drive, that of its envelope. It is built once.</summary>
    internal Generator Generator(RunControl control)
    {
        return _origin._generator ??= Build();

        Generator Build()
        {
            var store = Store;
            Func<int, int>? parity = Graph.HasSides ? store.Parity : null;
            if (store.Links is { } links)
            {
                // The store's rows tell which term made each entry, but only the links know the sums over orbits.
                var matrix = new SparseMatrix(new OrbitRows(links, Count, control), new RowLayout(Count, parity), control);
                return new Generator(matrix, () => Symmetry == 1 ? Rows() : new OrbitRows(links, Count, control));
            }

            var rows = store.EveryRow(Count, control);
            var cosets = rows.Values.Length <= SparseMatrix.MostValuesForTiles ? store.Cosets : null;
            return new Generator(new SparseMatrix(rows, new RowLayout(Count, parity, cosets), control), () => rows);
        }
    }

    /// <summary>Frees the memory of G, which a larger basis has superseded.</summary>
    internal void ReleaseGenerator() =>
        (_releasedNonZeros, _generator, _driven) = (_generator?.NonZeros ?? _releasedNonZeros, null, null);

    internal bool HasSameStrings(PauliBasis other) => _strings == other._strings && Count == other.Count;

    /// <summary>The rows of G, with the term of H behind each entry.</summary>
    internal IRowReader Rows() => Store.Rows(Count);

    /// <summary>The basis of the heaviest classes alone. Its strings keep their indices.</summary>
    internal PauliBasis FirstClasses(int count) =>
        count == _classes.Length ? this : new PauliBasis(Graph, _strings, _classes[..count]).Translated(_translation);

    /// <summary>The basis of about so many of the first strings. It cuts no coset.</summary>
    internal PauliBasis Leading(int count) => _classes[0].End > count && Store.Cosets is null
        ? new PauliBasis(Graph, _strings, [_classes[0] with { End = Math.Min(Count, Math.Max(count, Graph.Roots.Length)) }])
        : FirstClasses(Math.Max(1, _classes.Count(weightClass => weightClass.End <= count)));

    /// <summary>A string's weight: that of its best path, or in an adaptive basis the amplitude that it reached.</summary>
    internal double Weight(int index)
    {
        if (Reached is { } reached)
        {
            return Math.Clamp(reached.Peaks[index], Math.Min(1, reached.Threshold), 1);
        }

        var (low, high) = (0, _classes.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _classes[middle].End <= index ? (middle + 1, high) : (low, middle);
        }

        return _classes[low].Weight;
    }

    internal PauliBasis Translated(Translation translation) => translation.Distance == 0 ? _origin : new(_origin, translation);

    /// <summary>Whether no commutator with H leaves these strings.</summary>
    internal bool IsClosed() => _origin._isClosed ??= EveryProductIsKept();

    /// <summary>These strings, followed by a class of weight 0 with every string that one commutator with H adds.</summary>
    internal PauliBasis Widened(RunControl control)
    {
        var guard = new SizeGuard(
            null, "It holds the strings next to the pruned basis. Raise pruning.threshold, or drop the bounds.", control);
        var wider = _strings.Select(Enumerable.Range(0, Count));
        for (var index = 0; index < Count; index++)
        {
            wider.Expand(index, new TermRange(0, Graph.Terms.Count));
            guard.Check(wider);
        }

        return new PauliBasis(Graph, wider, [.. _classes, new WeightClass(wider.Count, 0)]).Translated(_translation);
    }

    private long CountStrings()
    {
        var count = 0L;
        for (var index = 0; index < Count; index++)
        {
            count += Store.OrbitSize(index);
        }

        return count;
    }

    private bool EveryProductIsKept()
    {
        var rows = Rows();
        int[] factors = [], terms = [];
        Link[] links = [];
        var all = new TermRange(0, Graph.Terms.Count);
        for (var index = Count - 1; index >= 0; index--)
        {
            if (Graph.Terms.Anticommuting(Store.Factors(index, ref factors), all, ref terms).Length > rows.Read(index, ref links))
            {
                return false;
            }

            if (FedFrom(index).Contains(-1))
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>What chose an adaptive basis.</summary>
/// <param name="Threshold">The least amplitude that was followed.</param>
/// <param name="Peaks">About the largest amplitude of each string; 0 for one that never brought another.</param>
internal sealed record ReachedAmplitudes(double Threshold, float[] Peaks);
