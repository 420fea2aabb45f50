namespace QuantumShadow.Classical;

/// <summary>How a <see cref="RotatedSum"/> is kept small.</summary>
/// <param name="Share">A string is kept only if its coefficient is more than this share of the size.</param>
/// <param name="Size">The size of the observable.</param>
/// <param name="Reflects">
/// What becomes of a partner that is too faint to keep. If false, its share is lost. If true, as for the other edge of the
/// estimate, a faint string keeps that share, and a stronger one's partner is kept with a probability proportional to its size, and
/// reweighted so that its mean is unchanged. That shows what many faint partners add up to, which no coarser threshold can.
/// </param>
internal readonly record struct Cutoff(double Share, double Size, bool Reflects)
{
    // A coefficient below this share is what rounding leaves of a sum that cancels.
    private const double Rounding = 1e-15;

    public double Amplitude { get; } = Share * Size;

    /// <summary>The coefficient of a partner that is kept by lot. Only larger strings draw, so lots do not multiply.</summary>
    public double Drawn { get; } = 2 * Share * Size;

    /// <summary>A string with this coefficient or more is among the few that hold most of the operator.</summary>
    public double Heavy { get; } = Size / 32;

    /// <summary>The cutoff at a share of an operator's largest coefficient.</summary>
    public static Cutoff Of(PauliSum sum, double threshold, bool reflects) => new(
        Math.Max(threshold, Rounding),
        sum.Terms.Where(term => term.Operator.Weight > 0).Select(term => Math.Abs(term.Coefficient.Real)).DefaultIfEmpty().Max(),
        reflects);
}
