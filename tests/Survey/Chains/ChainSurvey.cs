namespace QuantumShadow.Classical.Survey;

/// <summary>A stated error of a matrix-product curve up to one time, beside its true error up to that time.</summary>
internal readonly record struct ChainClaim(double Stated, double True)
{
    /// <summary>Whether it says something of an error that is above the truth's own.</summary>
    public bool IsTelling => Stated < 0.1 && True > 1e-7;
}

/// <summary>What the matrix products claimed on one problem, and what their steps cost.</summary>
/// <param name="Claims">Those of every step, for every curve and time.</param>
/// <param name="Result">Those of the last step for every time, each with the largest errors of all curves.</param>
/// <param name="ModelledSeconds">The cost that the steps announced.</param>
/// <param name="Seconds">Their processor time.</param>
internal sealed record ChainSurvey(List<ChainClaim> Claims, ChainClaim[] Result, double ModelledSeconds, double Seconds)
{
    public bool Holds => Claims.TrueForAll(claim => claim.True <= claim.Stated);

    /// <summary>Takes steps until the curves are within a tenth of the tolerance, as a run does, or a modelled cost is spent.</summary>
    public static ChainSurvey Of(Problem problem, double[][][] truth, double seconds)
    {
        var method = new MatrixProducts(problem, problem.Observables, [.. problem.Times], new RunControl { Threads = 1 });
        var (claims, modelled, measured) = (new List<ChainClaim>(), 0.0, 0.0);
        while (double.IsFinite(method.NextSeconds) && (method.Curves is null
            || (modelled + method.NextSeconds <= seconds && method.Curves.Any(curve => curve.Error[^1] > 0.1 * problem.Tolerance))))
        {
            modelled += method.NextSeconds;
            var (curves, spent) = ThreadClock.Time(() =>
            {
                method.Advance();
                return method.Curves ?? [];
            });
            measured += spent;
            claims.AddRange(curves.Zip(truth, ClaimsOf).SelectMany(each => each));
        }

        var byTime = (method.Curves ?? []).Zip(truth, ClaimsOf).SelectMany(each => each.Index())
            .GroupBy(each => each.Index, each => each.Item);
        ChainClaim[] result = [.. byTime.Select(all => new ChainClaim(all.Max(claim => claim.Stated), all.Max(claim => claim.True)))];
        return new(claims, result, modelled, measured);
    }

    private static IEnumerable<ChainClaim> ClaimsOf(ReferenceCurve curve, double[][] truth) => curve.Error.Zip(
        OverTime.Worst(curve.Parts.Zip(truth, (found, known) => found.Zip(known, (a, b) => Math.Abs(a - b)).ToArray())),
        (stated, error) => new ChainClaim(stated, error));
}
