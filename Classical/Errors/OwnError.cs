namespace QuantumShadow.Classical;

/// <summary>
/// The error of a curve whose strings were chosen by their amplitudes, from four kinds of evidence. It is the only estimate that a
/// basis makes of itself, and it counts only for a large one.
/// </summary>
/// <param name="OtherEdge">The curve of the same strings when the edge reflects.</param>
/// <param name="Coarser">The curves of the two bases before, the nearer first.</param>
/// <param name="WeakTerms">The first-order effect of the terms that are too weak to have added a string.</param>
/// <param name="Escaped">The effect of the part of O(t) that has left the basis, where no comparison of curves would show it.</param>
internal sealed record OwnError(Curve OtherEdge, Curve[] Coarser, double[] WeakTerms, double[] Escaped)
{
    // The gap between the edges is about as large as the error, and so is the last step. The step before counts too, since the error
    // can stall over one step. They are added, because where convergence is slow all three are alike, and the error is a few of them.
    private const double EdgeShare = 1.5;
    private static readonly double[] CoarserShares = [1, 0.5];

    /// <summary>The largest error of a curve up to each time.</summary>
    public double[] Of(Curve own)
    {
        double[] Gap(Curve other, double share) => OverTime.Scaled(share, OverTime.Worst([(other - own).Size()]));
        var compared = Coarser.Zip(CoarserShares, Gap).Aggregate(Gap(OtherEdge, EdgeShare), (sum, gap) => OverTime.Sum(sum, gap));
        return OverTime.Worst([compared, WeakTerms, Escaped]);
    }
}
