namespace QuantumShadow.Classical;

/// <summary>
/// Finds the best curves that a run can know, by which every basis is judged. They are the exact ones if those can be had.
/// Otherwise an adaptive basis is grown until it closes or is large, since small bases, and small clusters, can all agree and all
/// be wrong. Only then do its estimate and the reference count, and each is checked against the other.
/// </summary>
/// <param name="study">The problem.</param>
/// <param name="unpruned">Its exact curves and its reference.</param>
/// <param name="ladder">Ever larger adaptive bases.</param>
internal sealed class Judge(Study study, UnprunedCurves unpruned, IEnumerable<Rung> ladder)
{
    /// <summary>The least <see cref="Solution.EffectiveSize"/> of a basis that judges itself.</summary>
    public const int Floor = 15_000;

    // An error that is this share of the one that matters is negligible. A basis that leaves out no more is as good as closed.
    private const double NegligibleShare = 1e-2;

    // A reference within this many times the error that matters is likely to settle it in a step, which is worth more work.
    private const double NearlyConverged = 5;
    private const double ShareIfNearlyConverged = 3;

    private readonly IEnumerator<Rung> _rungs = ladder.GetEnumerator();
    private readonly Dictionary<Solution, ErrorEstimate[]> _estimates = [];
    private KnownCurve[]? _proved;
    private KnownCurve[]? _adaptive;

    /// <summary>The largest adaptive solution so far.</summary>
    public Solution? Latest { get; private set; }

    /// <summary>The modelled cost of all the adaptive solutions.</summary>
    public double Seconds { get; private set; }

    /// <summary>What keeps the adaptive basis from growing further.</summary>
    public LimitExceededException? Obstacle { get; private set; }

    /// <summary>What the last adaptive basis to judge itself says of each curve.</summary>
    public OwnError[]? Evidence { get; private set; }

    /// <summary>Whether an adaptive basis has become large enough to judge itself.</summary>
    public bool HasFloor => _adaptive is not null;

    /// <summary>The best curves so far. There are some once a solution has been <see cref="Consider"/>ed.</summary>
    public KnownCurve[] Best { get; private set; } = [];

    /// <summary>The reference's curves, with errors that allow for what the other methods say.</summary>
    public KnownCurve[]? Reference { get; private set; }

    /// <summary>Whether the curves with no pruning are within an error at every time.</summary>
    public bool HasAnswer(double error) =>
        unpruned.Exact is not null || (HasFloor && Reference?.All(curve => curve.Error[^1] <= error) == true);

    /// <summary>Takes in what is certain of a solution's curves, as when its algebra has closed or a curve cannot move.</summary>
    public void Consider(Solution solution)
    {
        var proved = solution.Curves.Select((curve, k) => study.IsFrozen(k, curve)
            ? new KnownCurve(curve.Select(part => Array.ConvertAll(part, _ => part[0])).Parts, new double[curve.Real.Length])
            : new KnownCurve(curve.Parts, solution.ProvedError(k)));
        _proved = [.. _proved is null ? proved : proved.Zip(_proved, ErrorEstimate.Better)];
        Update();
    }

    /// <summary>Does the checks that the problem asks for.</summary>
    public void SolveAsked(double limit)
    {
        try
        {
            unpruned.SolveAsked(limit);
        }
        finally
        {
            Update();
        }
    }

    /// <summary>The error of each curve of a solution.</summary>
    public ErrorEstimate[] Estimates(Solution solution) => _estimates.TryGetValue(solution, out var found)
        ? found
        : _estimates[solution] = [.. solution.Curves.Zip(Best, (curve, known) => ErrorEstimate.Of(curve, known, study.Measurement.Limit))];

    /// <summary>The furthest that any curve of a solution is from the best known one.</summary>
    public double Distance(Solution solution) => Estimates(solution).Max(estimate => estimate.Distance.Max());

