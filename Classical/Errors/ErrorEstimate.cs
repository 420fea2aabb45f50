namespace QuantumShadow.Classical;

/// <summary>The error of a curve is its distance from the best curve that is known, plus that curve's own error.</summary>
/// <param name="Distance">The distance at each time.</param>
/// <param name="OfKnown">The known curve's own error up to each time.</param>
/// <param name="Total">The largest error up to each time.</param>
internal sealed record ErrorEstimate(double[] Distance, double[] OfKnown, double[] Total)
{
    /// <param name="shadow">The curve.</param>
    /// <param name="known">The best curve.</param>
    /// <param name="largestValue">The size that no true value passes, which is all that is left to say where nothing is known.</param>
    public static ErrorEstimate Of(Curve shadow, KnownCurve known, double largestValue)
    {
        var (distance, size) = (known.Distance(shadow.Parts), shadow.Size());
        var total = new double[distance.Length];
        for (var point = 0; point < total.Length; point++)
        {
            total[point] = double.MinNumber(distance[point] + known.Error[point], largestValue + size[point]);
        }

        return new ErrorEstimate(distance, known.Error, OverTime.Cover(total, total));
    }

    /// <summary>At each time, whichever of two curves has the smaller error; the first, if they are equal.</summary>
    public static KnownCurve Better(KnownCurve first, KnownCurve second)
    {
        double[] Choose(double[] ofFirst, double[] ofSecond) =>
            [.. ofFirst.Select((value, point) => first.Error[point] <= second.Error[point] ? value : ofSecond[point])];
        return new KnownCurve([.. first.Parts.Zip(second.Parts, Choose)], Choose(first.Error, second.Error));
    }

    /// <summary>
    /// An estimated error in the light of another method's curve. Where the two are further apart than their errors allow, one of
    /// them is wrong by about that much, and nothing says which.
    /// </summary>
    public static KnownCurve CheckedAgainst(KnownCurve own, KnownCurve other)
    {
        var gap = own.Distance(other.Parts);
        var error = new double[gap.Length];
        for (var point = 0; point < gap.Length; point++)
        {
            var isContradicted = gap[point] > own.Error[point] + other.Error[point];
            error[point] = isContradicted ? gap[point] + other.Error[point] : own.Error[point];
        }

        return own with { Error = OverTime.Cover(error, error) };
    }

    /// <summary>Whether the error passes a limit, however wrong the known curve is within its own.</summary>
    public bool Exceeds(double limit) => Distance.Zip(OfKnown).Any(each => each.First - each.Second > limit);

    /// <summary>
    /// Whether a better known curve would help more than a better basis: at the first time when the error passes a limit, or else
    /// at the last.
    /// </summary>
    public bool NeedsBetterKnown(double limit)
    {
        var point = Math.Min(OverTime.CountWithin(Total, limit), Total.Length - 1);
        return OfKnown[point] > Distance.Take(point + 1).Max();
    }
}
