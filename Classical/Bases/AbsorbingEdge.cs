namespace QuantumShadow.Classical;

/// <summary>The rates Γ_j of <see cref="BasisEdge.Absorbing"/>.</summary>
internal static class AbsorbingEdge
{
    // What is left of a sum of squares after its own terms are taken away, at most.
    private const double Rounding = 1e-13;

    private static readonly double GaussianArea = Math.Sqrt(Math.PI / 2);

    /// <summary>
    /// The golden rule Γ_j = ∫ Σ G[j,k]² m(s) ds, over the k outside the basis. Their memory m(s) = exp(-σ² s² / 2) fades as fast
    /// as the operator j itself changes: σ² = Σ G[j,k]² over all k.
    /// </summary>
    public static double Rate(double squaredOutside, double squaredInAll) =>
        squaredOutside <= Rounding * squaredInAll ? 0 : GaussianArea * squaredOutside / Math.Sqrt(squaredInAll);

    /// <summary>The rate at which an absorbing edge damps each string.</summary>
    public static double[] EdgeRates(this PauliBasis basis, RunControl control)
    {
        control.RequireMemory(32.0 * basis.Count, "The absorbing edge", "Raise pruning.threshold.");
        if (basis.Store.Links is { } links)
        {
            var outside = new double[basis.Count];
            links.ExtendTo(basis.Count, control);
            links.UpdateOutside(outside, 0, basis.Count);
            return Rates(outside, links.SquaredInAll);
        }

        var inAll = basis.Store.SquaredRates(basis.Count, control);
        var remainder = basis.Generator(control).Matrix.SquaredRowSums(control);
        VectorBlocks.Combine(-1, remainder, 1, inAll);
        return Rates(remainder, index => inAll[index]);

        static double[] Rates(double[] squaredOutside, Func<int, double> squaredInAll)
        {
            for (var index = 0; index < squaredOutside.Length; index++)
            {
                squaredOutside[index] = AbsorbingEdge.Rate(squaredOutside[index], squaredInAll(index));
            }

            return squaredOutside;
        }
    }
}
