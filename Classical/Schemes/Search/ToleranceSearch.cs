using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>Takes ever finer bases from a scheme until one meets the tolerance, or a limit comes first.</summary>
internal static class ToleranceSearch
{
    /// <summary>
    /// The first basis that is good enough, or the last if the ladder ends. At a limit, the one that stays within the tolerance
    /// longest; of equals, the one with the least error.
    /// </summary>
    public static Candidate Climb(Study study, IEnumerable<Candidate> ladder, double tolerance)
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
                study.ImproveReference(candidate.Approximation);
                var estimate = study.Estimate(candidate.Screened);
                if (estimate[^1] <= tolerance)
                {
                    last = candidate = candidate with { Screening = null };
                    estimate = study.Estimate(candidate);
                }

                if (estimate[^1] <= tolerance)
                {
                    // The reference may have converged since a smaller basis was judged.
                    return best is not null && Meets(study, best, tolerance) ? best with { Screening = null } : candidate;
                }

                best = best is null ? null : Rejudged(study, best, candidate.Approximation);
                best = best is null || IsBetter(estimate, study.Estimate(best.Screened), tolerance) ? candidate : best;
                brake.Arm();
                Announce(study, ++round, candidate.Approximation, estimate);
                forecast.Add(candidate.Approximation.Strings(), study.Estimate(best.Screened));
                if (problem.Pruning.MaxStrings is null && forecast.IsHopeless())
                {
                    return best with
                    {
                        Obstacle = "At this pace the basis would outgrow the memory, which is the default of pruning.max_strings.",
                    };
                }
            }

            return last!;
        }
        catch (LimitExceededException limit) when (best is not null)
        {
            return best with { Obstacle = Describe(limit, problem.Pruning) };
        }
        finally
        {
            brake.Disarm();
        }
    }

    /// <summary>
    /// The best of many bases may only be the luckiest, so each larger one of its scheme is a witness against it.
    /// </summary>
    private static Candidate Rejudged(Study study, Candidate best, Approximation later) =>
        later.Options.Scheme == best.Approximation.Options.Scheme
            ? best.With(Witness.Finer, study.Curves.Difference(later, best.Approximation))
            : best;

    private static bool Meets(Study study, Candidate candidate, double tolerance) =>
        study.Estimate(candidate.Screened)[^1] <= tolerance && study.Estimate(candidate)[^1] <= tolerance;

    private static bool IsBetter(double[] estimate, double[] other, double tolerance)
    {
        var lead = Curve.CountWithin(estimate, tolerance) - Curve.CountWithin(other, tolerance);
        return lead > 0 || (lead == 0 && estimate[^1] <= other[^1]);
    }

    private static string Describe(LimitExceededException limit, PruningOptions options) => limit.Key == "pruning.max_strings"
        ? options.MaxStrings is { } most
            ? $"The next basis passes pruning.max_strings = {most}, or the memory. Raise it."
            : "The next basis does not fit in memory, which is the default of pruning.max_strings."
        : limit.Message;

    private static void Announce(Study study, int round, Approximation basis, double[] estimate)
    {
        if (study.Control.Progress is not { } progress)
        {
            return;
        }

        var size = basis.Origins().Max(system => system.Rotated?.MostStrings ?? system.Dimension);
        var reach = study.TrustedUntil(estimate, study.Problem.Tolerance!.Value) is { } time
            ? Invariant($"trusted to t = {time:G4}")
            : "trusted at no time";
        var operators = size == 1 ? "1 operator" : Invariant($"{size:N0} operators");
        var news = Invariant($"Round {round}: {operators}, error {estimate[^1]:G2}, {reach}.");
        var hint = study.HasAnswer ? " The reference curve has the answer already: 'qshadow reference' gives it." : "";
        progress.Report(new StageProgress(news + hint, round, null) { IsMilestone = true });
    }
}
