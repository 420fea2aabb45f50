namespace QuantumShadow.Classical;

/// <summary>A drive between two corners: f(t) = Level + Slope (t - Origin) + Amplitude cos(Frequency t + Phase).</summary>
internal readonly record struct Arc
{
    public double Level { get; init; }

    public double Slope { get; init; }

    public double Origin { get; init; }

    public double Amplitude { get; init; }

    public double Frequency { get; init; }

    public double Phase { get; init; }

    public bool Oscillates => Amplitude != 0 && Frequency != 0;

    public bool IsConstant => Slope == 0 && !Oscillates;

    public bool IsZero => IsConstant && At(0) == 0;

    public double At(double time) => Line(time) + (Amplitude * Math.Cos((Frequency * time) + Phase));

    /// <summary>f(-t).</summary>
    public Arc Mirrored() => this with { Slope = -Slope, Origin = -Origin, Phase = -Phase };

    /// <summary>A bound on |f| between two times.</summary>
    public double Peak(double from, double to) => Oscillates
        ? Math.Max(Math.Abs(Line(from)), Math.Abs(Line(to))) + Math.Abs(Amplitude)
        : Math.Max(Math.Abs(At(from)), Math.Abs(At(to)));

    /// <summary>The integral of f between two times.</summary>
    public double Area(double from, double to)
    {
        var (middle, halfTurn) = ((from + to) / 2, Frequency * (to - from) / 2);
        var fading = halfTurn == 0 ? 1 : Math.Sin(halfTurn) / halfTurn;
        return (to - from) * (Line(middle) + (fading * Amplitude * Math.Cos((Frequency * middle) + Phase)));
    }

    /// <summary>
    /// The coefficients of f(start + s · length) as a power series in s, up to the last that is above rounding.
    /// </summary>
    public double[] Series(double start, double length)
    {
        const double Rounding = 1e-18;
        List<double> series = [At(start)];
        var (sin, cos) = Math.SinCos((Frequency * start) + Phase);
        ReadOnlySpan<double> derivatives = [cos, -sin, -cos, sin];
        var size = Oscillates ? Frequency * length : 0;
        for (var order = 1; Math.Abs(size) > Rounding || (order == 1 && Slope != 0); order++)
        {
            series.Add((Amplitude * size * derivatives[order % 4]) + (order == 1 ? Slope * length : 0));
            size *= Frequency * length / (order + 1);
        }

        return [.. series];
    }

    private double Line(double time) => Level + (Slope * (time - Origin));
}
