namespace QuantumShadow.Classical;

/// <summary>A curve with an error of its own, by which other curves can be judged.</summary>
/// <param name="Parts">The real part, and then the imaginary part of a two-point correlator.</param>
/// <param name="Error">The most that it is off up to each time; infinite where nothing is known.</param>
internal sealed record KnownCurve(double[][] Parts, double[] Error)
{
    /// <summary>Each curve of a reference.</summary>
    public static KnownCurve[] EachOf(ReferenceCurve reference) =>
        [.. (reference.Each ?? [reference]).Select(curve => new KnownCurve(curve.Parts, curve.Error))];

    /// <summary>Its distance from a curve at each time.</summary>
    public double[] Distance(double[][] parts) => (new Curve(parts) - new Curve(Parts)).Size();
}
