using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Cuts a list of curves into batches that run apart, and makes one result of theirs.</summary>
internal static class CurveBatches
{
    // Neighbouring curves share searches and evolutions, so more tasks would repeat more work.
    private const int MostBatches = 64;

    /// <summary>The curves of each batch. Curves that all come from one evolved operator stay together.</summary>
    public static Range[] Of(ProblemSetup whole)
    {
        var (problem, curves) = (whole.Physics, whole.CurveNames.Length);
        var batches = problem.AsEvolved().TracedAgainst is null ? Math.Min(MostBatches, curves) : 1;
        int Start(int batch) => (int)((long)curves * batch / batches);
        return [.. Enumerable.Range(0, batches).Select(batch => Start(batch)..Start(batch + 1))];
    }

    /// <summary>The first and the last name of a batch.</summary>
    public static string Describe(string[] names) => names is [var only] ? only : $"{names[0]} ... {names[^1]}";

    /// <summary>The problem of one batch. Each circuit keeps the seed that it has in a run of all.</summary>
    public static ProblemSetup Setup(ProblemSetup whole, int batch)
    {
        var batches = Of(whole);
        var (problem, curves) = (whole.Physics, batches[batch]);
        return batches.Length == 1 ? whole : whole with
        {
            // The spread is fitted to the whole profile.
            Physics = problem.For([.. problem.Observables.Take(curves)]) with
            {
                Correlator = problem.Correlator is TwoPointCorrelator pair ? pair with { Fit = null } : problem.Correlator,
            },
            CurveNames = whole.CurveNames[curves],
            Circuit = whole.Circuit is { } circuit ? circuit with { Seed = (circuit.Seed + curves.Start.Value) & long.MaxValue } : null,
        };
    }

    /// <summary>All the curves in order. Errors and sizes are the largest, and the trusted time is the earliest.</summary>
    public static RunResult Join(Problem whole, RunResult[] parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        // A check is dropped where it costs too much, and a result has it for every curve or for none.
        var hasExact = parts.All(part => part.Curves[0].Exact is not null);
        var hasReference = parts.All(part => part.Reference is not null);
        CurveResult[] curves =
        [
            .. parts.SelectMany(part => part.Curves)
                .Select(curve => hasExact ? curve : curve with { Exact = null, ExactImag = null })
                .Select(curve => hasReference ? curve : curve with { Reference = null }),
        ];
        var error = parts[0].Error?.Estimate is null ? parts[0].Error : new ErrorSummary
        {
            Estimate = OverTime.Worst(parts.Select(part => part.Error!.Estimate!)),
            TrustedUntil = Earliest(parts.Select(part => part.Error!.TrustedUntil)),
        };
        var spread = Spread.Of(
            whole,
            Array.ConvertAll(curves, curve => new ProfileCurve(curve.Shadow!, curve.Error?.Estimate)),
            hasExact ? [.. curves.Select(curve => curve.Exact!)] : null,
            best: null,
            error?.Estimate is null ? whole.End : error.TrustedUntil);
        return parts.MaxBy(part => part.Basis.Dimension)! with
        {
            Problem = parts[0].Problem,
            Basis = BasisSize.Largest(parts, parts.Sum(part => part.Basis.Registers)),
            Curves = curves,
            Positions = ResultBuilder.Positions(whole.Profile),
            Reference = hasReference ? Reference([.. parts.Select(part => part.Reference!)]) : null,
            Error = error,
            Spread = spread is null ? null : ResultBuilder.Of(spread),
            Warnings = [.. Warnings(parts), .. spread?.Warnings ?? []],
            Limit = parts.Select((part, index) => part.Limit is null ? null : $"Part {index}: {part.Limit}")
                .OfType<string>().FirstOrDefault(),
            Seconds = RegisterSum.Seconds(parts),
        };
    }

    private static double? Earliest(IEnumerable<double?> times) => times.Order().First();

    private static ReferenceSummary Reference(ReferenceSummary[] parts) => parts.MaxBy(part => part.Error[^1])! with
    {
        Error = OverTime.Worst(parts.Select(part => part.Error)),
        TrustedUntil = Earliest(parts.Select(part => part.TrustedUntil)),
        Sites = parts.Max(part => part.Sites),
    };

    /// <summary>Each once. Of those that say where trust ends, that of the batch in which it ends first.</summary>
    private static IEnumerable<string> Warnings(RunResult[] parts)
    {
        static bool IsOfTrust(string warning) => warning.StartsWith(Verdict.UntrustedOpening, StringComparison.Ordinal);
        var all = parts.OrderBy(part => part.Error?.TrustedUntil).SelectMany(part => part.Warnings).Distinct().ToList();
        return all.Where(warning => !IsOfTrust(warning)).Concat(all.Where(IsOfTrust).Take(1));
    }
}
