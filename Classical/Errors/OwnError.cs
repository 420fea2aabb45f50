namespace QuantumShadow.Classical;

/// <summary>
/// The error of a curve whose strings were chosen by their amplitudes, from four kinds of evidence. It is the only estimate that a
/// basis makes of itself, and it counts only for a large one.
/// </summary>
/// <param name="Own">The curve.</param>
/// <param name="OtherEdge">The curve of the same strings when the edge reflects.</param>
/// <param name="Coarser">The curves of the two bases before, the nearer first.</param>
/// <param name="WeakTerms">The first-order effect of the terms that are too weak to have added a string.</param>
/// <param name="Escaped">The effect of the part of O(t) that has left the basis, where no comparison of curves would show it.</param>
internal sealed record OwnError(Curve Own, Curve OtherEdge, Curve[] Coarser, double[] WeakTerms, double[] Escaped)
{
    // The gap between the edges, the defect and the last step are each about as large as the error. The step before counts too, since
    // the error can stall over one. They are added, because where convergence is slow all are alike, and the error is a few of them.
    private const double DefectShare = 2;
    private static readonly double[] CoarserShares = [1, 0.5];

    /// <summary>How many times the gap between the edges counts.</summary>
    public double EdgeShare { get; init; } = 1;

    /// <summary>The first-order effect of all the products that are left out, if the <see cref="Classical.Defect"/> is known.</summary>
    public Curve? Defect { get; init; }

    /// <summary>
    /// The evidence for a quantity that is made of all the curves, whose errors may then cancel. Null if weak terms were left out,
    /// since only the size of their effect is known.
    /// </summary>
    public static OwnError? OfDerived(OwnError[] each, Func<Curve[], Curve> derive)
    {
        Curve Derived(Func<OwnError, Curve> curve) => derive([.. each.Select(curve)]);
        var own = Derived(evidence => evidence.Own);
        Curve[] coarser = [.. each[0].Coarser.Select((_, step) => Derived(evidence => evidence.Coarser[step]))];
        var none = new double[own.Real.Length];
        return Array.Exists(each, evidence => evidence.WeakTerms[^1] > 0)
            ? null
            : new OwnError(own, Derived(evidence => evidence.OtherEdge), coarser, none, none);
    }

    /// <summary>The largest error of the curve up to each time.</summary>
    public double[] Total()
    {
        (Curve? Change, double Share)[] changes =
            [(OtherEdge - Own, EdgeShare), (Defect, DefectShare), .. Coarser.Select(other => (Curve?)(other - Own)).Zip(CoarserShares)];
        var compared = changes.Where(each => each.Change is not null)
            .Select(each => OverTime.Scaled(each.Share, OverTime.Worst([each.Change!.Size()])))
            .Aggregate((sum, next) => OverTime.Sum(sum, next));
        return OverTime.Worst([compared, WeakTerms, Escaped]);
    }
}
