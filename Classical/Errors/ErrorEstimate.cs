namespace QuantumShadow.Classical;

/// <summary>A curve with no pruning, by part and time, and the most that it is itself off up to each time.</summary>
internal sealed record KnownCurve(double[][] Parts, double[] Error);

/// <summary>Turns what is known of a curve into the estimate of its largest error up to each time.</summary>
internal static class ErrorEstimate
{
    /// <summary>
    /// A known curve takes the witnesses' place while its own error is within this share of the error that matters.
    /// </summary>
    public const double ConvergedShare = 0.25;

    // The reference states its error cautiously. It is usually off by less than this share of that.
    private const double LikelyShare = 0.1;

    /// <param name="shadow">The pruned curves' parts.</param>
    /// <param name="parts">The parts of the curve to judge.</param>
    /// <param name="evidence">The witnesses, which are called only if the known curve does not reach the end.</param>
    /// <param name="known">The exact or the reference curve, if there is one.</param>
    /// <param name="limit">The error that matters.</param>
    public static double[] Of(double[][] shadow, Range parts, Lazy<Evidence> evidence, KnownCurve? known, double limit)
    {
        var times = shadow[0].Length;
        if (known is null)
        {
            return evidence.Value.Estimate(parts, times);
        }

        var distance = Curve.Size(Curve.Difference(shadow[parts], known.Parts[parts]));
        var converged = Curve.CountWithin(known.Error, ConvergedShare * limit);
        var errors = converged == times ? new double[times] : evidence.Value.Estimate(parts, times);
        for (var point = 0; point < converged; point++)
        {
            errors[point] = distance[point] + known.Error[point];
        }

        // Later it is one more witness.
        for (var point = converged; point < times; point++)
        {
            errors[point] = double.MaxNumber(errors[point], distance[point] + Allowance(known.Error[point], limit));
        }

        return Curve.Cover(new double[times], errors);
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
