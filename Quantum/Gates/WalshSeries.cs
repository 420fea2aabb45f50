using System.Numerics.Tensors;

namespace QuantumShadow.Quantum;

/// <summary>Writes a function of bit strings as f(x) = Σ a[m] (-1)^popcount(m &amp; x). Each term costs a rotation.</summary>
internal static class WalshSeries
{
    // Fitting scattered points can take huge coefficients, whose cancellation would lose digits.
    private const double MostGrowth = 64;
    private const double Rounding = 1e-15;

    /// <summary>Coefficients that fit the points. As a rule, no more of them than there are points are other than zero.</summary>
    public static double[] Fit(int bits, IEnumerable<(int Point, double Value)> points)
    {
        var (values, known) = (new double[1 << bits], new bool[1 << bits]);
        foreach (var (point, value) in points)
        {
            (values[point], known[point]) = (value, true);
        }

        var largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));
        var series = new double[values.Length];
        Extend([.. values], known, series);
        if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(series)) > MostGrowth * largest)
        {
            Array.Fill(known, true);
            Extend(values, known, series);
        }

        return Array.ConvertAll(series, term => Math.Abs(term) > Rounding * largest ? term : 0);
    }

    /// <summary>
    /// Splits f into g + h where the top bit is clear and g - h where it is set. Only the points known on both sides
    /// bind h; whatever it then is elsewhere, g makes up. On return <paramref name="values"/> holds f everywhere.
    /// </summary>
    private static void Extend(Span<double> values, ReadOnlySpan<bool> known, Span<double> series)
    {
        if (!known.Contains(true))
        {
            values.Clear();
            series.Clear();
            return;
        }

        var half = values.Length / 2;
        if (half == 0)
        {
            series[0] = values[0];
            return;
        }

        var g = values[..half];
        var upper = values[half..];
        var h = half <= 64 ? stackalloc double[half] : new double[half];
        var bound = half <= 64 ? stackalloc bool[half] : new bool[half];
        for (var x = 0; x < half; x++)
        {
            (h[x], bound[x]) = ((g[x] - upper[x]) / 2, known[x] && known[half + x]);
        }

        Extend(h, bound, series[half..]);
        for (var x = 0; x < half; x++)
        {
            (g[x], bound[x]) = (known[x] ? g[x] - h[x] : upper[x] + h[x], known[x] || known[half + x]);
        }

        Extend(g, bound, series[..half]);
        TensorPrimitives.Subtract<double>(g, h, upper);
        TensorPrimitives.Add<double>(g, h, g);
    }
}
