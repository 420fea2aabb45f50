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
/// For a Krylov chain, the second is the paper's ‖O‖ β_m ∫ |e_m† exp(s A_m) e_1| ds.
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
        for (var point = 0; point < times.Count; point++)
        {
            control.Report("Bounding the error", point, times.Count);
            var interval = times[point] - now;
            var phase = Math.Abs(interval) * generator.NormBound;
            var steps = interval == 0 ? 0 : Math.Max(1, Math.Ceiling(phase / LongestPhase));
            for (var step = 0; step < steps && (one <= caps.One || two <= caps.Two); step++)
            {
                var length = interval / steps;
                var (points, error) = TaylorTerms(generator, coordinates, length, control);
                ToBernsteinPoints(points);

                // The drift bounds the coordinates' distance from the truth. Each Bernstein polynomial has the same integral.
                drift += error;
                foreach (var norms in points.Select(leak.Norms))
                {
                    one += Math.Abs(length) * (norms.One + (leak.Gain * drift)) / points.Count;
                    two += Math.Abs(length) * (norms.Two + (leak.Gain * drift)) / points.Count;
                }

                coordinates = points[^1];
            }

            var passed = one > caps.One && two > caps.Two;
            integral.One[point] = passed ? double.PositiveInfinity : one;
            integral.Two[point] = passed ? double.PositiveInfinity : two;
            now = times[point];
        }

        return integral;
    }

    /// <summary>The terms (-G length)^k c / k! of exp(-G length) c, and a bound on their sum's error within the step.</summary>
    private static (List<double[]> Terms, double Error) TaylorTerms(
        Generator generator, double[] start, double length, RunControl control)
    {
        var size = TensorPrimitives.Norm<double>(start);
        List<double[]> terms = [[.. start]];
        while (true)
        {
            var term = generator.Apply(terms[^1], control);
            TensorPrimitives.Multiply(term, -length / terms.Count, term);

            // Evolution keeps the norm of every derivative, so the first term left out bounds the remainder.
            var remainder = TensorPrimitives.Norm<double>(term);
            if (remainder <= Rounding * size || terms.Count > MaxDegree)
            {
                return (terms, remainder + (Rounding * Math.Exp(LongestPhase) * size));
            }

            terms.Add(term);
        }
    }

    /// <summary>Turns the coefficients a_k of degree n into the Bernstein points Σ a_k C(j, k) / C(n, k), in place.</summary>
    private static void ToBernsteinPoints(List<double[]> points)
    {
        var degree = points.Count - 1;
        var binomial = 1.0;
        for (var k = 1; k <= degree; k++)
        {
            binomial *= (degree - k + 1.0) / k;
            TensorPrimitives.Divide(points[k], binomial, points[k]);
        }

        // Pascal's triangle supplies the C(j, k).
        for (var round = 1; round <= degree; round++)
        {
            for (var k = degree; k >= round; k--)
            {
                TensorPrimitives.Add<double>(points[k], points[k - 1], points[k]);
            }
        }
    }
}
