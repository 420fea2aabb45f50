namespace QuantumShadow.Classical;

/// <summary>
/// How the observable spreads. A string's layer is the fewest commutators with H that lead to it within the basis.
/// </summary>
public sealed record OperatorGrowth
{
    // Shorter strings can be a site and its neighbours, however few sites there are.
    private const int ShortestSpread = 4;

    internal OperatorGrowth()
    {
    }

    /// <summary>The sites on which some string acts, ascending.</summary>
    public IReadOnlyList<int> Sites { get; internal init; } = [];

    /// <summary>The number of strings in each layer.</summary>
    public IReadOnlyList<long> Strings { get; internal init; } = [];

    /// <summary>The sum of their path weights.</summary>
    public IReadOnlyList<double> Weights { get; internal init; } = [];

    /// <summary>For each layer and each of <see cref="Sites"/>, the number of strings that act there.</summary>
    public IReadOnlyList<IReadOnlyList<long>> CountsBySite { get; internal init; } = [];

    /// <summary>The sum of those strings' path weights.</summary>
    public IReadOnlyList<IReadOnlyList<double>> WeightsBySite { get; internal init; } = [];

    /// <summary>Whether pruning gives a register that is smaller than the system, and stays so as the lattice grows.</summary>
    public bool Pays { get; internal init; }

    /// <summary>The reason, in words.</summary>
    public string Verdict { get; internal init; } = "";

    internal static OperatorGrowth Of(PrunedOperator system, int latticeSites, PruningOptions options, RunControl control)
    {
        var basis = system.Basis;
        var layers = StringLayers.Of(system.Origin.Basis, control);
        var depth = layers.DefaultIfEmpty(-1).Max() + 1;
        var (strings, weights) = (new long[depth], new double[depth]);
        var bySite = new Dictionary<int, (long[] Counts, double[] Weights)>();
        for (var index = 0; index < basis.Count; index++)
        {
            var (layer, weight, orbit) = (layers[index], basis.Weight(index), basis.Orbit(index));
            strings[layer] += orbit.Count;
            weights[layer] += orbit.Count * weight;
            foreach (var (site, _) in orbit.SelectMany(pauli => pauli.Factors))
            {
                if (!bySite.TryGetValue(site, out var column))
                {
                    bySite[site] = column = (new long[depth], new double[depth]);
                }

                column.Counts[layer]++;
                column.Weights[layer] += weight;
            }
        }

        int[] sites = [.. bySite.Keys.Order()];
        var reachesCap = depth > ShortestSpread
            && StringLayers.Cap(system.Origin.Basis, options, control) is { } cap
            && layers.Take(basis.Classes[0].End).Contains(cap - 1);
        var (pays, verdict) = Judge(system, latticeSites, reachesCap);
        return new OperatorGrowth
        {
            Sites = sites,
            Strings = strings,
            Weights = weights,
            CountsBySite = [.. strings.Select((_, layer) => Array.ConvertAll(sites, site => bySite[site].Counts[layer]))],
            WeightsBySite = [.. strings.Select((_, layer) => Array.ConvertAll(sites, site => bySite[site].Weights[layer]))],
            Pays = pays,
            Verdict = verdict,
        };
    }

    private static (bool Pays, string Verdict) Judge(PrunedOperator system, int sites, bool heaviestReachCap)
    {
        var basis = system.Basis;
        var sizes = $"{Counted(system.Qubits, "qubit")} for {Counted(sites, "site")}";
        if (basis.IsClosed())
        {
            return system.Qubits < sites
                ? (true, $"The algebra closes on {Counted(basis.Strings, "string")}, so no string is lost: {sizes}.")
                : (false, $"Pruning will not pay: it keeps the whole algebra, on {sizes}. Solve the system exactly instead.");
        }

        if (basis.Reached is not null)
        {
            return system.Qubits < sites
                ? (true, $"Pruning pays up to this time: {sizes}. An adaptive basis grows with time.end.")
                : (false, $"Pruning will not pay at this size: {sizes}. Raise the threshold, or try the adaptive-hybrid scheme.");
        }

        var longest = basis.Take(basis.Classes[0].End).Max(pauli => pauli.Weight);
        if (heaviestReachCap
            || (longest >= Math.Max(ShortestSpread, sites - 1) && longest > basis.Graph.Roots.Max(root => root.Weight)))
        {
            return (false, "Pruning will not pay: the strongest terms alone spread the operator, so late layers weigh as much as "
                + "early ones and the basis grows with the lattice. It pays when spreading needs a weak term. "
                + "The adaptive scheme needs none.");
        }

        return system.Qubits < sites
            ? (true, $"Pruning pays. The operator spreads only through weak terms, so weights fall with the layers: {sizes}.")
            : (false, $"Pruning will not pay at this size: {sizes}. Raise the threshold, or try the hybrid scheme.");
    }

    private static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
