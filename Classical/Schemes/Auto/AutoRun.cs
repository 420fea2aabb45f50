namespace QuantumShadow.Classical;

/// <summary>A race of two schemes. Their work is counted by a model and not by a clock, so the same one always wins.</summary>
internal sealed class AutoRun(PauliRun pauli, AdaptiveRun adaptive) : ISchemeRun
{
    // Choosing strings by their amplitudes costs about as much again as their curves.
    private const double AdaptiveCost = 2;

    public Candidate Build() => throw new InvalidOperationException("The auto scheme has no basis without a tolerance.");

    public Found Refine(ToleranceSearch search, double tolerance) => search.Climb(Race(search, tolerance), tolerance);

    /// <summary>
    /// The next turn goes to the scheme whose work so far, times its error, is least. The Pauli scheme leaves the race once it
    /// needs a cap on layers, which shows that there is no small parameter.
    /// </summary>
    private IEnumerable<Candidate> Race(ToleranceSearch search, double tolerance)
    {
        var uncapped = pauli.Ladder(tolerance).TakeWhile(rung => rung.Solution.Options.MaxLayers is null);
        using var byWeight = uncapped.GetEnumerator();
        using var byAmplitude = adaptive.Ladder().GetEnumerator();
        List<Runner> runners = [new(byWeight, 1), new(byAmplitude, AdaptiveCost)];
        while (runners.Count > 0)
        {
            var runner = runners.MinBy(each => each.Work * each.Error)!;
            if (!TryAdvance(runner, mayFail: runner.Rungs == byWeight))
            {
                runners.Remove(runner);
                continue;
            }

            yield return runner.Rungs.Current;
            runner.Error = Math.Min(runner.Error, search.Estimate(runner.Rungs.Current.Screened)[^1]);
            runner.Work += runner.Cost * runner.Rungs.Current.Solution.Seconds;
        }
    }

    /// <summary>If the Pauli scheme outgrows its room, the adaptive one goes on.</summary>
    private static bool TryAdvance(Runner runner, bool mayFail)
    {
        try
        {
            return runner.Rungs.MoveNext();
        }
        catch (LimitExceededException limit) when (mayFail && limit.Key == "pruning.max_strings")
        {
            return false;
        }
    }

    private sealed record Runner(IEnumerator<Candidate> Rungs, double Cost)
    {
        public double Work { get; set; }

        public double Error { get; set; } = double.MaxValue;
    }
}
