namespace QuantumShadow.Classical;

/// <summary>One evolved operator B, traced against every operator of a profile. See <see cref="SharedProfile"/>.</summary>
internal sealed class ProfileMeasurement(Problem problem, IReadOnlyList<PauliSum> places, RunControl control) : Measurement
{
    private readonly LinearReadout _readout = new(
        [.. places.SelectMany(RealAndImaginary).Select(part => new OperatorTrace(part, problem.SiteCount))],
        EvolvedOperator.Of(problem),
        control);

    public override double Limit { get; } = Norms.SumOfSizes(problem.Observable) * places.Max(sum => Norms.SumOfSizes(sum));

    public override double Gain { get; } = places.Max(sum => sum.Norm);

    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times) =>
        _readout.Curves(approximation.Systems, approximation.Edge, times);

    public override CurveSignals[] Signals(Approximation approximation) => _readout.Signals(approximation);

    public override double Bound(OperatorError observable, OperatorError partner) => observable.HilbertSchmidt * Gain;

    private static PauliSum[] RealAndImaginary(PauliSum sum) =>
        EvolvedOperator.HermitianParts(sum) is [_, _] and var parts ? parts : [sum, PauliSum.Zero];
}
