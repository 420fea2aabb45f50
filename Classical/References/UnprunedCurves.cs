namespace QuantumShadow.Classical;

/// <summary>
/// The curves with no pruning, where they can be had: the exact solution of a small system, or else the reference. A check that
/// nobody asked for takes only its share of the work, and is dropped if it does not fit in memory.
/// </summary>
internal sealed class UnprunedCurves(Problem problem, double[] times, StageClock clock, RunControl control)
{
    // By default the reference may take this long, and as long again as the pruned curves have. Asked for by name, it may take longer.
    private const double SecondsByDefault = 0.5;
    private const double SecondsIfAsked = 60;

    // Past this share of the error that matters, a better reference changes nothing.
    private const double GoalShare = 0.1;

    private readonly Lazy<ReferenceSeries?> _series = new(
        () => problem.Reference ?? problem.ReferenceIfCheap ? ReferenceSeries.For(problem, times, control) : null,
        LazyThreadSafetyMode.PublicationOnly);

    private bool _isExactTried;
    private double _spent;

    /// <summary>The exact curves, if <see cref="SolveAsked"/> has found them.</summary>
    public Curve[]? Exact { get; private set; }

    /// <summary>The exact curves of the tracked operators, which come from the same evolution.</summary>
    public double[][] Tracked { get; private set; } = [];

    /// <summary>The best reference so far, once it can tell its error.</summary>
    public ReferenceCurve? Reference =>
        _series is { IsValueCreated: true, Value.Best: { Error: [.., < double.PositiveInfinity] } best } ? best : null;

    /// <summary>Does what the problem asks for whatever the pruned curves show: the exact check, and a reference by name.</summary>
    public void SolveAsked(double limit)
    {
        if (problem.Exact == true && !_isExactTried)
        {
            _isExactTried = true;
            SolveExactly();
        }

        while (problem.Reference == true && IsWorthImproving(limit) && TryImprove(secondsOfRun: 0))
        {
        }
    }

    /// <summary>False once the reference is well within the error that matters.</summary>
    public bool IsWorthImproving(double limit) => !(Reference?.Error[^1] <= GoalShare * limit);

    /// <summary>Takes the reference one step further, unless it has had its share of the time.</summary>
    public bool TryImprove(double secondsOfRun)
    {
        var allowed = secondsOfRun + (problem.Reference == true ? SecondsIfAsked : SecondsByDefault) - _spent;
        if (_series.Value is not { } series
            || !(series.NextSeconds <= Math.Min(allowed, control.Brake?.SecondsLeft ?? double.PositiveInfinity)))
        {
            return false;
        }

        using var lap = clock.Time("reference");
        _spent += series.NextSeconds;
        series.Advance();
        return true;
    }

    private void SolveExactly()
    {
        using var lap = clock.Time("exact");
        try
        {
            var curves = ExactSolver.Solve(problem, [.. problem.Observables, .. problem.Track], times, control);
            Tracked = Array.ConvertAll(curves[problem.Observables.Count..], parts => parts[0]);
            Exact = Array.ConvertAll(curves[..problem.Observables.Count], parts => new Curve(parts));
        }
        catch (LimitExceededException limit) when (problem.ExactIfCheap && limit is not OutOfTimeException)
        {
            // The run goes on without it.
        }
    }
}
