namespace QuantumShadow.Classical;

/// <summary>A curve with no pruning, by part and time, and the most that it is itself off up to each time.</summary>
internal sealed record KnownCurve(double[][] Parts, double[] Error);

/// <summary>
/// The curve with no pruning, where it can be had: the exact solution of a small system, or else the reference.
/// </summary>
internal sealed class UnprunedCurves(Problem problem, double[] times, StageClock clock, RunControl control)
{
    // By default the reference may take as long as the pruned curves have, or this long. Asked for by name, it may take longer.
    private const double SecondsByDefault = 0.5;
    private const double SecondsIfAsked = 60;

    // Past this share of the error that matters, a better reference changes nothing.
    private const double GoalShare = 0.1;

    private ReferenceSeries? _series;
    private bool _isBegun;
    private double _spent;
    private Curve[]? _exact;

    /// <summary>The exact curves, if the problem asks for them.</summary>
    public Curve[]? Exact => _exact ??= problem.Exact == true ? SolveExactly() : null;

    /// <summary>The exact curves of the tracked operators, which come from the same evolution as <see cref="Exact"/>.</summary>
    public double[][] Tracked { get; private set; } = [];

    public bool WantsReference => problem.Reference ?? problem.ReferenceIfCheap;

    /// <summary>The best reference curve so far, once it can tell its error.</summary>
    public ReferenceCurve? Reference => _series?.Best is { Error: [.., < double.PositiveInfinity] } best ? best : null;

    /// <summary>What is known of each curve so far.</summary>
    public KnownCurve?[]? Known => Exact is { } exact
        ? Array.ConvertAll(exact, curve => new KnownCurve(curve.Parts, new double[times.Length]))
        : _series?.Curves?.Select(curve => double.IsFinite(curve.Error[^1]) ? new KnownCurve(curve.Parts, curve.Error) : null).ToArray();

    /// <summary>Whether every curve is already known within an error, at every time.</summary>
    public bool AreWithin(double error) => Known?.All(curve => curve?.Error[^1] <= error) ?? false;

    /// <summary>Adds orders to the reference until it is well within an error, or has had its share of the time.</summary>
    public void Improve(double error, double secondsOfRun)
    {
        if (!WantsReference)
        {
            return;
        }

        using var lap = clock.Time("reference");
        (_series, _isBegun) = (_isBegun ? _series : ReferenceSeries.For(problem, times, control), true);
        var allowed = Math.Max(secondsOfRun, problem.Reference == true ? SecondsIfAsked : SecondsByDefault);
        while (_series is { } series && !(series.Best?.Error[^1] <= GoalShare * error)
            && series.NextSeconds <= Math.Min(allowed - _spent, control.Brake?.SecondsLeft ?? double.PositiveInfinity))
        {
            _spent += series.NextSeconds;
            series.Advance();
        }
    }

    private Curve[] SolveExactly()
    {
        using var lap = clock.Time("exact");
        var curves = ExactSolver.Solve(problem, [.. problem.Observables, .. problem.Track], times, control);
        Tracked = Array.ConvertAll(curves[problem.Observables.Count..], parts => parts[0]);
        return [.. curves[..problem.Observables.Count].Select(parts => new Curve(parts))];
    }
}
