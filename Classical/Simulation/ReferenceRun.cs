using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>Takes the reference of a checked problem as far as its tolerance asks and its time allows.</summary>
internal static class ReferenceRun
{
    // Each order costs several times the last, so without a limit a series that cannot converge would run for hours.
    private const double DefaultSeconds = 60;

    // An exact curve is worth a short wait, even where clusters would meet the tolerance sooner.
    private const double SecondsForWhole = 5;

    public static ReferenceResult Of(Problem problem, double tolerance, RunControl control)
    {
        var seconds = problem.MaxSeconds ?? DefaultSeconds;
        var brake = control.Brake ?? new SearchBrake();
        brake.SetDeadline(seconds);
        var times = new SampledTimes(problem.Times, addsTimes: false, problem.Spectrum?.LongestStep(problem));
        var series = ReferenceSeries.For(problem, times.All, control with { Brake = brake })
            ?? throw None(ReferenceSeries.WhyNone(problem));
        series.WholeAtOnce = Math.Min(SecondsForWhole, seconds / 2);
        Improve(series, tolerance, brake);

        var obstacle = brake.WasPulled ? "It was interrupted."
            : series.Obstacle ?? Invariant($"The next step would pass the limit of {seconds:G4} s: raise pruning.max_seconds.");
        if (series.Best is not { Error: [.., < double.PositiveInfinity] } best)
        {
            throw None(obstacle);
        }

        var result = ReferenceResult.Of(best.Sampled(times.AsAsked), problem.Times, tolerance);
        if (problem.Spectrum is not null)
        {
            var curves = KnownCurve.EachOf(best);
            result = result with { Spectrum = new SpectrumStage(problem, times.All, tolerance, control).Of(curves) };
        }

        var reach = result.TrustedUntil is { } time ? Invariant($"only up to t = {time:G4}") : "at no time";
        var means = best.Method == MatrixProducts.MethodName ? "matrix products" : Invariant($"clusters of {best.Sites} sites");
        return best.Error[^1] <= tolerance ? result : result with
        {
            LimitReached = Invariant($"With {means}, the reference is within {tolerance:G3} {reach}. ")
                + $"{obstacle} A shorter time.end or a larger pruning.tolerance needs less.",
        };
    }

    private static void Improve(ReferenceSeries series, double tolerance, SearchBrake brake)
    {
        try
        {
            while (series.NextSeconds < brake.SecondsUntilDue && !(series.Best?.Error[^1] <= tolerance))
            {
                series.Advance();
                if (series.Best?.Error[^1] < double.PositiveInfinity)
                {
                    brake.Arm();
                }
            }
        }
        catch (OutOfTimeException)
        {
            // The step under way is lost, and the one before it stands.
        }

        brake.Disarm();
    }

    private static LimitExceededException None(string reason) =>
        new($"There is no reference for this problem. {reason} A pruned run does not need one.");
}
