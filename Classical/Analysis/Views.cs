namespace QuantumShadow.Classical;

/// <summary>Small figures that describe a result.</summary>
internal static class Views
{
    /// <summary>
    /// The paper's accuracy |s · e| / (‖s‖ ‖e‖), imaginary parts being further entries; null if a curve is zero.
    /// </summary>
    public static double? CosineAccuracy(double[][] shadow, double[][] exact, double rounding)
    {
        double product = 0, ofShadow = 0, ofExact = 0;
        for (var part = 0; part < shadow.Length; part++)
        {
            product += Blocks.Dot(shadow[part], exact[part]);
            ofShadow += Blocks.Dot(shadow[part], shadow[part]);
            ofExact += Blocks.Dot(exact[part], exact[part]);
        }

        (ofShadow, ofExact) = (Math.Sqrt(ofShadow), Math.Sqrt(ofExact));
        return Math.Min(ofShadow, ofExact) > rounding ? Math.Min(1, Math.Abs(product) / ofShadow / ofExact) : null;
    }

    /// <summary>Σ m c_m(t)², the mean place of the normalised operator on its chain.</summary>
    public static double[] KrylovComplexity(ShadowSystem chain, IReadOnlyList<double> times, RunControl control)
    {
        var complexity = new double[times.Count];
        var (amplitudes, now) = (SparseVector.Of(chain.Dimension == 0 ? [] : [1]).ToDense(chain.Dimension), 0.0);
        for (var point = 0; point < times.Count; now = times[point++])
        {
            amplitudes = chain.Generator.Evolve(amplitudes, now - times[point], control);
            complexity[point] = amplitudes.Select((amplitude, place) => place * amplitude * amplitude).Sum();
        }

        return complexity;
    }

    public static int[] KrylovStrings(ShadowSystem chain) =>
        [.. Enumerable.Range(0, chain.Dimension).Select(chain.Krylov!.CountStrings)];
}
