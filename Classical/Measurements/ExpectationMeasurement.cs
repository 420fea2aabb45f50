namespace QuantumShadow.Classical;

/// <summary>⟨O(t)⟩ in a state, for each observable.</summary>
internal sealed class ExpectationMeasurement(Problem problem, QuantumState state, RunControl control) : Measurement
{
    private readonly LinearReadout _readout = new([state], EvolvedOperator.Of(problem), control);

    public override double Limit { get; } = problem.Observables.Max(observable => Norms.SumOfSizes(observable));

    // The errors of alike terms add up in step, not in squares.
    public override double Gain { get; } = problem.Observables.Max(observable =>
        Norms.OfVaryingPart(observable) is var norm and > 0 ? Norms.SumOfSizes(observable, false) / norm : 1);

    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times) =>
        _readout.Curves(approximation.Systems, approximation.Edge, times);

    public override Curve[] Defects(Approximation approximation, IReadOnlyList<double> times) =>
        _readout.Defects(approximation.Systems, times);

    public override CurveSignals[] Signals(Approximation approximation) => _readout.Signals(approximation);

    public override double Bound(OperatorError observable, OperatorError partner) => observable.Spectral;
}
