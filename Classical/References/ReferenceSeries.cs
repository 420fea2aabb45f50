using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// Ever better curves with no pruning: linked clusters, order by order, and the whole system once that is about as cheap. Nothing
/// here reads a clock, so the same calls always give the same curves.
/// </summary>
internal sealed class ReferenceSeries
{
    // The whole system ends the series, so it is worth this many times the next order.
    private const double WorthOfWhole = 4;

    private readonly Problem _problem;
    private readonly IReadOnlyList<PauliSum> _observables;
    private readonly double[] _times;
    private readonly RunControl _control;
    private LinkedClusters? _clusters;
    private double _clusterSeconds;
    private double _wholeSeconds;

    private ReferenceSeries(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    {
        (_problem, _observables, _times, _control) = (problem, observables, times, control);
        _wholeSeconds = ExactSolver.Seconds(problem, observables, times);
        _clusterSeconds = HasClusters(problem) ? LinkedClusters.SecondsToBegin(problem, observables) : double.PositiveInfinity;
    }

    /// <summary>A whole system that costs no more than these seconds is solved at once, without clusters.</summary>
    public double WholeAtOnce { get; set; } = 0.25;

    /// <summary>The modelled cost of <see cref="Advance"/>; infinite if nothing is left to do.</summary>
    public double NextSeconds => IsWholeNext ? _wholeSeconds : _clusterSeconds;

    /// <summary>The best curves so far, as one. The first few advances may give none.</summary>
    public ReferenceCurve? Best { get; private set; }

    /// <summary>The best curve so far of each observable.</summary>
    public IReadOnlyList<ReferenceCurve>? Curves
    {
        get;
        private set => (field, Best) =
            (value, value is null ? null : _problem.HasManyCurves ? ReferenceCurve.Of(value) : value[0]);
    }

    /// <summary>Why the series has ended short of an exact curve, as a sentence.</summary>
    public string? Obstacle { get; private set; }

    private bool IsWholeNext =>
        double.IsFinite(_wholeSeconds) && _wholeSeconds <= Math.Max(WholeAtOnce, WorthOfWhole * _clusterSeconds);

    /// <summary>
    /// The series of a checked problem's observable; null if there is none, and then <see cref="WhyNone"/> tells.
    /// </summary>
    public static ReferenceSeries? For(Problem problem, double[] times, RunControl control) =>
        For(problem, problem.Observables, times, control);

    /// <summary>The series of several observables, which share every evolution.</summary>
    public static ReferenceSeries? For(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    {
        var series = new ReferenceSeries(problem, observables, times, control);
        return double.IsFinite(series.NextSeconds) ? series : null;
    }

    /// <summary>Why <see cref="For(Problem, double[], RunControl)"/> gave null.</summary>
    public static string WhyNone(Problem problem)
    {
        var most = problem.ExactIsDoubled ? ExactSolver.MaxSites / 2 : ExactSolver.MaxSites;
        var whole = problem.SiteCount > most
            ? Invariant($"{problem.SiteCount} sites are more than the {most} that can be solved whole")
            : "the time is too long for the whole system to be solved";
        return problem.Correlator is OtocCorrelator ? $"Linked clusters do not serve an OTOC, and {whole}."
            : problem.IsOpen ? $"Linked clusters do not serve dissipation, and {whole}."
            : $"Linked clusters need a product state, and {whole}.";
    }

    /// <summary>Takes the next step. If that is cancelled, or does not fit in memory, <see cref="Best"/> still holds.</summary>
    public void Advance()
    {
        try
        {
            if (IsWholeNext)
            {
                SolveWhole();
            }
            else if (double.IsFinite(_clusterSeconds))
            {
                AdvanceClusters();
            }
        }
        catch (LimitExceededException)
        {
            Obstacle = "The next state vectors do not fit in memory, or need too many steps.";
        }
    }

    private static bool HasClusters(Problem problem) =>
        problem is { State: null or ProductState, Correlator: not OtocCorrelator, IsOpen: false };

    private void SolveWhole()
    {
        _wholeSeconds = double.PositiveInfinity;
        var curves = ExactSolver.Solve(_problem, _observables, _times, _control);
        Curves = Array.ConvertAll(curves, parts => new ReferenceCurve(parts, new double[_times.Length], _problem.SiteCount));
        (_clusterSeconds, Obstacle) = (double.PositiveInfinity, null);
    }

    private void AdvanceClusters()
    {
        _clusterSeconds = double.PositiveInfinity;
        try
        {
            _clusters?.Advance();
        }
        finally
        {
            Curves = _clusters?.Curves;
        }

        _clusters ??= new LinkedClusters(_problem, _observables, _times, _control);
        (_clusterSeconds, Obstacle) = (_clusters.NextSeconds, _clusters.Obstacle);
        if (double.IsInfinity(_clusterSeconds) && Obstacle is null)
        {
            _wholeSeconds = double.PositiveInfinity;
        }
    }
}
