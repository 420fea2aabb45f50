using MathNet.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The paper's two a priori bounds on the evolved operator. They need no evolution, and are very loose.</summary>
internal static class PaperBounds
{
    /// <summary>The sum of the bounds of a system's stages.</summary>
    public static double[] Of(ShadowSystem system, PruningOptions options, double[] times, RunControl control)
    {
        var total = new double[times.Length];
        if (system.Dimension > 0 && options.Scheme != PruningScheme.Krylov && !system.Basis.IsClosed())
        {
            total = Dyson(system.Basis, options, times, control);
        }

        return system is { Dimension: > 0, Krylov: { } krylov }
            ? Curve.Sum(total, Krylov(system, krylov, options, times))
            : total;
    }

    /// <summary>
    /// ‖O‖ x^(M+1) exp(x) / (M+1)! with x = 2 ‖ξH₁‖ t, where ξH₁ holds the terms of weight below 1, and the basis has every path
    /// with M such edges. A cap on layers cuts paths of heavy edges too, so all of H then counts as ξH₁.
    /// </summary>
    private static double[] Dyson(PauliBasis basis, PruningOptions options, double[] times, RunControl control)
    {
        var graph = basis.Graph;
        var cap = StringLayers.Cap(basis, options, control);
        var threshold = options.Qubits is null && options.Threshold is { } given ? given : basis.Classes[^1].Weight;
        var lightest = graph.Weight(graph.Terms.Count - 1);
        var order = lightest >= GrowthGraph.Slack
            ? double.PositiveInfinity
            : Math.Log(threshold * GrowthGraph.Slack) / Math.Log(lightest);
        var power = Math.Floor(Math.Min(order, (cap ?? int.MaxValue) - 1)) + 1;
        var rate = 2 * SumOfSizes(graph.Terms, cap is null ? graph.TermsOfWeight(1).To : 0);
        return Series(Norms.SumOfSizes(graph.Observable, withConstant: false), rate, power, times);
    }

    /// <summary>ε ‖O‖ (Λt)^K exp(Λt) / K! with Λ = 2 ‖H‖, ε being at least the weight of the first vector dropped.</summary>
    private static double[] Krylov(ShadowSystem system, KrylovBasis krylov, PruningOptions options, double[] times)
    {
        var threshold = Math.Max(options.KrylovThreshold ?? 0, krylov.Weight(system.Dimension));
        return Series(threshold * krylov.Norm, 2 * SumOfSizes(system.Basis.Graph.Terms, 0), system.Dimension, times);
    }

    private static double SumOfSizes(TermIndex terms, int first) =>
        Enumerable.Range(first, terms.Count - first).Sum(term => Math.Abs(terms.Coefficient(term)));

    /// <summary>factor · x^power exp(x) / power! at x = rate · t, through logarithms since each part can overflow.</summary>
    private static double[] Series(double factor, double rate, double power, double[] times) => Array.ConvertAll(
        times,
        time => Math.Exp(
            Math.Log(factor) + (power * Math.Log(rate * time)) + (rate * time) - SpecialFunctions.GammaLn(power + 1)));
}
