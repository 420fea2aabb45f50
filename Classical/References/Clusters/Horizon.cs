namespace QuantumShadow.Classical;

/// <summary>
/// The distance from the seed at which a family's clusters start to miss something that shows in none of their steps. It is the
/// order, unless a loop or a pair of distant features brings it nearer.
/// </summary>
internal sealed class Horizon
{
    private readonly ClusterFamily _family;
    private readonly ClusterGraph _graph;

    public Horizon(ClusterFamily family, ClusterGraph graph, string letters)
    {
        (_family, _graph) = (family, graph);
        Distances = graph.Distances(family.Clusters[0].Sites, 2 * family.Order);
        Distance = Math.Min(OfLoops(), OfFeatures(letters));
    }

    public int Distance { get; }

    /// <summary>The distance of each site from the seed, up to twice the order.</summary>
    public Dictionary<int, int> Distances { get; }

    /// <summary>For each site on the horizon, the largest cluster that holds it.</summary>
    public IEnumerable<Cluster> Outposts()
    {
        var outposts = new Dictionary<int, Cluster>();
        foreach (var cluster in _family.Clusters)
        {
            foreach (var site in cluster.Sites)
            {
                var isLarger = cluster.Sites.Length > (outposts.GetValueOrDefault(site)?.Sites.Length ?? 0);
                if (isLarger && Distances.GetValueOrDefault(site) == Distance)
                {
                    outposts[site] = cluster;
                }
            }
        }

        return outposts.Values.Distinct();
    }

    /// <summary>
    /// Where the nearest loop closes that no cluster holds. What goes round a ring shows only in the whole ring.
    /// </summary>
    private int OfLoops()
    {
        // For each site, the cluster of all the shortest paths to it.
        var seed = _family.Clusters[0].Sites;
        var paths = seed.ToDictionary(site => site, _ => seed);
        for (var distance = 1; distance < _family.Order; distance++)
        {
            var shell = Distances.Keys.Where(site => Distances[site] == distance).ToArray();
            foreach (var site in shell)
            {
                if (_family.Holding([site, .. Nearer(site).SelectMany(nearer => paths[nearer])]) is not { } cluster)
                {
                    return distance;
                }

                paths[site] = cluster.Sites;
            }

            // A loop of odd length closes between two sites of one shell.
            if (shell.Any(site => AdjacentAt(site, distance).Any(other => IsOpen(paths[site], paths[other]))))
            {
                return distance;
            }
        }

        return _family.Order;

        bool IsOpen(int[] oneWay, int[] otherWay) => _family.Holding([.. oneWay, .. otherWay]) is null;
    }

    /// <summary>
    /// Signals from two features can interfere or collide at the seed, which only a cluster with both can show. The effect is
    /// like that of one signal from their mean distance. A feature is a site unlike those that lie two steps nearer to the seed.
    /// </summary>
    private int OfFeatures(string letters)
    {
        var kinds = Distances.Keys.ToDictionary(site => site, site => Kind(site, letters[site]));
        var features = Distances.Keys.Where(IsFeature).OrderBy(site => Distances[site]).ToArray();
        var horizon = _family.Order;
        foreach (var (index, near) in features.Index().TakeWhile(feature => Distances[feature.Item] < horizon))
        {
            _graph.Work.Count(_family.Clusters.Count * _family.Sites);
            var partners = _family.Clusters.Where(cluster => cluster.Sites.Contains(near)).SelectMany(cluster => cluster.Sites);
            var shared = partners.ToHashSet();
            if (Array.FindIndex(features, index + 1, far => !shared.Contains(far)) is >= 0 and var apart)
            {
                horizon = Math.Min(horizon, (Distances[near] + Distances[features[apart]]) / 2);
            }
        }

        return horizon;

        bool IsFeature(int site) => Distances[site] > 0
            && !(Distances[site] == 1 ? Nearer(site) : Nearer(site).SelectMany(Nearer)).Any(other => kinds[other] == kinds[site]);
    }

    /// <summary>
    /// A site's state, fields and strongest bond. An edge of the lattice is no feature, since every cluster has edges.
    /// </summary>
    private SiteKind Kind(int site, char letter)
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

        return new SiteKind(letter, fields[(int)Pauli.X], fields[(int)Pauli.Y], fields[(int)Pauli.Z], strongest);
    }

    private IEnumerable<int> Nearer(int site) => AdjacentAt(site, Distances[site] - 1);

    private IEnumerable<int> AdjacentAt(int site, int distance) =>
        _graph.Adjacent(site).Where(beside => Distances.GetValueOrDefault(beside, int.MaxValue) == distance);

    private sealed record SiteKind(char State, double FieldX, double FieldY, double FieldZ, double StrongestBond);
}
