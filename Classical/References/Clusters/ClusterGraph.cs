namespace QuantumShadow.Classical;

/// <summary>
/// The graph on which clusters grow, found from the terms of H. Two sites are adjacent if terms couple them, unless a third site is
/// coupled more strongly to both. So a weak bond with no such detour counts, since a cluster must grow along it, although it joins
/// no nearest neighbours (<see cref="CouplingGraph.Nearest"/>). A site is looked at only once it is reached.
/// </summary>
internal sealed class ClusterGraph(PauliSum hamiltonian, int sites, PlanningWork work)
{
    // Couplings within this ratio count as equal, so that mild disorder does not change the lattice.
    private const double ClearlyWeaker = 0.8;

    private const int BytesPerCoupling = 40;

    private readonly Dictionary<int, double>?[] _couplings = new Dictionary<int, double>[sites];
    private readonly int[]?[] _adjacent = new int[sites][];

    public PauliSum Hamiltonian => hamiltonian;

    public PlanningWork Work => work;

    /// <summary>The strings of <see cref="Hamiltonian"/>, in its order.</summary>
    public SiteIndex Terms { get; } = new(hamiltonian.Strings(), sites);

    /// <summary>The driven system of which <see cref="Hamiltonian"/> is the envelope, if it is one.</summary>
    public Dynamics? Dynamics { get; init; }

    /// <summary>The sites adjacent to one, ascending. Each call counts as a pass over them.</summary>
    public int[] Adjacent(int site)
    {
        var adjacent = _adjacent[site] ??= FindAdjacent(site);
        work.Count(1 + adjacent.Length);
        return adjacent;
    }

    /// <summary>The largest Σ |c| of the terms that act on a site and on one other.</summary>
    public double StrongestCoupling(int site) => Couplings(site).Values.DefaultIfEmpty().Max();

    /// <summary>The number of steps to each site that is within a radius of the given ones.</summary>
    public Dictionary<int, int> Distances(ReadOnlySpan<int> from, int radius)
    {
        var distances = new Dictionary<int, int>();
        var reached = new List<int>();
        foreach (var site in from)
        {
            distances.Add(site, 0);
            reached.Add(site);
        }

        for (var next = 0; next < reached.Count && distances[reached[next]] < radius; next++)
        {
            foreach (var beside in Adjacent(reached[next]))
            {
                if (distances.TryAdd(beside, distances[reached[next]] + 1))
                {
                    reached.Add(beside);
                }
            }
        }

        return distances;
    }

    /// <summary>
    /// The smallest convex set around some sites, ascending, or null if it is too large to solve. A convex set holds every site
    /// that lies between two of its own, so it is an interval on a chain and a box on a square or cubic lattice.
    /// </summary>
    public int[]? Hull(ReadOnlySpan<int> sites)
    {
        List<int> hull = [.. sites];
        for (var next = 0; next < hull.Count && hull.Count <= ExactSolver.MaxSites; next++)
        {
            foreach (var candidate in Adjacent(hull[next]))
            {
                if (!hull.Contains(candidate) && LiesBetween(candidate, hull[next], hull))
                {
                    hull.Add(candidate);
                }
            }
        }

        hull.Sort();
        return hull.Count <= ExactSolver.MaxSites ? [.. hull] : null;
    }

    /// <summary>The hull of some sites and of a shortest path from the first to each other; null if it is too large.</summary>
    public int[]? JoinedHull(int[] sites)
    {
        if (sites.Length <= 1 || sites.Length > ExactSolver.MaxSites)
        {
            return Hull(sites);
        }

        var distances = Distances([sites[0]], 1);
        for (var radius = 2; radius <= 2 * ExactSolver.MaxSites && !Array.TrueForAll(sites, distances.ContainsKey); radius *= 2)
        {
            distances = Distances([sites[0]], radius);
        }

        var joined = new HashSet<int>(sites);
        foreach (var end in sites)
        {
            if (!distances.TryGetValue(end, out var length))
            {
                return null;
            }

            for (var site = end; length > 0; length--)
            {
                site = Array.Find(Adjacent(site), beside => distances.GetValueOrDefault(beside, -1) == length - 1);
                joined.Add(site);
            }
        }

        return Hull([.. joined]);
    }

    private bool LiesBetween(int candidate, int member, List<int> members)
    {
        foreach (var other in Adjacent(candidate))
        {
            if (other != member && members.Contains(other) && !Adjacent(member).Contains(other))
            {
                return true;
            }
        }

        return false;
    }

    private int[] FindAdjacent(int site)
    {
        var couplings = Couplings(site);
        int[] partners = [.. couplings.Keys];
        var strengths = Array.ConvertAll(partners, partner => -couplings[partner]);
        Array.Sort(strengths, partners);
        var adjacent = new List<int>();
        foreach (var partner in partners)
        {
            var stronger = couplings[partner] / ClearlyWeaker;
            var hasDetour = false;
            for (var k = 0; !hasDetour && couplings[partners[k]] > stronger; k++)
            {
                hasDetour = Couplings(partners[k]).GetValueOrDefault(partner) > stronger;
                work.Count(3);
            }

            if (!hasDetour)
            {
                adjacent.Add(partner);
            }
        }

        adjacent.Sort();
        return [.. adjacent];
    }

    /// <summary>For each other site, Σ |c| over the terms that act on both.</summary>
    private Dictionary<int, double> Couplings(int site)
    {
        if (_couplings[site] is { } known)
        {
            return known;
        }

        var couplings = new Dictionary<int, double>();
        foreach (var place in Terms.On(site))
        {
            var term = Hamiltonian.Span[place];
            work.Count(3 * term.Operator.Weight);
            foreach (var other in term.Operator.Support)
            {
                couplings[other] = couplings.GetValueOrDefault(other) + Math.Abs(term.Coefficient.Real);
            }
        }

        couplings.Remove(site);
        work.Keep(BytesPerCoupling * couplings.Count);
        return _couplings[site] = couplings;
    }
}
