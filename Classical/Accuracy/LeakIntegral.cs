using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>A linear map from an operator's coordinates to the part of i[H, operator] that lies outside its basis.</summary>
internal interface ILeak
{
    /// <summary>At least either norm of the leak of any vector of length 1.</summary>
    double Gain { get; }

    /// <summary>The sum of the sizes of the leak's Pauli coefficients, and the root of the sum of their squares.</summary>
    (double One, double Two) Norms(double[] coordinates);
}

/// <summary>
/// Upper bounds on the integrals of the leak's two norms, which bound the error of the evolved operator in the spectral and
/// the Hilbert-Schmidt norm. They hold quadrature included: over each short step the coordinates are a Taylor polynomial with
/// a known remainder, the polynomial is a convex mixture of its Bernstein points, and a norm is convex.
/// </summary>
internal sealed record LeakIntegral(double[] One, double[] Two)
{
    // The longest step, times the bound on the spectrum, and the degree at which its series is then exact to rounding.
    private const double LongestPhase = 3;
    private const int MaxDegree = 28;
    private const double Rounding = 1e-16;

    /// <summary>Integrates from 0 to each time. A time's entries are infinite once the integrals have passed both caps.</summary>
    public static LeakIntegral Of(
        Generator generator,
        double[] start,
        ILeak leak,
        IReadOnlyList<double> times,
        (double One, double Two) caps,
        RunControl control)
    {
        var integral = new LeakIntegral(new double[times.Count], new double[times.Count]);
        if (leak.Gain == 0)
        {
            return integral;
        }

        control.RequireMemory(8.0 * (MaxDegree + 2) * start.Length, "Bounding the error", "Set checks.error = \"estimate\".");
        double now = 0, one = 0, two = 0, drift = 0;
        var coordinates = start;
        for (var point = 0; point < times.Count; now = times[point++])
        {
            control.Report("Bounding the error", point, times.Count);
            var steps = times[point] == now
                ? 0
                : Math.Max(1, Math.Ceiling(Math.Abs(times[point] - now) * generator.NormBound / LongestPhase));
            for (var step = 0; step < steps && (one <= caps.One || two <= caps.Two); step++)
            {
                var length = (times[point] - now) / steps;
                var points = BernsteinPoints(generator, coordinates, length, ref drift, control);
                foreach (var norms in points.Select(leak.Norms))
                {
                    one += Math.Abs(length) * (norms.One + (leak.Gain * drift)) / points.Count;
                    two += Math.Abs(length) * (norms.Two + (leak.Gain * drift)) / points.Count;
                }

                coordinates = points[^1];
            }

            var passed = one > caps.One && two > caps.Two;
            (integral.One[point], integral.Two[point]) = passed ? (double.PositiveInfinity, double.PositiveInfinity) : (one, two);
        }

        return integral;
    }

    /// <summary>
    /// The control points of exp(-Gs) c for s from 0 to the length. Adds its distance from the truth to the drift.
    /// </summary>
    private static List<double[]> BernsteinPoints(
        Generator generator, double[] start, double length, ref double drift, RunControl control)
    {
        var size = TensorPrimitives.Norm<double>(start);
        List<double[]> points = [[.. start]];
        while (true)
        {
            var term = generator.Apply(points[^1], control);
            TensorPrimitives.Multiply(term, -length / points.Count, term);

            // Evolution keeps the norm of every derivative, so the first term left out bounds the remainder.
            var remainder = TensorPrimitives.Norm<double>(term);
            if (remainder <= Rounding * size || points.Count > MaxDegree)
            {
                drift += remainder + (Rounding * Math.Exp(LongestPhase) * size);
                break;
            }

            points.Add(term);
        }

        var (degree, binomial) = (points.Count - 1, 1.0);
        for (var k = 1; k <= degree; k++)
        {
            binomial *= (degree - k + 1.0) / k;
            TensorPrimitives.Divide(points[k], binomial, points[k]);
        }

        for (var round = 1; round <= degree; round++)
        {
            for (var k = degree; k >= round; k--)
            {
                TensorPrimitives.Add<double>(points[k], points[k - 1], points[k]);
            }
        }

        return points;
    }
}
