using MathNet.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The real part of the curve at one place of a profile, with its error at each time if that is known.</summary>
internal sealed record ProfileCurve(IReadOnlyList<double> Values, IReadOnlyList<double>? Error = null);

/// <summary>m(t) = Σ r² C / Σ C for a profile C(x, t) = ⟨A(x, t) B⟩, and its slope.</summary>
internal sealed class SecondMoment
{
    // A profile whose sum changes by more than this share is not that of a conserved quantity.
    private const double MostLoss = 0.05;

    // A sum this much smaller than the sizes of its terms is their rounding, or their error.
    private const double LeastSum = 1e-3;

    private readonly IReadOnlyList<double> _times;
    private readonly ProfileCurve[] _curves;
    private readonly double[] _squares;
    private readonly double[] _sums;

    public SecondMoment(Problem problem, ProfileCurve[] curves)
    {
        var (profile, source) = (problem.Profile!, problem.Probe!);
        (_times, _curves) = (problem.Times, curves);
        _squares = SquareDistances(profile, source, problem.SiteCount / profile.Lattice.Sites);

        // The product of the two operators' constants is the same everywhere, and does not spread.
        double[] backgrounds = [.. profile.Operators.Select(sum => source[PauliString.Identity].Real * sum[PauliString.Identity].Real)];
        double[] ProfileAt(int point) => [.. curves.Zip(backgrounds, (curve, level) => curve.Values[point] - level)];
        double[][] byTime = [.. Enumerable.Range(0, _times.Count).Select(ProfileAt)];
        _sums = Array.ConvertAll(byTime, weights => weights.Sum());
        Values = Array.ConvertAll(byTime, weights => Mean(_squares, weights));
    }

    /// <summary>m at each time; NaN where Σ C vanishes.</summary>
    public double[] Values { get; }

    /// <summary>The least-squares slope at some points in time; null if Σ C is not conserved up to them.</summary>
    public double? Slope(int[] points) =>
        Array.TrueForAll(points, point => Math.Abs((_sums[point] / _sums[0]) - 1) <= MostLoss && double.IsFinite(Values[point]))
            ? Fit.Line(TimesAt(points), Array.ConvertAll(points, point => Values[point])).B
            : null;

    /// <summary>
    /// The most that the curves' errors can do to that slope. If each place is off by δ, m is off by Σ (r² - m) δ over the true
    /// Σ C, which is conserved.
    /// </summary>
    public double? SlopeError(int[] points) => _curves[0].Error is null ? null : SlopeErrors.Of(
        TimesAt(points),
        points.Select(point => _curves.Zip(_squares, (curve, square) => Math.Abs(square - Values[point]) * curve.Error![point]).Sum()
            / ((1 - MostLoss) * Math.Abs(_sums[0]))));

    /// <summary>The slope's distance from that of a better m, plus that one's own error; null where that m is undefined.</summary>
    public double? SlopeErrorBeside(ProfileCurve better, int[] points)
    {
        var gap = Fit.Line(TimesAt(points), Array.ConvertAll(points, point => Values[point] - better.Values[point])).B;
        var error = Math.Abs(gap) + SlopeErrors.Of(TimesAt(points), points.Select(point => better.Error![point]));
        return double.IsFinite(error) ? error : null;
    }

    /// <summary>How well a line describes m: the standard error of the slope, from the residuals.</summary>
    public double StandardErrorOfSlope(int[] points)
    {
        var times = TimesAt(points);
        var (intercept, slope) = Fit.Line(times, Array.ConvertAll(points, point => Values[point]));
        var residuals = points.Sum(point => Math.Pow(Values[point] - intercept - (slope * _times[point]), 2));
        var mean = times.Average();
        return Math.Sqrt(residuals / Math.Max(1, points.Length - 2) / times.Sum(time => Math.Pow(time - mean, 2)));
    }

    private double[] TimesAt(int[] points) => Array.ConvertAll(points, point => _times[point]);

    private static double Mean(double[] squares, double[] weights) =>
        Math.Abs(weights.Sum()) > LeastSum * weights.Sum(Math.Abs)
            ? VectorBlocks.Dot(squares, weights) / weights.Sum()
            : double.NaN;

    /// <summary>
    /// r² for each place: its mean square distance from the sites of B, less that among those sites. So it is counted from the
    /// middle of B, and on a ladder with a rung for B, along the legs.
    /// </summary>
    private static double[] SquareDistances(Profile profile, PauliSum source, int qubitsPerSite)
    {
        var weights = new Dictionary<int, double>();
        foreach (var (coefficient, pauli) in source.Span)
        {
            foreach (var site in pauli.Factors.Select(factor => factor.Site / qubitsPerSite))
            {
                weights[site] = weights.GetValueOrDefault(site) + (coefficient.Magnitude / pauli.Weight);
            }
        }

        // A site that no path reaches keeps 0, and so does its curve.
        var (bySite, total) = (new double[profile.Lattice.Sites], weights.Values.Sum());
        foreach (var (origin, weight) in weights)
        {
            foreach (var (site, distance) in profile.Lattice.Within(origin, double.PositiveInfinity))
            {
                bySite[site] += weight / total * distance * distance;
            }
        }

        var withinSource = weights.Sum(each => each.Value / total * bySite[each.Key]);
        return [.. profile.Places.Select(place => ((bySite[place.From] + bySite[place.To]) / 2) - withinSource)];
    }
}
