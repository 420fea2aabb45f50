namespace QuantumShadow.Classical;

/// <summary>
/// Many curves that are not linear in their operators, such as OTOCs: each is measured on its one system alone.
/// </summary>
internal sealed class SeparateMeasurements(Func<int, Measurement> measurementOf, int count) : Measurement
{
    public override double Limit { get; } = Enumerable.Range(0, count).Max(curve => measurementOf(curve).Limit);

    public override double Gain { get; } = Enumerable.Range(0, count).Max(curve => measurementOf(curve).Gain);

    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times) =>
        [.. Enumerable.Range(0, count).SelectMany(curve => measurementOf(curve).Curves(Own(approximation, curve), times))];

    public override CurveSignals[] Signals(Approximation approximation) =>
        [.. Enumerable.Range(0, count).SelectMany(curve => measurementOf(curve).Signals(Own(approximation, curve)))];

    public override double Bound(OperatorError observable, OperatorError partner) =>
        Enumerable.Range(0, count).Max(curve => measurementOf(curve).Bound(observable, partner));

    private static Approximation Own(Approximation approximation, int curve) =>
        approximation with { Systems = [approximation.Systems[curve]] };
}
