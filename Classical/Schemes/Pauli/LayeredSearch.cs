using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// The paper's Algorithm 1 under a cap L_max on layers: a string O is kept if a short enough path to it has a weight Ω(O) ≥ ε.
/// A string whose Ω rises joins the next layer again, since its neighbours may now pass.
/// </summary>
internal sealed class LayeredSearch
{
    private const double Unreached = -1;
    private const int RowsInOneRead = 64;

    private readonly GrowthGraph _graph;
    private readonly SizeGuard _guard;
    private readonly StringSet _strings;
    private double _epsilon;
    private Link[] _links = [];

    // Ω of the first strings of the set. Those after them have been met, but not yet weighed.
    private double[] _omega = [];
    private int _weighed;

    // This layer's strings, each with Ω as it was when the layer began: a later gain belongs to a longer path.
    private int[] _layer = [];
    private double[] _omegaInLayer = [];
    private int _inLayer;

    // The paper's N: whether a string's Ω has risen in this layer.
    private bool[] _isNext = [];

    private LayeredSearch(GrowthGraph graph, double epsilon, SizeGuard guard)
    {
        (_graph, _epsilon, _guard) = (graph, epsilon, guard);
        _strings = graph.NewSet();
        guard.Check(_strings);
        MakeRoomForNewStrings();
        for (var root = 0; root < _strings.Count; root++)
        {
            Raise(root, 1);
        }
    }

    /// <summary>The strings in order of falling weight. The search stops at the last whole layer that fits the budget.</summary>
    public static PauliBasis Run(GrowthGraph graph, double threshold, int layers, SizeGuard guard, int budget = int.MaxValue)
    {
        var search = new LayeredSearch(graph, threshold, guard);
        for (var layer = 1; layer < layers && search.TryBeginLayer(); layer++)
        {
            var end = search.Expand(0, budget);
            if (search._strings.Count > budget)
            {
                break;
            }

            search.Weigh(0, end);
        }

        return search.SortedByWeight(int.MaxValue);
    }

    /// <summary>The heaviest whole classes of all the layers, as many as fit the budget; none if the first does not.</summary>
    public static PauliBasis HeaviestClasses(GrowthGraph graph, double threshold, int layers, SizeGuard guard, int budget)
    {
        var search = new LayeredSearch(graph, threshold, guard);
        for (var layer = 1; layer < layers && search.TryBeginLayer(); layer++)
        {
            // A layer is taken in pieces that add about a budget of strings each, so that ε rises before it has listed many more.
            for (var start = 0; start < search._inLayer;)
            {
                var end = search.Expand(start, (long)search._strings.Count + budget);
                search.Weigh(start, end);
                search.RaiseThreshold(budget);
                start = end;
            }
        }

        return search.SortedByWeight(budget);
    }

    private bool TryBeginLayer()
    {
        var isNext = _isNext.AsSpan(0, _weighed);
        _inLayer = isNext.Count(true);
        Grow(ref _layer, _inLayer);
        Grow(ref _omegaInLayer, _inLayer);
        var index = 0;
        for (var place = 0; place < _inLayer; place++)
        {
            index += isNext[index..].IndexOf(true);
            isNext[index] = false;
            _layer[place] = index;
            _omegaInLayer[place] = _omega[index];
        }

        return _inLayer > 0;
    }

    /// <summary>Adds the neighbours of the layer's strings until the set passes a size. Returns the place it came to.</summary>
    private int Expand(int start, long mostStrings)
    {
        var place = start;
        for (; place < _inLayer && _strings.Count <= mostStrings; place++)
        {
            _strings.Expand(_layer[place], TermsThatPass(_omegaInLayer[place]));
            foreach (var edge in FeedsThatPass(place))
            {
                _strings.Add(edge.Factors);
            }

            _guard.Check(_strings);
        }

        return place;
    }

    /// <summary>Follows the edges from a piece of the layer. Consecutive rows are read together, which is faster.</summary>
    private void Weigh(int start, int end)
    {
        MakeRoomForNewStrings();
        var rows = _strings.Store.Rows(_strings.Count);
        Span<int> ends = stackalloc int[RowsInOneRead + 1];
        ends[0] = 0;
        for (var place = start; place < end;)
        {
            _guard.Check(_strings);
            var count = 1;
            while (count < RowsInOneRead && place + count < end && _layer[place + count] == _layer[place] + count)
            {
                count++;
            }

            rows.Read(_layer[place], ends.Slice(1, count), ref _links);
            for (var k = 0; k < count; k++)
            {
                Follow(_links.AsSpan(ends[k]..ends[k + 1]), _omegaInLayer[place + k]);
                FollowFeeds(place + k);
            }

            place += count;
        }
    }

