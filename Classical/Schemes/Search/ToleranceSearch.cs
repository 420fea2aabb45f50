using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>Takes ever finer bases from a scheme until one meets the tolerance, or a limit comes first.</summary>
/// <remarks>It improves the curves with no pruning as it goes, by about as much work as the pruned curves have taken.</remarks>
internal sealed class ToleranceSearch(Study study, UnprunedCurves unpruned)
{
    private double _seconds;

    /// <summary>The largest error of any curve up to each time, by what is known so far.</summary>
    public double[] Estimate(Candidate candidate) => OverTime.Worst(study.Estimates(candidate, unpruned.Known));

    /// <summary>
    /// The first basis that is good enough, or the last if the ladder ends. At a limit, the one that stays within the tolerance
    /// longest; of equals, the one with the least error.
    /// </summary>
    public Found Climb(IEnumerable<Candidate> ladder, double tolerance)
    {
        var (problem, brake) = (study.Problem, study.Control.Brake!);
        var forecast = new Forecast(tolerance, problem.SiteCount, study.Control);
        Candidate? best = null, last = null;
        var round = 0;
        try
        {
            foreach (var rung in ladder)
            {
                var candidate = last = rung;
                _seconds += candidate.Solution.Seconds;
                unpruned.Improve(study.TrustedError(candidate.Solution), _seconds);
                var estimate = Estimate(candidate.Screened);
                if (estimate[^1] <= tolerance)
                {
                    last = candidate = candidate with { Screening = null };
                    estimate = Estimate(candidate);
                }

                if (estimate[^1] <= tolerance)
                {
                    // The reference may have converged since a smaller basis was judged.
                    return new(best is not null && Meets(best, tolerance) ? best : candidate);
                }

                best = best is null ? null : Rejudged(best, candidate.Solution);
                best = best is null || IsBetter(estimate, Estimate(best.Screened), tolerance) ? candidate : best;
                brake.Arm();
                Announce(++round, candidate.Solution, estimate);
                forecast.Add(candidate.Solution.Strings, Estimate(best.Screened));
                if (problem.Pruning.MaxStrings is null && forecast.IsHopeless())
                {
                    return new(best, "At this pace the basis would outgrow the memory, which is the default of pruning.max_strings.");
                }
            }

            return new(last!);
        }
        catch (LimitExceededException limit) when (best is not null)
        {
            return new(best, Describe(limit, problem.Pruning));
        }
        finally
        {
            brake.Disarm();
        }
    }

    /// <summary>
    /// The best of many bases may only be the luckiest, so each larger one of its scheme is a witness against it.
    /// </summary>
    private static Candidate Rejudged(Candidate best, Solution later) =>
        later.Options.Scheme == best.Solution.Options.Scheme
            ? best.With(Witness.Finer, later.Less(best.Solution))
            : best;

    private bool Meets(Candidate candidate, double tolerance) =>
        Estimate(candidate.Screened)[^1] <= tolerance && Estimate(candidate)[^1] <= tolerance;

    private static bool IsBetter(double[] estimate, double[] other, double tolerance)
    {
        var lead = OverTime.CountWithin(estimate, tolerance) - OverTime.CountWithin(other, tolerance);
        return lead > 0 || (lead == 0 && estimate[^1] <= other[^1]);
    }

    private static string Describe(LimitExceededException limit, PruningOptions options) => limit.Key == "pruning.max_strings"
        ? options.MaxStrings is { } most
            ? $"The next basis passes pruning.max_strings = {most}, or the memory. Raise it."
            : "The next basis does not fit in memory, which is the default of pruning.max_strings."
        : limit.Message;

    private void Announce(int round, Solution solution, double[] estimate)
    {
        if (study.Control.Progress is not { } progress)
        {
            return;
        }

        var size = solution.Systems.Count == 0 ? solution.Strings : solution.Largest.Dimension;
        var reach = study.Times.LastWithin(estimate, study.Problem.Tolerance!.Value) is { } time
            ? Invariant($"trusted to t = {time:G4}")
            : "trusted at no time";
        var operators = size == 1 ? "1 operator" : Invariant($"{size:N0} operators");
        var news = Invariant($"Round {round}: {operators}, error {estimate[^1]:G2}, {reach}.");
        var hint = unpruned.AreWithin(study.Problem.Tolerance.Value) ? " The reference curve has the answer already: 'qshadow reference' gives it." : "";
        progress.Report(new StageProgress(news + hint, round, null) { IsMilestone = true });
    }
}
