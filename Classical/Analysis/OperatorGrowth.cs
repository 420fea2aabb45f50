namespace QuantumShadow.Classical;

/// <summary>How the observable spreads. A string's layer is the fewest commutators with H that lead to it within the basis.</summary>
/// <param name="Sites">The sites on which some string acts, ascending.</param>
/// <param name="Strings">The number of strings in each layer.</param>
/// <param name="Weights">The sum of their path weights.</param>
/// <param name="CountsBySite">For each layer and each of <paramref name="Sites"/>, the number of strings that act there.</param>
/// <param name="WeightsBySite">The sum of those strings' path weights.</param>
/// <param name="Pays">Whether pruning gives a register that is smaller than the system, and stays so as the lattice grows.</param>
/// <param name="Verdict">The reason, in words.</param>
public sealed record OperatorGrowth(
    IReadOnlyList<int> Sites,
    IReadOnlyList<long> Strings,
    IReadOnlyList<double> Weights,
    IReadOnlyList<IReadOnlyList<long>> CountsBySite,
    IReadOnlyList<IReadOnlyList<double>> WeightsBySite,
    bool Pays,
    string Verdict)
{
    // Shorter strings can be a site and its neighbours, however few sites there are.
    private const int ShortestSpread = 4;

    internal static OperatorGrowth Of(ShadowSystem system, int latticeSites, PruningOptions options, RunControl control)
    {
        var basis = system.Basis;
        var layers = StringLayers.Of(system.Origin.Basis, control);
        var depth = layers.DefaultIfEmpty(-1).Max() + 1;
        var (strings, weights) = (new long[depth], new double[depth]);
        var bySite = new Dictionary<int, (long[] Counts, double[] Weights)>();
        int[] buffer = [];
        for (int index = 0, inClass = 0; index < basis.Count; index++)
        {
            inClass += index == basis.Classes[inClass].End ? 1 : 0;
            var (layer, weight) = (layers[index], basis.Classes[inClass].Weight);
            strings[layer]++;
            weights[layer] += weight;
            foreach (var factor in basis.Factors(index, ref buffer))
            {
                if (!bySite.TryGetValue(Factor.Site(factor), out var column))
                {
                    bySite[Factor.Site(factor)] = column = (new long[depth], new double[depth]);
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
        return new OperatorGrowth(
            sites,
            strings,
            weights,
            [.. strings.Select((_, layer) => Array.ConvertAll(sites, site => bySite[site].Counts[layer]))],
            [.. strings.Select((_, layer) => Array.ConvertAll(sites, site => bySite[site].Weights[layer]))],
            pays,
            verdict);
    }

    private static (bool Pays, string Verdict) Judge(ShadowSystem system, int sites, bool heaviestReachCap)
    {
        var basis = system.Basis;
        var sizes = $"{system.Qubits} qubits stand for {sites} sites";
        if (basis.IsClosed())
        {
            return system.Qubits < sites
                ? (true, $"The algebra closes on {basis.Count} strings, so no string is lost: {sizes}.")
                : (false, $"Pruning will not pay: it keeps the whole algebra, and {sizes}. Solve the system exactly instead.");
        }

        var longest = basis.Take(basis.Classes[0].End).Max(pauli => pauli.Weight);
        if (heaviestReachCap || (longest >= Math.Max(ShortestSpread, sites - 1) && longest > basis.Graph.Roots.Max(root => root.Weight)))
        {
            return (false, "Pruning will not pay: the strongest terms alone spread the operator, so late layers weigh as much as "
                + "early ones and the basis grows with the lattice. It pays when spreading needs a weak term.");
        }

        return system.Qubits < sites
            ? (true, $"Pruning pays: the operator spreads only through weak terms, so weights fall with the layers, and {sizes}.")
            : (false, $"Pruning will not pay at this size: {sizes}. Raise the threshold, or try the hybrid scheme.");
    }
}
