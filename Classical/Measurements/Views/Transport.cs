using MathNet.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// The diffusion coefficient D(t) = (1/N) ∫ Re C of a current's correlator C, by the trapezoid rule, and the exponent in
/// D ∝ t^α: 1 for ballistic transport, and 0 for diffusion.
/// </summary>
public sealed record Transport
{
    internal Transport()
    {
    }

    /// <summary>The times over which the exponent is fitted.</summary>
    public TimeWindow Window { get; internal init; } = new(0, 0);

    /// <summary>D at each time.</summary>
    public IReadOnlyList<double> Diffusion { get; internal init; } = [];

    /// <summary>Its estimated error, from that of C; null if C has none. It leaves out the error of the trapezoid rule.</summary>
    public IReadOnlyList<double>? DiffusionError { get; internal init; }

    /// <summary>The least-squares slope of log |D| against log t; null if D changes sign, or with under two times.</summary>
    public double? Exponent { get; internal init; }

    /// <summary>The most that D's error can change the exponent by; null if there is no such error, or if it passes |D|.</summary>
    public double? ExponentError { get; internal init; }

    /// <summary>D of the exact curve, if there is one.</summary>
    public IReadOnlyList<double>? ExactDiffusion { get; internal init; }

    /// <summary>Its exponent.</summary>
    public double? ExactExponent { get; internal init; }

    internal static Transport Of(
        TimeWindow window,
        IReadOnlyList<double> times,
        int sites,
        IReadOnlyList<double> shadow,
        IReadOnlyList<double>? exact,
        IReadOnlyList<double>? estimate = null)
    {
        var diffusion = Integral(times, shadow, sites);
        var exactDiffusion = exact is null ? null : Integral(times, exact, sites);
        var errors = estimate is null ? null : Integral(times, estimate, sites);
        var exponent = Slope(window, times, diffusion);
        return new Transport
        {
            Window = window,
            Diffusion = diffusion,
            DiffusionError = errors,
            Exponent = exponent,
            ExponentError = exponent is null || errors is null ? null : SlopeError(window, times, diffusion, errors),
            ExactDiffusion = exactDiffusion,
            ExactExponent = exactDiffusion is null ? null : Slope(window, times, exactDiffusion),
        };
    }

    private static double[] Integral(IReadOnlyList<double> times, IReadOnlyList<double> curve, int sites) =>
        OverTime.Scaled(1.0 / sites, OverTime.Integral(curve, times));

    private static List<int> Fitted(TimeWindow window, IReadOnlyList<double> times) =>
        [.. Enumerable.Range(0, times.Count).Where(k => times[k] > 0 && times[k] >= window.From && times[k] <= window.To)];

    /// <summary>log |D| is off by at most -log(1 - error / |D|).</summary>
    private static double? SlopeError(TimeWindow window, IReadOnlyList<double> times, double[] diffusion, double[] errors)
    {
        var points = Fitted(window, times);
        var shares = points.ConvertAll(k => errors[k] / Math.Abs(diffusion[k]));
        return shares.Max() < 1
            ? SlopeErrors.Of(points.ConvertAll(k => Math.Log(times[k])), shares.Select(share => -Math.Log(1 - share)))
            : null;
    }

    private static double? Slope(TimeWindow window, IReadOnlyList<double> times, double[] diffusion)
    {
        var points = Fitted(window, times);
        if (points.Count < 2 || times[points[0]] == times[points[^1]]
            || points.Exists(k => diffusion[k] * diffusion[points[0]] <= 0))
        {
            return null;
        }

        return Fit.Line([.. points.Select(k => Math.Log(times[k]))], [.. points.Select(k => Math.Log(Math.Abs(diffusion[k])))]).B;
    }
}
