using MathNet.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// How the profile C(x, t) = ⟨A(x, t) B⟩ at infinite temperature spreads out from B. Where A is the density of a conserved
/// quantity, diffusion makes its mean square distance grow as 2 d D t in d dimensions.
/// </summary>
public sealed record Spread
{
    // A profile whose sum changes by more than this share is not that of a conserved quantity.
    private const double MostLoss = 0.05;

    // A sum this much smaller than the sizes of its terms is their rounding, or their error.
    private const double LeastSum = 1e-3;

    internal Spread()
    {
    }

    /// <summary>The times over which <see cref="DiffusionConstant"/> is fitted.</summary>
    public TimeWindow Window { get; internal init; } = new(0, 0);

    /// <summary>d: the axes of the lattice that are longer than 2, so that a ladder has one. A graph counts as one.</summary>
    public int Dimensions { get; internal init; }

    /// <summary>Σ r² C / Σ C at each time, less its value for a profile with the shape of B; NaN where Σ C vanishes.</summary>
    public IReadOnlyList<double> MeanSquareDistance { get; internal init; } = [];

    /// <summary>The least-squares slope over 2 d; null if Σ C is not conserved, or with under two times in the window.</summary>
    public double? DiffusionConstant { get; internal init; }

    /// <summary>The mean square distance of the exact profile, if there is one.</summary>
    public IReadOnlyList<double>? ExactMeanSquareDistance { get; internal init; }

    /// <summary>Its diffusion constant.</summary>
    public double? ExactDiffusionConstant { get; internal init; }

    /// <summary>
    /// Null unless the problem <see cref="Problem.HasSpread"/>. The curves are the real parts, by place and time.
    /// </summary>
    internal static Spread? Of(Problem problem, IReadOnlyList<double>[] shadow, IReadOnlyList<double>[]? exact)
    {
        if (problem is not { HasSpread: true, Profile: { } profile, Correlator: TwoPointCorrelator correlator, Times: var times })
        {
            return null;
        }

        var window = correlator.Fit ?? new TimeWindow(times[^1] / 2, times[^1]);
        var dimensions = Math.Max(1, profile.Lattice.Extents.Count(extent => extent > 2));
        var squares = SquareDistances(profile, correlator.With, problem.SiteCount / profile.Lattice.Sites);
        var (moments, constant) = Measure(shadow);
        var (exactMoments, exactConstant) = exact is null ? default : Measure(exact);
        return new Spread
        {
            Window = window,
            Dimensions = dimensions,
            MeanSquareDistance = moments,
            DiffusionConstant = constant,
            ExactMeanSquareDistance = exactMoments,
            ExactDiffusionConstant = exactConstant,
        };

        (double[] Moments, double? Constant) Measure(IReadOnlyList<double>[] curves)
        {
            // The product of the two operators' constants is the same everywhere, and does not spread.
            var background = correlator.With[PauliString.Identity].Real;
            curves = [.. curves.Zip(profile.Operators, (curve, sum) =>
                curve.Select(value => value - (background * sum[PauliString.Identity].Real)).ToArray())];
            double[] sums = [.. times.Select((_, time) => curves.Sum(curve => curve[time]))];
            double[] means = [.. times.Select((_, time) => Mean(squares, Array.ConvertAll(curves, curve => curve[time])))];
            var fitted = Enumerable.Range(0, times.Count).Where(k => window.Contains(times[k])).ToList();
            var isConserved = fitted.TrueForAll(k => Math.Abs((sums[k] / sums[0]) - 1) <= MostLoss && double.IsFinite(means[k]));
            return isConserved && fitted.Count > 1 && times[fitted[0]] < times[fitted[^1]]
                ? (means, Fit.Line([.. fitted.Select(k => times[k])], [.. fitted.Select(k => means[k])]).B / (2 * dimensions))
                : (means, null);
        }
    }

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
