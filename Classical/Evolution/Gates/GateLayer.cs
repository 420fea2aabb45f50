namespace QuantumShadow.Classical;

/// <summary>Gates that commute with each other.</summary>
/// <param name="axes">Their axes, which layers that differ only in their angles share.</param>
/// <param name="angles">The angle about each axis.</param>
internal sealed class GateLayer(TermIndex axes, double[] angles)
{
    /// <summary>
    /// The gates that touch some sites. The others cannot act on an operator on those sites, nor on what these make of it, since
    /// all commute.
    /// </summary>
    public IEnumerable<Gate> Touching(int[] sites)
    {
        var touching = new SortedSet<int>();
        foreach (var site in sites)
        {
            foreach (var term in axes.BySite.On(site))
            {
                touching.Add(term);
            }
        }

        return touching.Select(term => new Gate(axes[term], angles[term]));
    }
}
