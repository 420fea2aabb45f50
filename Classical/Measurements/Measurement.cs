namespace QuantumShadow.Classical;

/// <summary>Turns pruned operators into the curve that a problem asks for, and says how their errors reach it.</summary>
internal abstract class Measurement
{
    /// <summary>No exact value is larger than this.</summary>
    public abstract double Limit { get; }

    /// <summary>The usual change of the value when the observable changes by a Hilbert-Schmidt norm of 1.</summary>
    public abstract double Gain { get; }

    public static Measurement Of(Problem problem, RunControl control)
    {
        if (problem.TracedAgainst is { } places)
        {
            return problem.Correlator is OtocCorrelator
                ? new OtocProfileMeasurement(problem, places, control)
                : new ProfileMeasurement(problem, places, control);
        }

        if (problem.Correlator is OtocCorrelator otoc)
        {
            return problem.HasManyCurves
                ? new SeparateMeasurements(
                    curve => new OtocMeasurement(problem.For(problem.Observables[curve]), otoc, control),
                    problem.Observables.Count)
                : new OtocMeasurement(problem, otoc, control);
        }

        var state = problem.InitialState;
        state.Prepare(control);
        return problem.Correlator is TwoPointCorrelator twoPoint
            ? new TwoPointMeasurement(problem, twoPoint, state, control)
            : new ExpectationMeasurement(problem, state, control);
    }

    /// <summary>The curve of each observable.</summary>
    public abstract Curve[] Curves(Approximation approximation, IReadOnlyList<double> times);

    /// <summary>∫ c(s) · <see cref="Defect"/> ds for each curve; null if the curves are not linear in a state.</summary>
    public virtual Curve[]? Defects(Approximation approximation, IReadOnlyList<double> times) => null;

    /// <summary>The registers behind each of the <see cref="Curves"/>.</summary>
    public abstract CurveSignals[] Signals(Approximation approximation);

    /// <summary>The most that the value can be off, given the most that the observable and its partner are.</summary>
    public abstract double Bound(OperatorError observable, OperatorError partner);
}

/// <summary>Bounds on the difference between an evolved operator and its pruned form.</summary>
/// <param name="Spectral">On its largest eigenvalue.</param>
/// <param name="HilbertSchmidt">On its normalised Hilbert-Schmidt norm.</param>
internal readonly record struct OperatorError(double Spectral, double HilbertSchmidt);
