using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>
/// The convex clusters around one seed, order by order. Each order takes one adjacent site into each cluster of the last, so on
/// a square lattice it adds one to width plus height. With any cluster the family holds all that lie inside it, which is what
/// makes the sum of the weights count each process once.
/// </summary>
internal sealed class ClusterFamily
{
    private const int LookUpsPerHull = 50;
    private const int BytesPerCluster = 200;
    private const int BytesPerLink = 12;

    private readonly ClusterGraph _graph;
    private readonly List<Cluster> _clusters = [];
    private readonly Dictionary<int[], Cluster> _bySites = new(new SequenceComparer<int>());
    private int _lastLoop;

    // How many of the clusters have grown in every way, and how many know the clusters inside them.
    private int _grown;
    private int _nested = 1;

    public ClusterFamily(ClusterGraph graph, int[] seed)
    {
        _graph = graph;
        Sites = seed.Length;
        IsComplete = Find(seed, order: 0).Border.Length == 0;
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

    /// <summary>The number of ways in which the newest clusters can grow, which the work of planning the next order follows.</summary>
    public long Ways => _clusters.Skip(_grown).Sum(cluster => (long)cluster.Border.Length);

    /// <summary>
    /// Adds the next order, or goes on with that if it was stopped. It fails, and spoils the family, if a cluster would be too large
    /// to solve.
    /// </summary>
    public bool TryGrow()
    {
        for (; _grown < _clusters.Count && _clusters[_grown].Order <= Order; _grown++)
        {
            for (var way = 0; way < _clusters[_grown].Border.Length; way++)
            {
                if (Grown(_clusters[_grown], way) is null)
                {
                    return false;
                }
            }
        }

        for (; _nested < _clusters.Count; _nested++)
        {
            var inside = _clusters[_nested].Inside = ClustersInside(_clusters[_nested]);
            _graph.Work.Keep(BytesPerLink * inside.Length);
            Pairs += inside.Length;
        }

        Order++;
        var largest = _clusters.Max(cluster => cluster.Sites.Length);
        if (largest > Sites + 1)
        {
            (LoopPeriod, _lastLoop) = (Order - _lastLoop, Order);
        }

        (Sites, IsComplete) = (largest, _clusters.Exists(cluster => cluster.Border.Length == 0));
        return true;
    }

    /// <summary>The smallest cluster that holds some connected sites and the seed, if the family has one.</summary>
    public Cluster? Holding(int[] sites) =>
        _graph.Hull([.. sites.Distinct()]) is { } hull ? _bySites.GetValueOrDefault(hull) : null;

    /// <summary>
    /// The sum of the weights at each time, and Σ |weight| by order and time. A cluster's weight is its curve less the weights of
    /// those inside it.
    /// </summary>
    public (Complex[] Values, double[][] Steps) Sum(int times, RunControl control)
    {
        var values = new Complex[times];
        double[][] steps = [.. Enumerable.Range(0, Order + 1).Select(_ => new double[times])];
        var weights = new Dictionary<Cluster, Complex[]>();
        foreach (var cluster in _clusters.OrderBy(cluster => cluster.Sites.Length))
        {
            control.ThrowIfStopped();
            var weight = weights[cluster] = [.. cluster.Curve!.Values!];
            foreach (var inner in cluster.Inside)
            {
                Add(weight, -1, weights[inner]);
            }

            Add(values, 1, weight);
            for (var time = 0; time < times; time++)
            {
                steps[cluster.Order][time] += weight[time].Magnitude;
            }
        }

        return (values, steps);
    }

    private static void Add(Complex[] target, double factor, Complex[] source) => VectorBlocks.Combine(
        1, MemoryMarshal.Cast<Complex, double>(target.AsSpan()), factor, MemoryMarshal.Cast<Complex, double>(source));

    private Cluster[] ClustersInside(Cluster outer)
    {
        List<Cluster> inside = [_clusters[0]];
        HashSet<Cluster> seen = [_clusters[0], outer];
        for (var k = 0; k < inside.Count; k++)
        {
            _graph.Work.Count(2 + inside[k].Border.Length);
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

    private Cluster? Grown(Cluster cluster, int way)
    {
        if (cluster.Grown[way] is { } known)
        {
            return known;
        }

        _graph.Work.Count(LookUpsPerHull);
        return cluster.Grown[way] = _graph.Hull([.. cluster.Sites, cluster.Border[way]]) is { } sites ? Find(sites, Order + 1) : null;
    }

    private Cluster Find(int[] sites, int order)
    {
        if (_bySites.TryGetValue(sites, out var known))
        {
            return known;
        }

        int[] border = [.. sites.SelectMany(_graph.Adjacent).Except(sites)];
        _graph.Work.Count(LookUpsPerHull + (3 * border.Length));
        _graph.Work.Keep(BytesPerCluster + (BytesPerLink * border.Length));
        _clusters.Add(new Cluster(sites, border, order));
        return _bySites[sites] = _clusters[^1];
    }
}
