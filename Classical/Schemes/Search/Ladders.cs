namespace QuantumShadow.Classical;

/// <summary>Ever larger solutions, of one scheme or of several that race. One that meets a limit leaves the race.</summary>
/// <param name="ladders">Each scheme's solutions. Null stands for the judge's own.</param>
/// <param name="judge">It hears of every solution.</param>
/// <param name="maxStrings">The user's limit, which the judge may pass to reach its floor.</param>
/// <param name="tolerance">The error that matters.</param>
internal sealed class Ladders(IEnumerable<Solution>?[] ladders, Judge judge, long? maxStrings, double tolerance)
{
    private readonly Ladder[] _ladders = Array.ConvertAll(ladders, ladder => new Ladder(ladder?.GetEnumerator()));

    /// <summary>The solutions so far that may still be delivered, in the order in which they came.</summary>
    public List<Solution> Kept { get; } = [];

    /// <summary>The modelled cost of all solutions but the judge's.</summary>
    public double Seconds { get; private set; }

    /// <summary>The limit that has ended a ladder, if any has.</summary>
    public LimitExceededException? Obstacle => Array.Find(_ladders, ladder => ladder.Obstacle is not null)?.Obstacle;

    /// <summary>Gives the next turn to the scheme whose price is least; false if all have ended.</summary>
    public bool TryAdvance() => _ladders.Where(ladder => !ladder.HasEnded).OrderBy(Price).Any(TryAdvance);

    /// <summary>Grows the judge's basis for its own sake, and keeps it too if it is one of the ladders'.</summary>
    public bool TryGrowJudge()
    {
        var hasGrown = judge.TryGrow(tolerance);
        if (hasGrown && !(judge.Latest!.Strings > maxStrings) && Array.Find(_ladders, ladder => ladder.Rungs is null) is { } ofJudge)
        {
            Keep(ofJudge, judge.Latest);
        }

        return hasGrown;
    }

    private bool TryAdvance(Ladder ladder)
    {
        var count = Kept.Count;
        try
        {
            if (ladder.Rungs is null)
            {
                TryGrowJudge();
                ladder.Obstacle = Kept.Count > count
                    ? null
                    : judge.Obstacle ?? Refusal.Limit("pruning.max_strings", $"The basis passes max_strings = {maxStrings}. Raise it.");
            }
            else if (ladder.Rungs.MoveNext())
            {
                judge.Consider(ladder.Rungs.Current);
                Seconds += ladder.Rungs.Current.Seconds;
                Keep(ladder, ladder.Rungs.Current);
            }
        }
        catch (LimitExceededException limit) when (limit is not OutOfTimeException)
        {
            ladder.Obstacle = limit;
        }

        ladder.HasEnded = Kept.Count == count;
        return !ladder.HasEnded;
    }

    private void Keep(Ladder ladder, Solution solution)
    {
        (ladder.Previous, ladder.Latest) = (ladder.Latest, solution);
        Kept.Add(solution);
    }

    /// <summary>The likely cost of a scheme's next step, times its error. One solution alone may be near the best curve by luck.</summary>
    private double Price(Ladder ladder) => ladder is { Latest: { } latest, Previous: { Strings: > 0 } previous }
        ? latest.Seconds * latest.Strings / previous.Strings * Math.Sqrt(judge.Distance(latest) * judge.Distance(previous))
        : 0;

    private sealed record Ladder(IEnumerator<Solution>? Rungs)
    {
        public Solution? Latest { get; set; }

        public Solution? Previous { get; set; }

        public bool HasEnded { get; set; }

        public LimitExceededException? Obstacle { get; set; }
    }
}
