namespace QuantumShadow.Classical;

/// <summary>The error of a pruned curve, time by time. What <see cref="Problem.Error"/> did not ask for is null.</summary>
public sealed record ErrorReport
{
    internal ErrorReport()
    {
    }

    /// <summary>An empirical estimate of the largest error up to each time. It is not a bound.</summary>
    public IReadOnlyList<double>? Estimate { get; internal init; }

    /// <summary>
    /// The last time at which the estimate is within the tolerance, or else within 5% of the curve's peak; null if there is none.
    /// </summary>
    public double? TrustedUntil { get; internal init; }

    /// <summary>A rigorous bound on the error of the value, from what leaks out of the basis.</summary>
    public IReadOnlyList<double>? Bound { get; internal init; }

    /// <summary>A rigorous bound on the error of the evolved observable, in the normalised Hilbert-Schmidt norm.</summary>
    public IReadOnlyList<double>? OperatorBound { get; internal init; }

    /// <summary>
    /// The paper's bound on the same error: Dyson's for strings, the a priori one for Krylov vectors, or their sum.
    /// </summary>
    public IReadOnlyList<double>? APriori { get; internal init; }

    /// <summary>
    /// The paper's residual integral: the share of <see cref="OperatorBound"/> that is due to ending the chain.
    /// </summary>
    public IReadOnlyList<double>? KrylovResidual { get; internal init; }
}
