using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// The phases with which quantum signal processing applies cos τx and sin τx. They come from an inverse nonlinear Fourier
/// transform: complete the polynomial to a unitary with an outer function, then strip off one rotation at a time.
/// There is no root finding and no iteration, and the error stays near rounding at any degree.
/// </summary>
internal static class SignalPhases
{
    /// <summary>The polynomials are scaled by this. Keeping them away from 1 is what makes the phases stable.</summary>
    public const double Damping = 0.9;

    // The completion's logarithm has singularities about 1/τ from the unit circle, so its series is this many degrees long.
    private const int PointsPerDegree = 64;

    /// <summary>The least odd degree at which the Chebyshev series of exp(-iτx) is within the error on [-1, 1].</summary>
    public static int Degree(double tau, double error)
    {
        var bessel = Bessel.Sequence(tau);
        var degree = bessel.Length - 1;
        var allowed = Math.Min(error, (1 - Damping) / 10);
        for (var tail = 0.0; degree > 0 && (tail += 2 * Math.Abs(bessel[degree])) <= allowed;)
        {
            degree--;
        }

        return degree | 1;
    }

    /// <summary>The phases of the damped cosine and sine, as <c>ApplySignalProcessing</c> takes them.</summary>
    public static (double Even, double Odd)[] Of(double tau, int degree, CancellationToken cancellation = default)
    {
        var bessel = Bessel.Sequence(tau);
        var even = Reflections(Series(bessel, degree - 1), cancellation);
        var odd = Reflections(Series(bessel, degree), cancellation);
        return [.. odd.Select((phase, place) => (even.ElementAtOrDefault(place), phase))];
    }

    /// <summary>The Jacobi-Anger series of one parity, as coefficients of z^-degree, z^(2-degree), ... with x = Re z.</summary>
    private static double[] Series(double[] bessel, int degree) =>
    [
        .. Enumerable.Range(0, degree + 1).Select(place => Math.Abs((2 * place) - degree))
            .Select(order => Damping * (order / 2 % 2 == 0 ? 1 : -1) * bessel.ElementAtOrDefault(order)),
    ];

    /// <summary>
    /// Phases ψ such that the product of exp(iψZ) R(x), R being a reflection, has the polynomial as its real corner.
    /// </summary>
    private static double[] Reflections(double[] series, CancellationToken cancellation)
    {
        var degree = series.Length - 1;
        var phases = StripLayers(series, Complement(series), cancellation);
        if (degree == 0)
        {
            return [phases[0] - (Math.PI / 2)];
        }

        // A signal rotation is a reflection between two quarter turns. The end phases act on the block alone, so they add.
        phases[0] += phases[degree] + ((degree - 1) % 4 * Math.PI / 2);
        return [.. phases[..degree].Select(phase => phase - (Math.PI / 2))];
    }

    /// <summary>The polynomial a with |a|² + |b|² = 1 on the unit circle and no zero inside it, by Weiss's method.</summary>
    private static double[] Complement(double[] b)
    {
        var points = new Complex[BitOperations.RoundUpToPowerOf2((uint)(PointsPerDegree * (b.Length + 4)))];
        for (var k = 0; k < b.Length; k++)
        {
            points[k] = b[k];
        }

        Fourier.Inverse(points, FourierOptions.NoScaling);
        points = Array.ConvertAll(
            points, value => (Complex)(Math.Log(1 - (value * Complex.Conjugate(value)).Real) / points.Length));
        Fourier.Forward(points, FourierOptions.NoScaling);
        points[0] /= 2;
        points.AsSpan(points.Length / 2).Clear();
        Fourier.Inverse(points, FourierOptions.NoScaling);
        points = Array.ConvertAll(points, Complex.Exp);
        Fourier.Forward(points, FourierOptions.NoScaling);
        return [.. points.Take(b.Length).Select(coefficient => coefficient.Real / points.Length)];
    }

    /// <summary>Each rotation clears the lowest coefficient of b. The phases are symmetric, so half give the rest.</summary>
    private static double[] StripLayers(double[] b, double[] a, CancellationToken cancellation)
    {
        var phases = new double[b.Length];
        var half = (b.Length + 1) / 2;
        for (var layer = 0; layer < half; layer++)
        {
            cancellation.ThrowIfCancellationRequested();
            phases[layer] = phases[^(layer + 1)] = Math.Atan2(b[layer], a[0]);
            var (sin, cos) = Math.SinCos(phases[layer]);
            for (var k = 0; layer + k < half; k++)
            {
                (b[layer + k], a[k]) = ((cos * b[layer + k]) - (sin * a[k]), (sin * b[layer + k]) + (cos * a[k]));
            }
        }

        return phases;
    }
}
