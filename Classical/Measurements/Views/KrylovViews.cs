namespace QuantumShadow.Classical;

/// <summary>How an operator spreads along its Krylov chain.</summary>
internal static class KrylovViews
{
    /// <summary>Σ m c_m(t)², the mean place of the normalised operator on its chain.</summary>
    public static double[] Complexity(PrunedOperator chain, IReadOnlyList<double> times, RunControl control)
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

    public static int[] Strings(PrunedOperator chain) =>
        [.. Enumerable.Range(0, chain.Dimension).Select(chain.Krylov!.CountStrings)];
}
