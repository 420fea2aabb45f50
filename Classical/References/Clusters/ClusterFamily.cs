using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>
/// The convex clusters around one seed, order by order. Each order takes one more neighbour into each cluster of the last, so on
/// a square lattice it adds one to width plus height. With any cluster the family holds all that lie inside it, which is what
/// makes the sum of the weights count each process once.
/// </summary>
internal sealed class ClusterFamily
{
    private readonly SiteGraph _graph;
    private readonly List<Cluster> _clusters = [];
    private readonly Dictionary<int[], Cluster> _bySites = new(new SequenceComparer<int>());
    private int _lastLoop;

    public ClusterFamily(SiteGraph graph, int[] seed)
    {
        _graph = graph;
        Find(seed);
    }

    public int Order { get; private set; }

    /// <summary>The seed, and then the others by order.</summary>
    public IReadOnlyList<Cluster> Clusters => _clusters;

    /// <summary>Whether one cluster holds every site that the seed can ever feel.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>The number of pairs of a cluster and one inside it, which the work of summing follows.</summary>
    public long Pairs { get; private set; }

    /// <summary>
    /// The orders between the last two at which the largest cluster closed a loop, and so gained more than one site. The steps
    /// between such orders can be far smaller than the next of them: this is 1 on a square lattice, and 3 on a honeycomb.
    /// </summary>
    public int LoopPeriod { get; private set; } = 1;

    /// <summary>The size of the largest cluster.</summary>
    public int Sites { get; private set; }

    /// <summary>Adds the next order. It fails, and spoils the family, if a cluster would be too large to solve.</summary>
    public bool TryGrow(RunControl control)
    {
        var (known, largest) = (_clusters.Count, Sites);
        Order++;
        for (var k = 0; k < known; k++)
        {
            for (var way = 0; way < _clusters[k].Border.Length; way++)
            {
                if (Grown(_clusters[k], way) is null)
                {
                    return false;
                }
            }
        }

        for (var k = known; k < _clusters.Count; k++)
        {
            control.ThrowIfStopped();
            _clusters[k].Inside = ClustersInside(_clusters[k]);
            Pairs += _clusters[k].Inside.Length;
        }

        if (Sites > largest + 1)
        {
            (LoopPeriod, _lastLoop) = (Order - _lastLoop, Order);
        }

        return true;
    }

    /// <summary>The smallest cluster that holds some connected sites and the seed, if the family has one.</summary>
    public Cluster? Holding(int[] sites) =>
        _graph.Hull([.. sites.Distinct()]) is { } hull ? _bySites.GetValueOrDefault(hull) : null;

    /// <summary>What each order adds to the curve. A cluster's weight is its curve less the weights of those inside it.</summary>
    public Complex[][] Steps(int times)
    {
        var steps = new Complex[Order + 1][];
        for (var order = 0; order <= Order; order++)
        {
            steps[order] = new Complex[times];
        }

        var weights = new Dictionary<Cluster, Complex[]>();
        foreach (var cluster in _clusters.OrderBy(cluster => cluster.Sites.Length))
        {
            var weight = weights[cluster] = [.. cluster.Curve!.Values!];
            foreach (var inner in cluster.Inside)
            {
                Add(weight, -1, weights[inner]);
            }

            Add(steps[cluster.Order], 1, weight);
        }

        return steps;
    }

    private static void Add(Complex[] target, double factor, Complex[] source) => VectorBlocks.Combine(
        1, MemoryMarshal.Cast<Complex, double>(target.AsSpan()), factor, MemoryMarshal.Cast<Complex, double>(source));

    private Cluster[] ClustersInside(Cluster outer)
    {
        List<Cluster> inside = [_clusters[0]];
        HashSet<Cluster> seen = [_clusters[0], outer];
        for (var k = 0; k < inside.Count; k++)
        {
            for (var way = 0; way < inside[k].Border.Length; way++)
            {
                if (outer.Sites.Contains(inside[k].Border[way]) && Grown(inside[k], way) is { } grown && seen.Add(grown))
                {
                    inside.Add(grown);
                }
            }
        }

        return [.. inside];
    }

    private Cluster? Grown(Cluster cluster, int way) =>
        cluster.Grown[way] ??= _graph.Hull([.. cluster.Sites, cluster.Border[way]]) is { } sites ? Find(sites) : null;

    private Cluster Find(int[] sites)
    {
        if (_bySites.TryGetValue(sites, out var known))
        {
            return known;
        }

        var border = new List<int>();
        foreach (var site in sites)
        {
            foreach (var neighbour in _graph.Neighbours(site))
            {
                if (!sites.Contains(neighbour) && !border.Contains(neighbour))
                {
                    border.Add(neighbour);
                }
            }
        }

        Sites = Math.Max(Sites, sites.Length);
        IsComplete |= border.Count == 0;
        _clusters.Add(new Cluster(sites, [.. border], Order));
        return _bySites[sites] = _clusters[^1];
    }
}
