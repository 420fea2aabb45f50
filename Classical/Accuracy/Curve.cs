namespace QuantumShadow.Classical;

/// <summary>Arithmetic on lists that run over time.</summary>
internal static class Curve
{
    /// <summary>The size of the difference at each time, between curves given as real and perhaps imaginary parts.</summary>
    public static double[] Distance(double[][] first, double[][] second)
    {
        var distance = new double[first[0].Length];
        for (var part = 0; part < first.Length; part++)
        {
            for (var point = 0; point < distance.Length; point++)
            {
                distance[point] = double.Hypot(distance[point], first[part][point] - second[part][point]);
            }
        }

        return distance;
    }

    /// <summary>Raises each entry of an envelope to the largest weighted error up to its time.</summary>
    public static double[] Cover(double[] envelope, double[] errors, double weight = 1)
    {
        for (var point = 0; point < envelope.Length; point++)
        {
            envelope[point] = Math.Max(Math.Max(envelope[point], weight * errors[point]), point == 0 ? 0 : envelope[point - 1]);
        }

        return envelope;
    }

    public static double[] Sum(double[] first, double[] second)
    {
        var sum = new double[first.Length];
        for (var point = 0; point < sum.Length; point++)
        {
            sum[point] = first[point] + second[point];
        }

        return sum;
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
