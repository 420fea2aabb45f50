namespace QuantumShadow.Host;

/// <summary>How far the pruned values lie from another method's at each time, at most over some curves; null if it is absent.</summary>
internal static class Deviation
{
    public static double[]? FromExact(params CurveResult[] curves) => Largest(curves, part => part.Exact);

    /// <summary>NaN after the time to which the reference is trusted.</summary>
    public static double[]? FromReference(params CurveResult[] curves) => Largest(curves, part => part.Reference);

    public static double[]? OfCircuit(params CurveResult[] curves) => Largest(curves, part => part.Circuit);

    private static double[]? Largest(CurveResult[] curves, Func<CurvePart, double[]?> other) => curves
        .Select(curve => FromShadow(curve, other(curve.Real), other(curve.Imaginary)))
        .Aggregate((largest, next) => largest is null || next is null ? null : [.. largest.Zip(next, Math.Max)]);

    private static double[]? FromShadow(CurveResult curve, double[]? real, double[]? imaginary) => real is null
        ? null
        : curve.Shadow?.Select((value, i) => double.Hypot(value - real[i], curve.ShadowImag?[i] - imaginary?[i] ?? 0)).ToArray();
}
