namespace QuantumShadow.Classical;

/// <summary>A value at each time: its real part and, for a two-point correlator, its imaginary part.</summary>
internal sealed record Curve(double[][] Parts)
{
    public double[] Real => Parts[0];

    public double[]? Imaginary => Parts.Length > 1 ? Parts[1] : null;

    /// <summary>The furthest that a part strays from its first value.</summary>
    public double Motion => Parts.Max(part => OverTime.Peak(part, part[0]));

    public static Curve operator +(Curve first, Curve second) => first.Plus(1, second);

    public static Curve operator -(Curve first, Curve second) => first.Plus(-1, second);

    /// <summary>The modulus at each time.</summary>
    public double[] Size() => Imaginary is null ? Array.ConvertAll(Real, Math.Abs) : [.. Real.Zip(Imaginary, double.Hypot)];

    /// <summary>The same change to each part, such as a choice of its times.</summary>
    public Curve Select(Func<double[], double[]> change) => new([.. Parts.Select(change)]);

    /// <summary>The curve times a function of the time.</summary>
    public Curve Times(Func<double, double> factor, IReadOnlyList<double> times) =>
        Select(part => [.. part.Zip(times, (value, time) => value * factor(time))]);

    /// <summary>
    /// The paper's accuracy |s · e| / (‖s‖ ‖e‖), imaginary parts being further entries; null if a curve is zero.
    /// </summary>
    public double? CosineAccuracy(Curve exact, double rounding)
    {
        var (ofShadow, ofExact) = (Math.Sqrt(Dot(this)), Math.Sqrt(exact.Dot(exact)));
        return Math.Min(ofShadow, ofExact) > rounding ? Math.Min(1, Math.Abs(Dot(exact)) / ofShadow / ofExact) : null;
    }

    private double Dot(Curve other) => Parts.Zip(other.Parts, (own, others) => VectorBlocks.Dot(own, others)).Sum();

    private Curve Plus(double factor, Curve other)
    {
        var sum = Select(part => [.. part]);
        for (var part = 0; part < Parts.Length; part++)
        {
            VectorBlocks.Combine(1, sum.Parts[part], factor, other.Parts[part]);
        }

        return sum;
    }
}
