using MathNet.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// What the paper's two a priori bounds on the evolved operator share. They need no evolution, and are very loose.
/// </summary>
internal static class PaperBounds
{
    /// <summary>Σ |c| over the terms from the given one on, which bounds their norm.</summary>
    public static double SumOfSizes(TermIndex terms, int first) =>
        Enumerable.Range(first, terms.Count - first).Sum(term => Math.Abs(terms.Coefficient(term)));

    /// <summary>factor · x^power exp(x) / power! at x = rate · t, through logarithms since each part can overflow.</summary>
    public static double[] Series(double factor, double rate, double power, IReadOnlyList<double> times)
    {
        var logPrefactor = Math.Log(factor) - SpecialFunctions.GammaLn(power + 1);
        return [.. times.Select(time => Math.Exp(logPrefactor + (power * Math.Log(rate * time)) + (rate * time)))];
    }
}
