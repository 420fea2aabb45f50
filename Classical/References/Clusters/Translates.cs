using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>A term of one of the observables.</summary>
internal sealed record ObservedTerm(int Observable, Complex Coefficient, PauliString String)
{
    public int Origin => String.Weight == 0 ? 0 : Factor.Site(String.Packed[0]);
}

/// <summary>
/// Sorts the terms of observables into classes that have one curve: translates, by site number, whose surroundings agree as far
/// as their clusters reach. A sum over a large regular lattice then costs no more than its bulk and its edges.
/// </summary>
internal sealed class Translates(SiteGraph graph, string letters, bool areEquivalent)
{
    private readonly long[] _signatures = new long[graph.Sites];

    /// <summary>
    /// Splits terms by their shape, and by the state and the terms on a region around the first, moved to each.
    /// </summary>
    public List<List<ObservedTerm>> Split(List<ObservedTerm> terms, ReadOnlySpan<int> region)
    {
        var classes = new Dictionary<long, List<ObservedTerm>>();
        foreach (var term in terms)
        {
            var origin = term.Origin;
            var key = Fingerprint.Of(0, term.String, areEquivalent ? origin : 0);
            foreach (var factor in term.String.Packed)
            {
                key = Fingerprint.Of(key, Signature(Factor.Site(factor)));
            }

            var shift = origin - terms[0].Origin;
            foreach (var site in region)
            {
                key = Fingerprint.Of(key, Signature(site + shift));
            }

            if (!classes.TryGetValue(key, out var alike))
            {
                alike = classes[key] = [];
            }

            alike.Add(term);
        }

        return [.. classes.Values];
    }

    private long Signature(int site)
    {
        if (site < 0 || site >= _signatures.Length)
        {
            return 0;
        }

        if (_signatures[site] == 0)
        {
            _signatures[site] = Fingerprint.Of(0, letters[site]);
            foreach (var place in graph.TermsOn(site))
            {
                var term = graph.Hamiltonian.Span[place];
                _signatures[site] += Fingerprint.Of(OfCoefficient(term), term.Operator, site);
            }
        }

        return _signatures[site];
    }

    /// <summary>An envelope has lost the signs of its terms, and the drives that they belong to.</summary>
    private long OfCoefficient(PauliTerm term) => graph.Dynamics is { } dynamics
        ? dynamics.Shares[term.Operator].Aggregate(
            0L, (hash, share) => Fingerprint.Of(hash + share.Part, Fingerprint.Of(share.Coefficient)))
        : Fingerprint.Of(term.Coefficient.Real);
}
