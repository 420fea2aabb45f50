namespace QuantumShadow.Classical;

/// <summary>
/// The distance from the seed at which a family's clusters start to miss something that shows in none of their steps. It is just
/// beyond their reach, unless a loop or a pair of features brings it nearer. A feature is a site at which a regular stretch of the
/// state or the fields ends. So a domain wall or an impurity is one, but disorder is not: the steps have sampled that.
/// </summary>
internal sealed class Horizon
{
    // A site is compared with those this many steps nearer to the seed, so that two sublattices may differ.
    private const int Period = 2;

    private readonly ClusterFamily _family;
    private readonly ClusterGraph _graph;

    public Horizon(ClusterFamily family, ClusterGraph graph, string letters)
    {
        (_family, _graph) = (family, graph);
        Distances = graph.Distances(family.Clusters[0].Sites, 2 * family.Order);
        var oddStates = Irregular(site => letters[site]);
        var oddTerms = Irregular(Kind);
        int[] features = [.. FirstOf(oddStates).Union(FirstOf(oddTerms)).OrderBy(site => Distances[site])];
        IsRegular = features.Concat(oddStates).All(site => Distances[site] <= Period);

        int? beyond = Distances.ContainsValue(family.Order) ? family.Order + 1 : null;
        Distance = new[] { beyond, OfLoops(), OfPairs(features) }.Min();
    }

    /// <summary>Null if the clusters reach past the end of the lattice, and hold every loop and pair of features.</summary>
    public int? Distance { get; }

    /// <summary>Whether the state is periodic and there is no feature, except beside the seed.</summary>
    public bool IsRegular { get; }

    /// <summary>The distance of each site from the seed, up to twice the order.</summary>
    public Dictionary<int, int> Distances { get; }

    /// <summary>For each site at a distance, the largest cluster that holds it among those up to that order.</summary>
    public IEnumerable<Cluster> ClustersReaching(int distance)
    {
        var largest = new Dictionary<int, Cluster>();
        foreach (var cluster in _family.Clusters.TakeWhile(cluster => cluster.Order <= distance))
        {
            foreach (var site in cluster.Sites)
            {
                var isLarger = cluster.Sites.Length > (largest.GetValueOrDefault(site)?.Sites.Length ?? 0);
                if (isLarger && Distances.GetValueOrDefault(site) == distance)
                {
                    largest[site] = cluster;
                }
            }
        }

        return largest.Values.Distinct();
    }

    /// <summary>
    /// One step short of where the nearest loop closes that no cluster holds. What goes round a ring shows only in the whole ring.
    /// </summary>
    private int? OfLoops()
    {
        // For each site, the cluster of all the shortest paths to it.
        var seed = _family.Clusters[0].Sites;
        var paths = seed.ToDictionary(site => site, _ => seed);
        for (var distance = 1; distance <= _family.Order; distance++)
        {
            var shell = Distances.Keys.Where(site => Distances[site] == distance).ToArray();
            foreach (var site in shell)
            {
                if (_family.Holding([site, .. Nearer(site).SelectMany(nearer => paths[nearer])]) is not { } cluster)
                {
                    return Math.Max(1, distance - 1);
                }

                paths[site] = cluster.Sites;
            }

            // A loop of odd length closes between two sites of one shell.
            if (shell.Any(site => AdjacentAt(site, distance).Any(other => IsOpen(paths[site], paths[other]))))
            {
                return Math.Max(1, distance - 1);
            }
        }

        return null;

        bool IsOpen(int[] oneWay, int[] otherWay) => _family.Holding([.. oneWay, .. otherWay]) is null;
    }

    /// <summary>
    /// Signals from two features can interfere or collide at the seed, which only a cluster with both can show. The effect is like
    /// that of one signal from their mean distance. A pair that only the last order holds has not yet shown all of it.
    /// </summary>
    private int? OfPairs(int[] features)
    {
        int? horizon = null;
        foreach (var (index, near) in features.Index().TakeWhile(feature => !(Distances[feature.Item] >= horizon)))
        {
            _graph.Work.Count(_family.Clusters.Count * _family.Sites);
            var holders = _family.Clusters.Where(cluster => cluster.Order < _family.Order && cluster.Sites.Contains(near));
            var shared = holders.SelectMany(cluster => cluster.Sites).ToHashSet();
            if (Array.FindIndex(features, index + 1, far => !shared.Contains(far)) is >= 0 and var apart)
            {
                horizon = Math.Min(horizon ?? int.MaxValue, (Distances[near] + Distances[features[apart]]) / 2);
            }
        }

        return horizon;
    }

    /// <summary>The sites that are unlike all those one period nearer to the seed.</summary>
    private HashSet<int> Irregular(Func<int, object> kindOf)
    {
        var kinds = Distances.Keys.ToDictionary(site => site, kindOf);
        return [.. Distances.Keys.Where(site => Distances[site] > 0 && !Before(site).Any(other => kinds[other].Equals(kinds[site])))];

        IEnumerable<int> Before(int site) => Distances[site] == 1 ? Nearer(site) : Nearer(site).SelectMany(Nearer);
    }

    /// <summary>Those of some sites that have none of the others within one period on their way to the seed.</summary>
    private IEnumerable<int> FirstOf(HashSet<int> sites) =>
        sites.Where(site => !Nearer(site).Concat(Nearer(site).SelectMany(Nearer)).Any(sites.Contains));

    /// <summary>
    /// A site's fields and strongest bond. An edge of the lattice is no feature, since every cluster has edges.
    /// </summary>
    private SiteKind Kind(int site)
    {
        Span<double> fields = stackalloc double[4];
        var strongest = 0.0;
        _graph.Work.Count(20 + (2 * _graph.Terms.On(site).Length));
        foreach (var place in _graph.Terms.On(site))
        {
            var (coefficient, pauli) = _graph.Hamiltonian.Span[place];
            fields[(int)pauli[site]] += pauli.Weight == 1 ? coefficient.Real : 0;
            strongest = Math.Max(strongest, pauli.Weight > 1 ? Math.Abs(coefficient.Real) : 0);
        }

        return new SiteKind(fields[(int)Pauli.X], fields[(int)Pauli.Y], fields[(int)Pauli.Z], strongest);
    }

    private IEnumerable<int> Nearer(int site) => AdjacentAt(site, Distances[site] - 1);

    private IEnumerable<int> AdjacentAt(int site, int distance) =>
        _graph.Adjacent(site).Where(beside => Distances.GetValueOrDefault(beside, int.MaxValue) == distance);

    private sealed record SiteKind(double FieldX, double FieldY, double FieldZ, double StrongestBond);
}
