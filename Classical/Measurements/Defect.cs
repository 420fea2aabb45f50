using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>
/// What the pruned equation misses of d⟨P⟩/dt in the initial state: the products of P that lie outside the basis, and the damping
/// that stands in for them. If that stayed as it starts, a curve would be off by ∫ c(s) · defect ds. That shows an error which stalls
/// while the basis grows, as when many faint strings add up in a polarised state.
/// </summary>
internal sealed class Defect(PauliBasis basis, QuantumState state) : QuantumState(state.Sites)
{
    /// <summary>The defect of each string of a system with an absorbing edge.</summary>
    public static SparseVector Of(PrunedOperator system, QuantumState state, RunControl control)
    {
        var defect = system.Basis.Expectations(new Defect(system.Basis, state), control).ToDense(system.Dimension);
        var values = system.Basis.Expectations(state, control).ToDense(system.Dimension);
        TensorPrimitives.MultiplyAdd<double>(system.EdgeRates(control), values, defect, defect);
        return SparseVector.Of(defect);
    }

    /// <summary>The expectation value of the part of dP/dt that lies outside the basis.</summary>
    internal override double Expectation(ReadOnlySpan<int> factors)
    {
        var terms = basis.Graph.Terms;
        var (count, first) = LettersWithNoValue(factors);
        var sum = basis.Graph.HasFeeds ? OfFeeds(factors) : 0;
        if (count > terms.LongestWeight)
        {
            return sum;
        }

        // A product has a value only if the term changes each of those letters.
        int[] buffer = [];
        var longest = factors.Length + terms.LongestWeight;
        var product = longest <= 256 ? stackalloc int[longest] : new int[longest];
        foreach (var term in count == 0 ? terms.AnticommutingInAnyOrder(factors, terms.All, ref buffer) : terms.BySite.On(first))
        {
            if (terms.Factors(term).Length >= count && Factor.Anticommute(terms.Factors(term), factors))
            {
                var weight = Factor.Multiply(terms.Factors(term), factors, product, out var powerOfI);
                sum += (StringAlgebra.SignBit(powerOfI) == 0 ? 2 : -2) * terms.Coefficient(term) * IfOutside(product[..weight]);
            }
        }

        return sum;
    }

    private double OfFeeds(ReadOnlySpan<int> factors) => basis.Graph.Feeds(factors).Sum(feed => feed.Rate * IfOutside(feed.Factors));

    private double IfOutside(ReadOnlySpan<int> factors) =>
        state.Expectation(factors) is var value and not 0 && !factors.IsEmpty && basis.IndexOf(factors) < 0 ? value : 0;

    /// <summary>How many of a string's letters keep its expectation value at zero, and the site of one of them.</summary>
    private (int Count, int Site) LettersWithNoValue(ReadOnlySpan<int> factors)
    {
        var (count, site) = (0, 0);
        foreach (var factor in factors)
        {
            if (!state.Admits(Factor.Site(factor), Factor.Letter(factor)))
            {
                (count, site) = (count + 1, Factor.Site(factor));
            }
        }

        return (count, site);
    }
}
