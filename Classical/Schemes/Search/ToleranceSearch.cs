using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>The end of a search.</summary>
/// <param name="Solution">What it keeps.</param>
/// <param name="Obstacle">The limit that stopped it short of its tolerance.</param>
internal sealed record Found(Solution Solution, string? Obstacle = null);

/// <summary>
/// Looks for a solution within a tolerance. At the first time when the best so far falls short, either its distance from the best
/// known curve is to blame, and a larger basis is tried, or that curve's own error is, and the judge improves it. Work is counted
/// by a model and not by a clock, so the same problem always takes the same steps.
/// </summary>
/// <param name="study">The problem.</param>
/// <param name="judge">The best known curves.</param>
internal sealed class ToleranceSearch(Study study, Judge judge)
{
    // Once the scheme is at its limit, the judge may go on for this long to clear what it has.
    private const double SecondsPastLimit = 1;

    private int _round;

    // After a limit, a second stage only climbs its own ladder.
    private bool _hasMetLimit;

    public Judge Judge => judge;

    /// <summary>An adaptive scheme's solutions; null if the judge grows those very ones.</summary>
    public IEnumerable<Solution>? LadderOf(IAmplitudeRun run) => study.IsAsJudged ? null : run.Rungs().Select(rung => rung.Solution);

    /// <summary>
    /// A solution that is good enough, or the last if the ladders end. At a limit, the one that stays within the tolerance longest.
    /// </summary>
    /// <param name="tolerance">The error.</param>
    /// <param name="schemes">Ever larger solutions, of one scheme or of several that race. Null stands for the judge's.</param>
    public Found Climb(double tolerance, params IEnumerable<Solution>?[] schemes)
    {
        var ladders = new Ladders(schemes, judge, study.Problem.Pruning.MaxStrings, tolerance);
        try
        {
            return new Found(Search(ladders, isRace: schemes.Length > 1, tolerance));
        }
        catch (LimitExceededException limit) when (ladders.Kept.Count > 0)
        {
            _hasMetLimit = true;
            return new Found(Best(ladders.Kept, tolerance), Describe(limit));
        }
        finally
        {
            study.Control.Brake!.Disarm();
        }
    }

    private static bool RequireNext(Ladders ladders) => ladders.TryAdvance() || (ladders.Obstacle is { } limit ? throw limit : false);

    private Solution Search(Ladders ladders, bool isRace, double tolerance)
    {
        var forecast = new Forecast(tolerance, study.Problem.SiteCount, study.Control);
        RequireNext(ladders);
        study.Control.Brake!.Arm();
        judge.SolveAsked(tolerance);
        for (var announced = 0; ;)
        {
            judge.CrossCheck(tolerance);
            var best = Best(ladders.Kept, tolerance);
            var estimate = judge.Worst(best, tolerance);
            if (estimate.Total[^1] <= tolerance)
            {
                return best;
            }

            if (Math.Max(judge.Latest?.Strings ?? 0, (isRace ? best : ladders.Kept[^1]).Strings) is var largest && largest != announced)
            {
                announced = largest;
                Announce(best, estimate.Total, tolerance);
                forecast.Add(largest, estimate.Total);
            }

            if (study.Problem.Pruning.MaxStrings is null && !_hasMetLimit && forecast.IsHopeless())
            {
                throw new LimitExceededException(
                    "At this pace the basis would outgrow the memory, which is the default of pruning.max_strings.");
            }

            if ((_hasMetLimit || !(TryCatchUp(ladders) || TryImproveKnown(ladders, estimate, tolerance))) && !RequireNext(ladders))
            {
                return ladders.Kept[^1];
            }
        }
    }

    /// <summary>
    /// A scheme that is not the judge's gets half of its work in any case, since its algebra may close, and a deadline should find
    /// it with something to show.
    /// </summary>
    private bool TryCatchUp(Ladders ladders) => !study.IsAsJudged && ladders.Seconds < judge.Seconds / 2
        && (ladders.TryAdvance() || (judge is { HasFloor: true, Seconds: > SecondsPastLimit } && RequireNext(ladders)));

    /// <summary>Improves the best known curve if it is to blame, or the reference if that may yet clear a solution.</summary>
    /// <exception cref="LimitExceededException">It cannot be improved, so no basis could be shown to be within the tolerance.</exception>
    private bool TryImproveKnown(Ladders ladders, ErrorEstimate estimate, double tolerance)
    {
        var isToBlame = estimate.NeedsBetterKnown(tolerance);
        var mayClear = isToBlame || ladders.Kept.Exists(solution => judge.Distance(solution) < tolerance);
        if ((mayClear && judge.TryImproveReference(tolerance, ladders.Seconds)) || (isToBlame && ladders.TryGrowJudge()))
        {
            return true;
        }

        return isToBlame && estimate.OfKnown[OverTime.CountWithin(estimate.Total, tolerance)] >= tolerance ? throw judge.Obstacle! : false;
    }

    /// <summary>
    /// The solution that stays within the tolerance longest, and of equals the nearest to the best curve. For a register, the first
    /// that is good enough is the smallest. Those that can no longer win are let go.
    /// </summary>
    private Solution Best(List<Solution> kept, double tolerance)
    {
        var best = (study.IsAsJudged ? null : kept.Find(solution => TimesWithin(solution) == study.Times.All.Length))
            ?? Enumerable.Reverse(kept).MaxBy(solution => (TimesWithin(solution), -judge.Distance(solution)))!;
        var latest = kept[^1];
        kept.RemoveAll(solution => solution != best && solution != latest && judge.Worst(solution, tolerance).Exceeds(tolerance));
        return best;

        int TimesWithin(Solution solution) => OverTime.CountWithin(judge.Worst(solution, tolerance).Total, tolerance);
    }

    private string Describe(LimitExceededException limit) => limit.Key == "pruning.max_strings"
        ? study.Problem.Pruning.MaxStrings is { } most
            ? $"The next basis passes pruning.max_strings = {most}, or the memory. Raise it."
            : "The next basis does not fit in memory, which is the default of pruning.max_strings."
        : limit.Message;

    private void Announce(Solution solution, double[] estimate, double tolerance)
    {
        if (study.Control.Progress is not { } progress)
        {
            return;
        }

        var size = solution.Systems.Count == 0 ? solution.Strings : solution.Largest.Dimension;
        var reach = study.Times.LastWithin(estimate, tolerance) is { } time ? Invariant($"trusted to t = {time:G4}") : "trusted at no time";
        var operators = size == 1 ? "1 operator" : Invariant($"{size:N0} operators");
        var news = Invariant($"Round {++_round}: {operators}, error {estimate[^1]:G2}, {reach}.");
        var hint = judge.HasAnswer(tolerance) ? " The reference curve has the answer already: 'qshadow reference' gives it." : "";
        progress.Report(new StageProgress(news + hint, _round, null) { IsMilestone = true });
    }
}