    /// <summary>The estimate of the curve that falls short of a limit first, with the largest error of any.</summary>
    public ErrorEstimate Worst(Solution solution, double limit)
    {
        var estimates = Estimates(solution);
        var first = estimates.MinBy(each => (OverTime.CountWithin(each.Total, limit), -each.Total[^1]))!;
        return first with { Total = OverTime.Worst(estimates.Select(each => each.Total)) };
    }

    /// <summary>
    /// Improves the best curves until they show the error of a given solution, or have cost about as much as it did.
    /// </summary>
    public void Settle(Solution solution, double limit)
    {
        const double LeastSeconds = 0.2;
        const double CostOfNext = 2.5;
        var allowed = Math.Max(LeastSeconds, 2 * solution.Seconds);
        while (!IsCertain(limit) && Worst(solution, limit).NeedsBetterKnown(limit))
        {
            var mayGrow = !HasFloor || Seconds + (CostOfNext * Latest!.Seconds) <= allowed;
            if (!TryImproveReference(limit, solution.Seconds) && !(mayGrow && TryGrow(limit)))
            {
                break;
            }

            CrossCheck(limit);
        }
    }

    /// <summary>Gives the reference its least share of the time, so that an estimate is not believed unchecked.</summary>
    public void CrossCheck(double limit)
    {
        while (HasFloor && unpruned.IsWorthImproving(limit) && unpruned.TryImprove(secondsOfRun: 0))
        {
            Update();
        }
    }

    /// <summary>Takes the reference a step further, if it counts by now and has not had its share of the work.</summary>
    public bool TryImproveReference(double limit, double secondsOfRun)
    {
        var share = HasAnswer(NearlyConverged * limit) ? ShareIfNearlyConverged : 1;
        var hasImproved = HasFloor && unpruned.TryImprove(share * (Seconds + secondsOfRun));
        if (hasImproved)
        {
            Update();
        }

        return hasImproved;
    }

    /// <summary>Grows the next adaptive basis; false if a limit on size is in the way.</summary>
    public bool TryGrow(double limit)
    {
        try
        {
            if (Obstacle is not null || !_rungs.MoveNext())
            {
                return false;
            }

            var (solution, reach, ownErrors) = _rungs.Current;
            Consider(solution);
            if ((solution.EffectiveSize >= Floor || reach <= NegligibleShare * limit) && !IsCertain(limit) && !HasAnswer(limit / 2))
            {
                Evidence = ownErrors(limit);
                var ofSteps = study.StepErrors();
                _adaptive = Array.ConvertAll(Evidence, each => new KnownCurve(each.Own.Parts, OverTime.Sum(each.Total(), ofSteps)));
            }

            (Latest, Seconds) = (solution, Seconds + solution.Seconds);
            Update();
            return true;
        }
        catch (LimitExceededException obstacle) when (obstacle is not OutOfTimeException)
        {
            Obstacle = obstacle;
            return false;
        }
    }

    /// <summary>Whether every curve is known with no estimate, far better than matters.</summary>
    private bool IsCertain(double limit) =>
        unpruned.Exact is not null || Array.TrueForAll(_proved!, curve => curve.Error[^1] <= NegligibleShare * limit);

    private void Update()
    {
        _estimates.Clear();
        var noError = new double[study.Times.All.Length];
        var certain = unpruned.Exact?.Select(curve => new KnownCurve(curve.Parts, noError)).ToArray() ?? _proved!;
        var reference = unpruned.Reference is { } found ? KnownCurve.EachOf(found) : null;
        var isWhole = reference?.All(curve => curve.Error[^1] == 0) == true;
        var adaptive = Checked(Checked(_adaptive, certain), reference);
        Reference = isWhole ? reference : Checked(Checked(reference, certain), _adaptive);
        Best = Better(Better(certain, adaptive), HasFloor || isWhole ? Reference : null);

        static KnownCurve[]? Checked(KnownCurve[]? own, KnownCurve[]? other) =>
            own is null || other is null ? own : [.. own.Zip(other, ErrorEstimate.CheckedAgainst)];

        static KnownCurve[] Better(KnownCurve[] first, KnownCurve[]? second) =>
            second is null ? first : [.. first.Zip(second, ErrorEstimate.Better)];
    }
}