    /// <summary>Ω(O') = max(Ω(O'), Ω(O) |c|), for each edge from O to an O' that passes.</summary>
    private void Follow(ReadOnlySpan<Link> edges, double omega)
    {
        var passing = TermsThatPass(omega).To;
        foreach (var (neighbour, _, term) in edges)
        {
            if (term < passing && omega * _graph.Weight(term) * GrowthGraph.Slack > _omega[neighbour])
            {
                Raise(neighbour, omega * _graph.Weight(term));
            }
        }
    }

    private void FollowFeeds(int place)
    {
        foreach (var edge in FeedsThatPass(place))
        {
            var (neighbour, omega) = (_strings.Store.IndexOf(edge.Factors), _omegaInLayer[place] * edge.Weight);
            if (omega * GrowthGraph.Slack > _omega[neighbour])
            {
                Raise(neighbour, omega);
            }
        }
    }

    /// <summary>The edges that dissipation makes from a string of the layer, and that pass as a term's would.</summary>
    private FeedEdge[] FeedsThatPass(int place) => _graph.HasFeeds ? FeedsThatPass(_layer[place], _omegaInLayer[place]) : [];

    private FeedEdge[] FeedsThatPass(int index, double omega)
    {
        int[] buffer = [];
        var edges = _graph.Feeds(_strings.Store.Factors(index, ref buffer));
        return [.. edges.Where(edge => omega * edge.Weight >= _epsilon * GrowthGraph.Slack)];
    }

    /// <summary>The terms with Ω |c| ≥ ε.</summary>
    private TermRange TermsThatPass(double omega) => _graph.TermsOfWeight(_epsilon == 0 ? 0 : _epsilon / omega);

    private void Raise(int index, double omega)
    {
        _omega[index] = omega;
        _isNext[index] = true;
    }

    /// <summary>
    /// Weights only rise. So once more strings than the budget weigh Ω or more, the class of Ω can never fit, and only heavier
    /// paths matter.
    /// </summary>
    private void RaiseThreshold(int budget)
    {
        var passing = 0;
        foreach (var omega in _weighed > budget ? _omega.AsSpan(0, _weighed) : [])
        {
            passing += omega >= _epsilon * GrowthGraph.Slack ? 1 : 0;
        }

        if (passing > budget)
        {
            _guard.Reserve(_strings, sizeof(double) * (double)_weighed);
            var ascending = _omega[.._weighed];
            Array.Sort(ascending);
            var firstLeftOut = ascending[^(budget + 1)];

            // One slack undoes the threshold's own, and the other steps out of the class.
            _epsilon = firstLeftOut / (GrowthGraph.Slack * GrowthGraph.Slack);
        }
    }

    private void MakeRoomForNewStrings()
    {
        var count = _strings.Count;
        Grow(ref _omega, count);
        Grow(ref _isNext, count);
        _omega.AsSpan(_weighed..count).Fill(Unreached);
        _weighed = count;
    }

    private void Grow<T>(ref T[] array, int length)
    {
        if (length > array.Length)
        {
            _guard.Reserve(_strings, Unsafe.SizeOf<T>() * Math.Max(length, 2.0 * array.Length));
            Scratch.Reserve(ref array, length);
        }
    }

    /// <summary>Copies the whole classes that fit a budget to a set of their own, in which no other string has a place.</summary>
    private PauliBasis SortedByWeight(int budget)
    {
        // The order, and a set that grows to the size of this one.
        _guard.Reserve(_strings, (sizeof(int) * (double)_weighed) + _strings.Store.GrowthBytes);
        var (order, classes) = WeightOrder.Of(_omega.AsSpan(0, _weighed), _strings, _guard);
        classes.RemoveAll(found => found.End > budget);
        var kept = new StringSet(_graph.Terms, _graph.Group);
        int[] buffer = [];
        foreach (var index in order.AsSpan(0, classes.Count == 0 ? 0 : classes[^1].End))
        {
            _guard.Check(kept);
            kept.Add(_strings.Store.Factors(index, ref buffer));
        }

        return new PauliBasis(_graph, kept, [.. classes]);
    }
}
