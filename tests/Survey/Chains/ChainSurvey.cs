namespace QuantumShadow.Classical.Survey;

/// <summary>A stated error of a matrix-product curve up to one time, beside its true error up to that time.</summary>
internal readonly record struct ChainClaim(double Stated, double True);

/// <summary>What every step of the matrix products claimed on one problem, and what the steps cost.</summary>
internal sealed record ChainSurvey(List<ChainClaim> Claims, double ModelledSeconds, double Seconds)
{
    public bool Holds => Claims.TrueForAll(claim => claim.True <= claim.Stated);

    /// <summary>The claims that say something of an error that is above the truth's own.</summary>
    public IEnumerable<ChainClaim> Telling => Claims.Where(claim => claim is { Stated: < 0.1, True: > 1e-7 });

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

        return new(claims, modelled, measured);
    }

    private static IEnumerable<ChainClaim> ClaimsOf(ReferenceCurve curve, double[][] truth) => curve.Error.Zip(
        OverTime.Worst(curve.Parts.Zip(truth, (found, known) => found.Zip(known, (a, b) => Math.Abs(a - b)).ToArray())),
        (stated, error) => new ChainClaim(stated, error));
}
