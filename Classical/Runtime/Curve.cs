namespace QuantumShadow.Classical;

/// <summary>Arithmetic on lists that run over time.</summary>
internal static class Curve
{
    /// <summary>The first less the second, part by part.</summary>
    public static double[][] Difference(double[][] first, double[][] second) => Combination(1, first, -1, second);

    /// <summary>a · first + b · second, part by part.</summary>
    public static double[][] Combination(double a, double[][] first, double b, double[][] second)
    {
        var parts = new double[first.Length][];
        for (var part = 0; part < parts.Length; part++)
        {
            parts[part] = [.. first[part]];
            VectorBlocks.Combine(a, parts[part], b, second[part]);
        }

        return parts;
    }

    /// <summary>The size at each time of a curve that is given as a real and perhaps an imaginary part.</summary>
    public static double[] Size(ReadOnlySpan<double[]> parts)
    {
        var size = new double[parts[0].Length];
        foreach (var part in parts)
        {
            for (var point = 0; point < size.Length; point++)
            {
                size[point] = double.Hypot(size[point], part[point]);
            }
        }

        return size;
    }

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

    public static double[] Sum(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        var sum = new double[first.Count];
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

    /// <summary>
    /// The paper's accuracy |s · e| / (‖s‖ ‖e‖), imaginary parts being further entries; null if a curve is zero.
    /// </summary>
    public static double? CosineAccuracy(double[][] shadow, double[][] exact, double rounding)
    {
        double product = 0, ofShadow = 0, ofExact = 0;
        for (var part = 0; part < shadow.Length; part++)
        {
            product += VectorBlocks.Dot(shadow[part], exact[part]);
            ofShadow += VectorBlocks.Dot(shadow[part], shadow[part]);
            ofExact += VectorBlocks.Dot(exact[part], exact[part]);
        }

        (ofShadow, ofExact) = (Math.Sqrt(ofShadow), Math.Sqrt(ofExact));
        return Math.Min(ofShadow, ofExact) > rounding ? Math.Min(1, Math.Abs(product) / ofShadow / ofExact) : null;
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
