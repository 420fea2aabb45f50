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
    private const double SecondsPastLimit = 1;

    private readonly List<Solution> _kept = [];
    private double _seconds;
    private int _round;

    /// <summary>An adaptive scheme's solutions; null if the judge grows those very ones.</summary>
    public IEnumerable<Solution>? LadderOf(IAmplitudeRun run) => study.IsAsJudged ? null : run.Rungs().Select(rung => rung.Solution);

    /// <summary>The furthest that any curve of a solution is from the best known one.</summary>
    public double Distance(Solution solution) => judge.Estimates(solution).Max(estimate => estimate.Distance.Max());

    /// <summary>Takes in a solution that the scheme builds on.</summary>
    public void Consider(Solution solution) => judge.Consider(solution);

    /// <summary>
    /// A solution that is good enough, or the last if the ladders end. At a limit, the one that stays within the tolerance longest.
    /// </summary>
    /// <param name="tolerance">The error.</param>
    /// <param name="ladders">Ever larger solutions, of one scheme or of several that race. Null stands for the judge's.</param>
    public Found Climb(double tolerance, params IEnumerable<Solution>?[] ladders)
    {
        var brake = study.Control.Brake!;
        var runners = ladders.Select(ladder => new Runner(ladder?.GetEnumerator())).ToList();
        var forecast = new Forecast(tolerance, study.Problem.SiteCount, study.Control);
        _kept.Clear();
        try
        {
            RequireNext(runners, tolerance);
            brake.Arm();
            judge.SolveAsked(tolerance);
            for (var announced = 0; ;)
            {
                judge.CrossCheck(tolerance);
                var (best, estimate) = Best(tolerance);
                if (estimate.Total[^1] <= tolerance)
                {
                    return new Found(best);
                }

                var largest = Math.Max(judge.Latest?.Strings ?? 0, (runners.Count > 1 ? best : _kept[^1]).Strings);
                if (largest != announced)
                {
                    announced = largest;
                    Announce(best, estimate.Total, tolerance);
                    forecast.Add(largest, estimate.Total);
                }

                if (study.Problem.Pruning.MaxStrings is null && forecast.IsHopeless())
                {
                    return new Found(best, "At this pace the basis would outgrow the memory, which is the default of pruning.max_strings.");
                }

                if (!TryStep(runners, estimate, tolerance))
                {
                    return new Found(_kept[^1]);
                }
            }
        }
        catch (LimitExceededException limit) when (_kept.Count > 0)
        {
            return new Found(Best(tolerance).Solution, Describe(limit));
        }
        finally
        {
            brake.Disarm();
            runners.ForEach(runner => runner.Rungs?.Dispose());
        }
    }

    /// <summary>
    /// Improves what is to blame, or a reference that may yet clear a solution; false if the ladders have ended.
    /// A scheme that is not the judge's gets half the work of the judge
    /// in any case, since its algebra may close, and a deadline should find it with something to show.
    /// </summary>
    private bool TryStep(List<Runner> runners, ErrorEstimate estimate, double tolerance)
    {
        var isBehind = !study.IsAsJudged && _seconds < judge.Seconds / 2;
        if (isBehind && TryAdvance(runners, tolerance))
        {
            return true;
        }

        // With the scheme at its limit, the judge has had its share.
        if (isBehind && judge is { HasFloor: true, Seconds: > SecondsPastLimit } && runners.TrueForAll(runner => runner.Obstacle is not null))
        {
            throw runners[0].Obstacle!;
        }

        return (_kept.Exists(solution => Distance(solution) < tolerance) && judge.TryImproveReference(tolerance, _seconds))
            || (estimate.NeedsBetterKnown(tolerance) && TryImproveKnown(runners, estimate, tolerance))
            || RequireNext(runners, tolerance);
    }

    /// <summary>False if every ladder has ended by itself.</summary>
    /// <exception cref="LimitExceededException">A limit has ended one.</exception>
    private bool RequireNext(List<Runner> runners, double tolerance) => TryAdvance(runners, tolerance)
        || (runners.Find(runner => runner.Obstacle is not null)?.Obstacle is { } obstacle ? throw obstacle : false);

    /// <summary>False if a larger basis is the only way on.</summary>
    /// <exception cref="LimitExceededException">No basis could then be shown to be within the tolerance.</exception>
    private bool TryImproveKnown(List<Runner> runners, ErrorEstimate estimate, double tolerance)
    {
        if (judge.TryImproveReference(tolerance, _seconds))
        {
            return true;
        }

        if (judge.TryGrow(tolerance))
        {
            if (runners.Find(runner => runner.Rungs is null) is { } ofJudge && IsAllowed(judge.Latest!))
            {
                Keep(ofJudge, judge.Latest!);
            }

            return true;
        }

        return estimate.OfKnown[OverTime.CountWithin(estimate.Total, tolerance)] < tolerance ? false : throw judge.Obstacle!;
    }

    /// <summary>
    /// Gives the next turn to the scheme whose price is least. One that outgrows its room
    /// leaves the race to the others.
    /// </summary>
    private bool TryAdvance(List<Runner> runners, double tolerance)
    {
        foreach (var runner in runners.Where(each => !each.HasEnded).OrderBy(Price))
        {
            try
            {
                if (Next(runner, tolerance) is { } solution)
                {
                    Keep(runner, solution);
                    return true;
                }
            }
            catch (LimitExceededException limit) when (limit is not OutOfTimeException)
            {
                runner.Obstacle = limit;
            }

            runner.HasEnded = true;
        }

        return false;
    }

    /// <summary>The likely cost of a scheme's next step, times its error. One solution alone may be near the best curve by luck.</summary>
    private double Price(Runner runner) => runner is { Latest: { } latest, Previous: { Strings: > 0 } previous }
        ? latest.Seconds * latest.Strings / previous.Strings * Math.Sqrt(Distance(latest) * Distance(previous))
        : 0;

    private Solution? Next(Runner runner, double tolerance)
    {
        if (runner.Rungs is null)
        {
            return !judge.TryGrow(tolerance) ? throw judge.Obstacle!
                : IsAllowed(judge.Latest!) ? judge.Latest
                : throw Refusal.Limit("pruning.max_strings", $"The basis passes max_strings. Raise it.");
        }

        if (!runner.Rungs.MoveNext())
        {
            return null;
        }

        judge.Consider(runner.Rungs.Current);
        _seconds += runner.Rungs.Current.Seconds;
        return runner.Rungs.Current;
    }

    private void Keep(Runner runner, Solution solution)
    {
        (runner.Previous, runner.Latest) = (runner.Latest, solution);
        _kept.Add(solution);
    }

    /// <summary>The judge may pass a small limit on size, to reach its floor.</summary>
    private bool IsAllowed(Solution solution) => !(solution.Strings > study.Problem.Pruning.MaxStrings);

    /// <summary>
    /// The solution that stays within the tolerance longest, and of equals the nearest to the best curve. For a register, the first
    /// that is good enough is the smallest. Those that can no longer win are let go.
    /// </summary>
    private (Solution Solution, ErrorEstimate Estimate) Best(double tolerance)
    {
        var judged = _kept.ConvertAll(solution => (Solution: solution, Estimate: judge.Worst(solution, tolerance), Distance: Distance(solution)));
        var first = study.IsAsJudged ? -1 : judged.FindIndex(each => each.Estimate.Total[^1] <= tolerance);
        var best = first >= 0
            ? judged[first]
            : Enumerable.Reverse(judged).MaxBy(each => (OverTime.CountWithin(each.Estimate.Total, tolerance), -each.Distance));
        foreach (var each in judged[..^1].Where(each => each.Solution != best.Solution && each.Estimate.Exceeds(tolerance)))
        {
            _kept.Remove(each.Solution);
        }

        return (best.Solution, best.Estimate);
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

    /// <summary>One scheme in the race.</summary>
    private sealed class Runner(IEnumerator<Solution>? rungs)
    {
        /// <summary>Null for the judge's own solutions.</summary>
        public IEnumerator<Solution>? Rungs => rungs;

        public Solution? Latest { get; set; }

        public Solution? Previous { get; set; }

        public bool HasEnded { get; set; }

        public LimitExceededException? Obstacle { get; set; }
    }
}
