namespace QuantumShadow.Classical;

/// <summary>The terms that act together in a stretch of time, when they commute. Each is then an exact rotation.</summary>
internal sealed class GateLayer
{
    private readonly TermIndex _terms;

    // For each term, the parts of the Hamiltonian that have it, with their coefficients.
    private readonly (int Part, double Coefficient)[][] _shares;

    private GateLayer(TermIndex terms, (int Part, double Coefficient)[][] shares) => (_terms, _shares) = (terms, shares);

    /// <summary>The layer of some parts of the Hamiltonian; null if two of their terms do not commute.</summary>
    public static GateLayer? Of(Dynamics dynamics, IEnumerable<int> parts)
    {
        var terms = new TermIndex(new PauliSum(
            parts.SelectMany(part => dynamics.Parts[part].Terms, (_, term) => term with { Coefficient = 1 })));
        var numbers = Enumerable.Range(0, terms.Count);
        int[] buffer = [];
        return numbers.All(term => terms.Anticommuting(terms[term].Packed, new TermRange(0, terms.Count), ref buffer).IsEmpty)
            ? new GateLayer(terms, [.. numbers.Select(term => dynamics.Shares[terms[term]].ToArray())])
            : null;
    }

    /// <summary>
    /// The rotations exp(-iθT/2) that touch some sites, in one stretch. The others cannot act on an operator on those sites, nor
    /// on what these make of it, since all commute.
    /// </summary>
    public IEnumerable<(PauliString Axis, double Angle)> Gates(int[] sites, Stretch stretch)
    {
        var touching = new SortedSet<int>();
        foreach (var site in sites)
        {
            foreach (var term in _terms.BySite.On(site))
            {
                touching.Add(term);
            }
        }

        var areas = Array.ConvertAll(stretch.Arcs, arc => arc.Area(stretch.From, stretch.To));
        return touching.Select(term => (_terms[term], 2 * _shares[term].Sum(share => share.Coefficient * areas[share.Part])));
    }
}
