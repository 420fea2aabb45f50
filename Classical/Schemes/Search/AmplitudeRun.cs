namespace QuantumShadow.Classical;

/// <summary>A solution whose strings were chosen by their amplitudes.</summary>
/// <param name="Solution">The solution.</param>
/// <param name="Reach">
/// The most that a string which was not followed can add to a value: it grows no faster than the strongest term turns it.
/// </param>
/// <param name="OwnErrors">The evidence of each curve's error, given the error that matters.</param>
internal sealed record Rung(Solution Solution, double Reach, Func<double, OwnError[]> OwnErrors);

/// <summary>A scheme that keeps the strings whose amplitude passes a threshold, and can estimate its own error.</summary>
internal interface IAmplitudeRun : ISchemeRun
{
    /// <summary>Solutions at ever lower thresholds, starting with one of this kind if that is at hand.</summary>
    /// <exception cref="LimitExceededException">There is no larger one.</exception>
    IEnumerable<Rung> Rungs(Solution? first = null);
}

/// <summary>Spaces the thresholds of such a scheme far enough apart for their curves to be worth comparing.</summary>
internal abstract class AmplitudeRun<T>(Study study) : IAmplitudeRun
    where T : Solution
{
    // Single precision tells no smaller amplitudes apart.
    public const double LeastThreshold = 1e-15;

    private const double FirstThreshold = 1.0 / 8;

    // Two bases are worth comparing if their sizes are this far apart or, where sizes have stopped growing, their thresholds.
    // One more order of the couplings multiplies a basis by about the number of neighbours, so where that is large they must be more.
    private const double LeastSizeRatio = 2.5;
    private const double SizeRatioPerNeighbour = 0.6;
    private const int MostHalvings = 5;

    // A search takes shorter steps, so as not to pass the basis that it needs by far.
    private const double StepRatio = 1.6;

    private readonly double _sizeRatio = Math.Max(LeastSizeRatio, SizeRatioPerNeighbour * study.Coordination());

    protected Study Study => study;

    public abstract Solution Build();

    public Found Refine(ToleranceSearch search, double tolerance) => search.Climb(tolerance, search.LadderOf(this));

    public IEnumerable<Rung> Rungs(Solution? first = null)
    {
        var (current, halvings) = (first as T ?? Solve(FirstThreshold), 1);
        List<T> earlier = [];
        while (true)
        {
            var (solution, before) = (current, earlier.ToArray());
            var leftOut = solution.Threshold < LeastThreshold ? 0 : LargestLeftOut(solution);
            var reach = leftOut * Math.Max(1, Study.Scale * Study.Problem.End) * Study.UsualSize;
            yield return new Rung(solution, reach, limit => OwnErrors(solution, [.. Coarser(solution, before)], limit));
            if (current.FillsBudget)
            {
                throw Refusal.Limit("pruning.qubits", $"The basis is as large as pruning.qubits allows. Raise it.");
            }

            if (current.Threshold < LeastThreshold)
            {
                throw Refusal.Limit("pruning.tolerance", $"The strings that are left out are too faint to follow.");
            }

            earlier = [current, .. earlier.Take(4)];
            current = Apart(current, StepRatio, direction: -1, ref halvings);
        }
    }

    /// <summary>The solution at a threshold, after those of <see cref="Rungs"/> that are coarser.</summary>
    protected T RoundsUpTo(double threshold)
    {
        var (current, halvings) = (Solve(Math.Max(threshold, FirstThreshold)), 1);
        while (current.Threshold > threshold)
        {
            current = Apart(current, StepRatio, direction: -1, ref halvings, threshold);
        }

        return current;
    }

    /// <summary>The solution at a threshold. It reports a higher one if a budget kept it from that.</summary>
    protected abstract T Solve(double threshold);

    /// <summary>The largest amplitude that a short string can have had, and not been followed.</summary>
    protected virtual double LargestLeftOut(T solution) => solution.Threshold;

    /// <summary>The evidence of each curve's error.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="coarser">Up to two solutions before it, the nearer first.</param>
    /// <param name="limit">The error that matters.</param>
    protected abstract OwnError[] OwnErrors(T solution, T[] coarser, double limit);

    /// <summary>The two solutions to compare one with: from the earlier ones, the latest first, or else made anew.</summary>
    private IEnumerable<T> Coarser(T solution, T[] earlier)
    {
        for (var (count, halvings) = (0, 1); count < 2 && solution.Threshold is > 0 and <= 1; count++)
        {
            var finer = solution;
            solution = Array.Find(earlier, other => AreApart(other, finer))
                ?? earlier.LastOrDefault(other => other.Threshold > finer.Threshold)
                ?? finer;
            while (!AreApart(solution, finer) && solution.Threshold <= 1)
            {
                solution = Apart(solution, LeastSizeRatio, direction: 1, ref halvings);
            }

            yield return solution;
        }
    }

    private bool AreApart(T coarser, T finer) => coarser.Threshold > finer.Threshold
        && (_sizeRatio * coarser.Strings <= finer.Strings
            || coarser.Threshold >= Math.ScaleB(finer.Threshold, MostHalvings) * _sizeRatio / LeastSizeRatio);

    /// <summary>
    /// The next solution whose size differs by a ratio, a number of halvings or doublings of the threshold away. That number is learnt from
    /// how the size has changed.
    /// </summary>
    private T Apart(T solution, double ratio, int direction, ref int halvings, double least = 0)
    {
        while (true)
        {
            var next = Solve(Math.Max(least, Math.ScaleB(solution.Threshold, direction * halvings)));
            var sizeRatio = Math.Max(1.0, next.Strings) / Math.Max(1, solution.Strings);
            var steps = Math.Abs(Math.Log(sizeRatio, ratio));
            var isApart = steps >= 1 || halvings == MostHalvings || next.FillsBudget || next.Threshold == least;
            halvings = (int)Math.Clamp(Math.Ceiling(halvings / steps), 1, Math.Min(MostHalvings, halvings + 2));
            if (isApart)
            {
                return next;
            }
        }
    }
}
