namespace QuantumShadow.Classical;

/// <summary>
/// The handicap of a string for each site that it acts on beyond the operator's own. Long strings seldom find their way back to a
/// short one where sites have many neighbours, so the factor is 2 over their number: 1 on a chain, and 1/2 on a square lattice.
/// </summary>
internal sealed class WeightBias
{
    private const double NeighboursOnChain = 2;
    private const double Strongest = 0.5;
    private const int SampledSites = 16;
    private const int LongestStep = 4;

    // Past this many sites the handicap grows no more, so that a threshold above 0 can still admit any string.
    private const int LongestHandicap = 24;

    private readonly double[] _byWeight;
    private readonly int _longestTerm;

    public WeightBias(GrowthGraph graph)
    {
        var own = OwnWeight(graph);
        PerSite = Math.Clamp(NeighboursOnChain / MostNeighbours(graph), Strongest, 1);
        _longestTerm = graph.Terms.LongestWeight;
        _byWeight = new double[own + LongestHandicap + 1];
        for (var weight = 0; weight < _byWeight.Length; weight++)
        {
            _byWeight[weight] = Math.Pow(PerSite, Math.Max(0, weight - own));
        }
    }

    public double PerSite { get; }

    /// <summary>The factor on the amplitude of a string that acts on so many sites.</summary>
    public double this[int weight] => _byWeight[Math.Min(weight, _byWeight.Length - 1)];

    /// <summary>
    /// The largest factor of any product of a string with a term. They clash on one site, which the product keeps.
    /// </summary>
    public double AtMost(int weight) => this[Math.Max(0, weight - _longestTerm + 1)];

    /// <summary>The operator's weight, or nearly that of its product with a long term, which is a single step too.</summary>
    private static int OwnWeight(GrowthGraph graph)
    {
        var own = graph.Roots.Select(root => root.Weight).DefaultIfEmpty().Max();
        int[] buffer = [];
        foreach (var root in graph.Terms.LongestWeight > LongestStep ? graph.Roots.Take(SampledSites) : [])
        {
            foreach (var term in graph.Terms.Anticommuting(root.Packed, graph.Terms.All, ref buffer))
            {
                own = Math.Max(own, (graph.Terms[term] * root).Operator.Weight - LongestStep);
            }
        }

        return own;
    }

    /// <summary>The most sites that share a term with one site near the operator.</summary>
    private static int MostNeighbours(GrowthGraph graph)
    {
        var most = 0;
        var sites = graph.Roots.Take(SampledSites).Select(root => root.Support[0]).ToList();
        for (var k = 0; k < Math.Min(sites.Count, 2 * SampledSites); k++)
        {
            var near = new HashSet<int>();
            foreach (var term in graph.Terms.BySite.On(sites[k]))
            {
                foreach (var site in graph.Terms[term].Support)
                {
                    near.Add(site);
                }
            }

            most = Math.Max(most, near.Count - 1);
            near.ExceptWith(sites);
            sites.AddRange(near);
        }

        return most;
    }
}
