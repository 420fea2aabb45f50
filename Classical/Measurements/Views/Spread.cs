using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// How the profile C(x, t) = ⟨A(x, t) B⟩ at infinite temperature spreads out from B. Where A is the density of a conserved
/// quantity, diffusion makes its mean square distance grow as 2 d D t in d dimensions.
/// </summary>
public sealed record Spread
{
    // An error of more than this share of the diffusion constant is warned of.
    private const double LargeShare = 0.1;

    internal Spread()
    {
    }

    /// <summary>The times over which <see cref="DiffusionConstant"/> is fitted. They end by the trusted time.</summary>
    public TimeWindow Window { get; internal init; } = new(0, 0);

    /// <summary>d: the axes of the lattice that are longer than 2, so that a ladder has one. A graph counts as one.</summary>
    public int Dimensions { get; internal init; }

    /// <summary>Σ r² C / Σ C at each time, less its value for a profile with the shape of B; NaN where Σ C vanishes.</summary>
    public IReadOnlyList<double> MeanSquareDistance { get; internal init; } = [];

    /// <summary>The least-squares slope over 2 d; null if Σ C is not conserved, or with under two trusted times to fit.</summary>
    public double? DiffusionConstant { get; internal init; }

    /// <summary>The error of <see cref="DiffusionConstant"/> from those of the curves, plus the fit's standard error.</summary>
    public double? DiffusionError { get; internal init; }

    /// <summary>The mean square distance of the exact profile, if there is one.</summary>
    public IReadOnlyList<double>? ExactMeanSquareDistance { get; internal init; }

    /// <summary>Its diffusion constant.</summary>
    public double? ExactDiffusionConstant { get; internal init; }

    internal IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Null unless the problem <see cref="Problem.HasSpread"/>.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="shadow">The pruned curves.</param>
    /// <param name="exact">The exact ones, if there are any.</param>
    /// <param name="best">The best curves that the run knows, if they are others.</param>
    /// <param name="trustedUntil">The last time that may be fitted; null if none may.</param>
    /// <param name="judged">Gives a function of the profile with an error of its own, if it can.</param>
    internal static Spread? Of(
        Problem problem,
        ProfileCurve[] shadow,
        IReadOnlyList<double>[]? exact,
        ProfileCurve[]? best,
        double? trustedUntil,
        Func<Func<ProfileCurve[], double[]>, ProfileCurve?>? judged = null)
    {
        if (problem is not { HasSpread: true, Profile: { } profile, Correlator: TwoPointCorrelator { Fit: var asked }, Times: var times })
        {
            return null;
        }

        var dimensions = profile.Lattice.Dimensions;
        var (whole, trusted) = (WindowUpTo(problem.End), WindowUpTo(trustedUntil ?? 0));
        var mayFit = PointsIn(trusted) is not null;
        var window = mayFit ? trusted : whole;
        var points = PointsIn(window);
        var pruned = new SecondMoment(problem, shadow);
        var ofExact = exact is null ? null : new SecondMoment(problem, Array.ConvertAll(exact, values => new ProfileCurve(values)));
        var slope = mayFit ? pruned.Slope(points!) : null;
        var spread = new Spread
        {
            Window = window,
            Dimensions = dimensions,
            MeanSquareDistance = pruned.Values,
            DiffusionConstant = slope / (2 * dimensions),
            DiffusionError = slope is null ? null : SlopeError(slope.Value) / (2 * dimensions),
            ExactMeanSquareDistance = ofExact?.Values,
            ExactDiffusionConstant = points is null ? null : ofExact?.Slope(points) / (2 * dimensions),
        };
        return spread with { Warnings = [.. spread.Doubts(whole)] };

        TimeWindow WindowUpTo(double end) => asked is null ? new(end / 2, end)
            : end < problem.End ? asked with { To = Math.Min(asked.To, end) }
            : asked;

        int[]? PointsIn(TimeWindow span) =>
            Enumerable.Range(0, times.Count).Where(point => span.Contains(times[point])).ToArray() is [var first, .., var last] found
            && times[first] < times[last] ? found : null;

        // The sizes of the places' errors add, and r² magnifies them. The distance from a better slope keeps their signs.
        double? SlopeError(double value)
        {
            var known = best is null ? null : new SecondMoment(problem, best);
            var byKnown = known?.Slope(points!) is { } better ? Math.Abs(value - better) + known.SlopeError(points!) : null;
            var moment = judged?.Invoke(curves => new SecondMoment(problem, curves).Values);
            var byMoment = moment is null ? null : pruned.SlopeErrorBeside(moment, points!);
            return new[] { pruned.SlopeError(points!), byKnown, byMoment }.Min() + pruned.StandardErrorOfSlope(points!);
        }
    }

    private IEnumerable<string> Doubts(TimeWindow whole)
    {
        if (Window != whole && DiffusionConstant is not null)
        {
            yield return Invariant($"The diffusion constant is fitted only up to t = {Window.To:G4}, the last time that is trusted.");
        }

        if (this is { DiffusionConstant: { } constant, DiffusionError: { } error } && error > LargeShare * Math.Abs(constant))
        {
            yield return Invariant($"The diffusion constant of {constant:G3} may be off by {error:G3}, since it weighs most the faint ")
                + "tails of the profile. Lower pruning.tolerance or the threshold.";
        }
    }
}
