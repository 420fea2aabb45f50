namespace QuantumShadow.Classical;

/// <summary>
/// Ever better curves with no pruning. Each step is taken by the method for which it is cheapest, with a discount for the method
/// that is ahead. Nothing here reads a clock, so the same calls always give the same curves.
/// </summary>
internal sealed class ReferenceSeries(IReadOnlyList<IReferenceMethod> methods, bool hasManyCurves)
{
    // An exact step ends the series, so it is worth this many times any other.
    private const double WorthOfExact = 4;

    // A method is ahead if its error at the last time is under half of every other's. Its steps are worth this many times theirs.
    // Costs grow geometrically, so the others still get a fixed share of the work, and may overtake it.
    private const double WorthOfAhead = 8;

    private readonly HashSet<IReferenceMethod> _failed = [];
    private bool _isExact;

    /// <summary>The error within which a curve is trusted.</summary>
    public double Tolerance { get; init; }

    /// <summary>A whole system that costs no more than these seconds is solved at once, with no other method.</summary>
    public double WholeAtOnce { get; set; } = 0.25;

    /// <summary>The modelled cost of <see cref="Advance"/>; infinite if nothing is left to do.</summary>
    public double NextSeconds => Next?.NextSeconds ?? double.PositiveInfinity;

    /// <summary>The method that is trusted longest, or else has the least error at the last time. At first there is none.</summary>
    public IReferenceMethod? Method { get; private set; }

    /// <summary>That method's curve of each observable.</summary>
    public IReadOnlyList<ReferenceCurve>? Curves => Method?.Curves;

    /// <summary>The same curves, as one.</summary>
    public ReferenceCurve? Best { get; private set; }

    /// <summary>Why the series has ended short of an exact curve: a sentence from each method. Null while one can go on.</summary>
    public string? Obstacle =>
        methods.All(method => ObstacleOf(method) is not null) ? string.Join(' ', methods.Select(ObstacleOf).Distinct()) : null;

    private IReferenceMethod? Next => _isExact ? null : methods.Where(method => double.IsFinite(method.NextSeconds)).MinBy(Price);

    /// <summary>
    /// The series of a checked problem's observable; null if there is none, and then <see cref="WhyNone"/> tells.
    /// </summary>
    public static ReferenceSeries? For(Problem problem, double[] times, RunControl control)
    {
        // A thermal state is known to be stationary only under the whole of its H.
        if (problem.State is ThermalState || RotatingFrame.Of(problem) is not { } frame)
        {
            return For(problem, problem.Observables, times, control);
        }

        var inFrame = Methods(frame.Problem, frame.Problem.Observables, times, control);
        return Of([.. inFrame.Select(method => new LaboratoryReference(method, frame, times))], problem);
    }

    /// <summary>The series of several observables, which share every evolution.</summary>
    public static ReferenceSeries? For(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control) =>
        Of(Methods(problem, observables, times, control), problem);

    /// <summary>Why <see cref="For(Problem, double[], RunControl)"/> gave null: a sentence from each method.</summary>
    public static string WhyNone(Problem problem) => string.Join(
        ' ', Methods(problem, problem.Observables, [.. problem.Times], RunControl.Default).Select(method => method.Obstacle));

    /// <summary>Takes the next step. If that is stopped, or does not fit in memory, <see cref="Best"/> still holds.</summary>
    public void Advance()
    {
        if (Next is not { } method)
        {
            return;
        }

        try
        {
            method.Advance();
            _isExact = double.IsInfinity(method.NextSeconds) && method.Obstacle is null;
        }
        catch (LimitExceededException limit) when (limit is not OutOfTimeException)
        {
            _failed.Add(method);
        }
        finally
        {
            Method = methods.Where(each => each.Curves is not null).MinBy(Shortfall);
            Best = Curves is null ? null : (hasManyCurves ? ReferenceCurve.Of(Curves) : Curves[0]) with { Method = Method!.Name };
        }
    }

    private static ReferenceSeries? Of(IReferenceMethod[] methods, Problem problem)
    {
        var series = new ReferenceSeries(methods, problem.HasManyCurves) { Tolerance = problem.Tolerance ?? 0 };
        return double.IsFinite(series.NextSeconds) ? series : null;
    }

    /// <summary>Every method. Of two that are equally cheap or equally good, the earlier is taken.</summary>
    private static IReferenceMethod[] Methods(
        Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control) =>
    [
        new WholeSystem(problem, observables, times, control),
        new LinkedClusters(problem, observables, times, control),
        new MatrixProducts(problem, observables, times, control),
    ];

    private static double? LastError(IReferenceMethod method) => method.Curves?.Max(curve => curve.Error[^1]);

    private string? ObstacleOf(IReferenceMethod method) =>
        _failed.Contains(method) ? "The next step does not fit in memory, or spans too long a time." : method.Obstacle;

    private (bool IsUnknown, int UntrustedTimes, double LastError) Shortfall(IReferenceMethod method)
    {
        var error = OverTime.Worst(method.Curves!.Select(curve => curve.Error));
        return (double.IsInfinity(error[^1]), error.Length - OverTime.CountWithin(error, Tolerance), error[^1]);
    }

    private bool IsAhead(IReferenceMethod method) => methods
        .Where(other => other != method && !other.IsNextExact && double.IsFinite(other.NextSeconds))
        .Select(other => 2 * LastError(method) < LastError(other))
        .DefaultIfEmpty(false)
        .All(isAhead => isAhead);

    private double Price(IReferenceMethod method) => !method.IsNextExact ? method.NextSeconds / (IsAhead(method) ? WorthOfAhead : 1)
        : method.NextSeconds <= WholeAtOnce ? 0
        : method.NextSeconds / WorthOfExact;
}
