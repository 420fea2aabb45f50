namespace QuantumShadow.Classical;

/// <summary>Gates that commute with each other.</summary>
internal sealed class GateLayer(params Gate[] gates)
{
    private readonly ILookup<int, int> _bySite = gates
        .SelectMany((gate, place) => gate.Axis.Factors.Select(factor => (factor.Site, Place: place)))
        .ToLookup(entry => entry.Site, entry => entry.Place);

    /// <summary>
    /// The gates that touch some sites. The others cannot act on an operator on those sites, nor on what these make of it, since
    /// all commute.
    /// </summary>
    public IEnumerable<Gate> Touching(int[] sites) =>
        sites.SelectMany(site => _bySite[site]).Distinct().Order().Select(place => gates[place]);
}
