namespace QuantumShadow.Classical;

/// <summary>The curves in the laboratory, from those in a <see cref="RotatingFrame"/>.</summary>
internal sealed class LaboratoryMeasurement(Measurement inFrame, RotatingFrame frame) : Measurement
{
    public override double Limit => frame.MostComponents * inFrame.Limit;

    public override double Gain => inFrame.Gain;

    /// <summary>Some curves of the frame, each times its factor.</summary>
    public static Curve Sum(FramePart[] sum, Func<int, Curve> curveAt, IReadOnlyList<double> times) =>
        sum.Select(part => curveAt(part.Curve).Times(part.Factor, times)).Aggregate((total, next) => total + next);

    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times) =>
        InLaboratory(inFrame.Curves(approximation, times), times);

    public override Curve[]? Defects(Approximation approximation, IReadOnlyList<double> times) =>
        inFrame.Defects(approximation, times) is { } defects ? InLaboratory(defects, times) : null;

    public override CurveSignals[] Signals(Approximation approximation)
    {
        var signals = inFrame.Signals(approximation);
        var offsets = frame.Sums(signals.Length).Select(sum => signals[sum[0].Curve].Offsets);
        return [.. offsets.Select(each => CurveSignals.WithNoRegisters(each, "a rotating frame"))];
    }

    public override double Bound(OperatorError observable, OperatorError partner) => inFrame.Bound(observable, partner);

    private Curve[] InLaboratory(Curve[] curves, IReadOnlyList<double> times) =>
        [.. frame.Sums(curves.Length).Select(sum => Sum(sum, curve => curves[curve], times))];
}
