namespace QuantumShadow.Classical;

/// <summary>Arithmetic on lists that run over time.</summary>
internal static class OverTime
{
    /// <summary>Raises each entry of an envelope to the largest error up to its time.</summary>
    public static double[] Cover(double[] envelope, double[] errors)
    {
        for (var point = 0; point < envelope.Length; point++)
        {
            var before = point == 0 ? 0 : envelope[point - 1];
            envelope[point] = Math.Max(Math.Max(envelope[point], errors[point]), before);
        }

        return envelope;
    }

    /// <summary>The largest of several errors up to each time.</summary>
    public static double[] Worst(IEnumerable<double[]> errors) =>
        errors.Aggregate((double[]?)null, (worst, error) => Cover(worst ?? new double[error.Length], error))!;

    public static double[] Scaled(double factor, double[] values) => Array.ConvertAll(values, value => factor * value);

    public static double[] Sum(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        var sum = new double[first.Count];
        for (var point = 0; point < sum.Length; point++)
        {
            sum[point] = first[point] + second[point];
        }

        return sum;
    }

    /// <summary>The integral from the first time to each, by the trapezoid rule.</summary>
    public static double[] Integral(IReadOnlyList<double> values, IReadOnlyList<double> times)
    {
        var integral = new double[times.Count];
        for (var point = 1; point < integral.Length; point++)
        {
            integral[point] = integral[point - 1] + ((times[point] - times[point - 1]) * (values[point] + values[point - 1]) / 2);
        }

        return integral;
    }

    /// <summary>The largest distance from a level.</summary>
    public static double Peak(double[] values, double level = 0)
    {
        var peak = 0.0;
        foreach (var value in values)
        {
            peak = Math.Max(peak, Math.Abs(value - level));
        }

        return peak;
    }

    /// <summary>The last time up to which an error is within a limit; null if there is none.</summary>
    public static double? LastWithin(double[] envelope, double limit, IReadOnlyList<double> times) =>
        CountWithin(envelope, limit) is var count and > 0 ? times[count - 1] : null;

    /// <summary>The number of leading entries that are within a limit.</summary>
    public static int CountWithin(double[] envelope, double limit)
    {
        var count = 0;
        while (count < envelope.Length && envelope[count] <= limit)
        {
            count++;
        }

        return count;
    }
}
