namespace QuantumShadow.Classical;

/// <summary>One register of a split observable that was run apart.</summary>
/// <param name="Shadow">The parts of its curve.</param>
/// <param name="Error">Its estimate and bounds.</param>
/// <param name="Evidence">What the estimate was made from; null if that was not stored.</param>
internal sealed record SplitRegister(double[][] Shadow, ErrorReport Error, RegisterEvidence? Evidence);

/// <summary>The error of a sum of registers that were run apart, by the rules of a run that holds them all.</summary>
internal static class SplitErrors
{
    /// <summary>The report, and the warning that it calls for if no limit was reached.</summary>
    public static (ErrorReport Report, string? Warning) Of(Problem whole, IReadOnlyList<SplitRegister> registers)
    {
        if (registers[0].Error.Estimate is null)
        {
            return (new ErrorReport(), null);
        }

        var study = new Study(whole.WithDefaults(), RunControl.Default);
        var times = study.Times.All.Length;
        var sum = registers
            .Select(each => each.Evidence ?? RegisterEvidence.OfEstimate(each.Shadow, each.Error.Estimate!, times))
            .Aggregate((total, next) => total.Plus(next));
        var limit = study.Problem.Tolerance ?? study.TrustedError(new Curve(sum.Shadow), sum.Offsets);
        var estimate = ErrorEstimate.Of(new Curve(sum.Shadow), sum.Best, study.Measurement.Limit).Total;
        var report = new ErrorReport
        {
            Estimate = study.Times.AsAsked(estimate),
            TrustedUntil = study.Times.LastWithin(estimate, limit),
            Bound = Total(error => error.Bound),
            OperatorBound = Total(error => error.OperatorBound),
            APriori = Total(error => error.APriori) is { } aPriori ? ErrorBounds.Finite(aPriori) : null,
            KrylovResidual = Total(error => error.KrylovResidual),
        };
        var hasTolerance = study.Problem.Tolerance is not null;
        return (report, estimate[^1] > limit ? Verdict.Untrusted(report.TrustedUntil, limit, estimate[^1], hasTolerance) : null);

        double[]? Total(Func<ErrorReport, IReadOnlyList<double>?> bound) => registers.All(each => bound(each.Error) is not null)
            ? registers.Aggregate(new double[whole.Times.Count], (total, each) => OverTime.Sum(total, bound(each.Error)!))
            : null;
    }
}
