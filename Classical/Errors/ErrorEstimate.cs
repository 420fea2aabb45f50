namespace QuantumShadow.Classical;

/// <summary>Turns what is known of a curve into the estimate of its largest error up to each time.</summary>
internal static class ErrorEstimate
{
    /// <summary>
    /// A known curve takes the witnesses' place while its own error is within this share of the error that matters.
    /// </summary>
    public const double ConvergedShare = 0.25;

    // The reference states its error cautiously. It is usually off by less than this share of that.
    private const double LikelyShare = 0.1;

    /// <param name="shadow">The pruned curve.</param>
    /// <param name="evidence">The witnesses, which are called only if the known curve does not reach the end.</param>
    /// <param name="known">The exact or the reference curve, if there is one.</param>
    /// <param name="limit">The error that matters.</param>
    public static double[] Of(Curve shadow, Func<Evidence> evidence, KnownCurve? known, double limit)
    {
        var times = shadow.Real.Length;
        if (known is null)
        {
            return evidence().Estimate(times);
        }

        var distance = (shadow - new Curve(known.Parts)).Size();
        var converged = OverTime.CountWithin(known.Error, ConvergedShare * limit);
        var errors = converged == times ? new double[times] : evidence().Estimate(times);
        for (var point = 0; point < converged; point++)
        {
            errors[point] = distance[point] + known.Error[point];
        }

        // Later it is one more witness.
        for (var point = converged; point < times; point++)
        {
            errors[point] = double.MaxNumber(errors[point], distance[point] + Allowance(known.Error[point], limit));
        }

        return OverTime.Cover(new double[times], errors);
    }

    /// <summary>
    /// What a reference's own error adds to the distance from it. Its likely error counts against the curve while that is small,
    /// and then for it. Far from converging, a series may be off by all that it states.
    /// </summary>
    private static double Allowance(double statedError, double limit)
    {
        var likelyError = LikelyShare * statedError;
        return (likelyError / limit) switch
        {
            <= ConvergedShare => likelyError,
            <= 1 => -likelyError,
            _ => -statedError,
        };
    }
}
