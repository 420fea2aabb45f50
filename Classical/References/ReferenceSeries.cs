namespace QuantumShadow.Classical;

/// <summary>
/// Ever better curves with no pruning. Each step is taken by the method for which it is cheapest. Nothing here reads a clock, so
/// the same calls always give the same curves.
/// </summary>
internal sealed class ReferenceSeries(IReadOnlyList<IReferenceMethod> methods, bool hasManyCurves)
{
    // An exact step ends the series, so it is worth this many times any other.
    private const double WorthOfExact = 4;

    private bool _isExact;

    /// <summary>A whole system that costs no more than these seconds is solved at once, with no other method.</summary>
    public double WholeAtOnce { get; set; } = 0.25;

    /// <summary>The modelled cost of <see cref="Advance"/>; infinite if nothing is left to do.</summary>
    public double NextSeconds => Next?.NextSeconds ?? double.PositiveInfinity;

    /// <summary>The method whose curves have the least error at the last time. The first few steps may give none.</summary>
    public IReferenceMethod? Method { get; private set; }

    /// <summary>That method's curve of each observable.</summary>
    public IReadOnlyList<ReferenceCurve>? Curves => Method?.Curves;

    /// <summary>The same curves, as one.</summary>
    public ReferenceCurve? Best { get; private set; }

    /// <summary>Why the method of the last step has ended short of an exact curve, as a sentence.</summary>
    public string? Obstacle { get; private set; }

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
            Obstacle = method.Obstacle;
            _isExact = double.IsInfinity(method.NextSeconds) && Obstacle is null;
        }
        catch (LimitExceededException limit) when (limit is not OutOfTimeException)
        {
            Obstacle = "The next step does not fit in memory, or spans too long a time.";
        }
        finally
        {
            Method = methods.Where(each => each.Curves is not null).MinBy(each => each.Curves!.Max(curve => curve.Error[^1]));
            Best = Curves is null ? null : hasManyCurves ? ReferenceCurve.Of(Curves) : Curves[0];
        }
    }

    private static ReferenceSeries? Of(IReferenceMethod[] methods, Problem problem) =>
        new ReferenceSeries(methods, problem.HasManyCurves) is { NextSeconds: < double.PositiveInfinity } series ? series : null;

    /// <summary>Every method. Of two that are equally cheap or equally good, the earlier is taken.</summary>
    private static IReferenceMethod[] Methods(
        Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control) =>
    [
        new WholeSystem(problem, observables, times, control),
        new LinkedClusters(problem, observables, times, control),
    ];

    private double Price(IReferenceMethod method) => !method.IsNextExact ? method.NextSeconds
        : method.NextSeconds <= WholeAtOnce ? 0
        : method.NextSeconds / WorthOfExact;
}
