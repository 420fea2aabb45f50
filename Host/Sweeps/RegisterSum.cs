using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Makes one result of those of a split observable's registers. Curves add, and sizes are the largest.</summary>
internal static class RegisterSum
{
    private const string EvidenceKey = "evidence";

    // A sum this much smaller than its terms is their rounding, and has no direction to compare.
    private const double Rounding = 1e-12;

    /// <summary>A register's result, with what the library needs to judge the sum.</summary>
    public static RunResult WithEvidence(RunResult result, RegisterEvidence? evidence) => evidence is null
        ? result
        : result with { Extras = new() { [EvidenceKey] = JsonSerializer.SerializeToElement(evidence, JsonSerializerOptions.Web) } };

    public static RunResult Of(Problem whole, RunResult[] parts)
    {
        var (error, warning) = SplitErrors.Of(whole, Array.ConvertAll(parts, Register));
        var limit = parts.Select((part, index) => part.Limit is null ? null : $"Register {index}: {part.Limit}")
            .OfType<string>().FirstOrDefault();
        var remarks = parts[0].Warnings.Where(remark => !remark.StartsWith(Verdict.UntrustedOpening, StringComparison.Ordinal))
            .Union(parts.SelectMany(part => part.Warnings).Where(SideFiles.IsWarning));
        var curve = new CurveResult
        {
            Times = parts[0].Times,
            Shadow = Add(parts, part => part.Shadow),
            ShadowImag = Add(parts, part => part.ShadowImag),
            Exact = Add(parts, part => part.Exact),
            ExactImag = Add(parts, part => part.ExactImag),
            Error = ResultBuilder.Of(error),
            Reference = parts.All(part => part.Reference is not null) ? References([.. parts.Select(part => part.Reference!)]) : null,
            Circuit = parts[0].Circuit is null ? null : Circuits([.. parts.Select(part => part.Circuit!)]),
        };
        var sum = parts.MaxBy(part => part.Basis.Dimension)! with
        {
            Problem = parts[0].Problem,
            Basis = BasisSize.Largest(parts, parts.Length),
            Curves = [curve],
            Reference = curve.Reference,
            Error = curve.Error,
            Extras = null,
            Warnings = warning is null || limit is not null ? [.. remarks] : [.. remarks, warning],
            Limit = limit,
            Seconds = Seconds(parts),
        };
        var rounding = Rounding * parts.Sum(part => OverTime.Peak(part.Shadow!));
        return sum with
        {
            Warnings = sum.Circuit?.MitigationWarning(sum.Times!) is { } doubt ? [.. sum.Warnings, doubt] : sum.Warnings,
            CosineAccuracy = sum.Exact is null
                ? null
                : new Curve([sum.Shadow!, sum.ShadowImag ?? []]).CosineAccuracy(new([sum.Exact, sum.ExactImag ?? []]), rounding),
            Transport = sum.Transport?.Window is [var from, var to]
                ? ResultBuilder.Of(Transport.Of(new TimeWindow(from, to), sum.Times!, sum.Sites, sum.Shadow!, sum.Exact, error.Estimate))
                : null,
        };
    }

    /// <summary>The time of each stage, summed over runs.</summary>
    public static Dictionary<string, double> Seconds(RunResult[] parts) => parts.SelectMany(part => part.Seconds)
        .GroupBy(stage => stage.Key, stage => stage.Value).ToDictionary(stage => stage.Key, stage => stage.Sum());

    private static ReferenceSummary References(ReferenceSummary[] parts) => new(
        Add(parts, part => part.Values)!,
        Add(parts, part => part.ValuesImag),
        Add(parts, part => part.Error)!,
        parts.All(part => part.TrustedUntil is not null) ? parts.Min(part => part.TrustedUntil) : null,
        parts.Max(part => part.Sites))
    {
        // The registers may have used different methods. That of the least certain one limits the sum.
        Method = parts.MaxBy(part => part.Error[^1])!.Method,
    };

    private static SplitRegister Register(RunResult part) => new(
        part.ShadowImag is null ? [part.Shadow!] : [part.Shadow!, part.ShadowImag],
        new ErrorReport
        {
            Estimate = part.Error?.Estimate,
            Bound = part.Error?.Bound,
            OperatorBound = part.Error?.OperatorBound,
            APriori = part.Error?.APriori,
            KrylovResidual = part.Error?.KrylovResidual,
        },
        part.Extras?.TryGetValue(EvidenceKey, out var stored) == true ? Evidence(stored, part.Error?.Estimate?[^1]) : null);

    /// <summary>
    /// Release 0.2 stored no best curve, but its exact or reference one if it had any. That serves where it was good enough to judge
    /// by; otherwise the register's estimate is added as it stands.
    /// </summary>
    private static RegisterEvidence? Evidence(JsonElement stored, double? estimate)
    {
        var evidence = stored.Deserialize<RegisterEvidence>(JsonSerializerOptions.Web)!;
        if (stored.TryGetProperty("best", out _))
        {
            return evidence;
        }

        var known = stored.TryGetProperty("known", out var curve) ? curve.Deserialize<KnownCurve>(JsonSerializerOptions.Web) : null;
        return known?.Error[^1] <= estimate ? evidence with { Best = known! } : null;
    }

    private static CircuitSummary Circuits(CircuitSummary[] parts) => parts[0].Attenuations is null
        ? Sum(parts)
        : Sum(parts).WithLeastAttenuation([.. parts.Select(part => (part.Attenuations!, part.AttenuationErrors!))]);

    private static CircuitSummary Sum(CircuitSummary[] parts) => parts.MaxBy(part => part.TwoQubitGates)! with
    {
        Values = Add(parts, part => part.Values)!,
        ValuesImag = Add(parts, part => part.ValuesImag),
        StandardErrors = Add(parts, part => part.StandardErrors, double.Hypot),
        StandardErrorsImag = Add(parts, part => part.StandardErrorsImag, double.Hypot),
        Mitigated = Add(parts, part => part.Mitigated),
        MitigatedImag = Add(parts, part => part.MitigatedImag),
        MitigatedErrors = Add(parts, part => part.MitigatedErrors, double.Hypot),
        MitigatedErrorsImag = Add(parts, part => part.MitigatedErrorsImag, double.Hypot),
        AmplitudeError = parts.Max(part => part.AmplitudeError),
        Qubits = parts.Max(part => part.Qubits),
        RegisterQubits = parts.Max(part => part.RegisterQubits),
        OneQubitGates = parts.Sum(part => part.OneQubitGates),
        TwoQubitGates = parts.Sum(part => part.TwoQubitGates),
        Toffolis = parts.Sum(part => part.Toffolis),
        Depth = parts.Max(part => part.Depth),
        Programs = parts.Sum(part => part.Programs),
        ShotsNeeded = parts.Max(part => part.ShotsNeeded),
        Seed = parts[0].Seed,
        Magnitudes = parts[0].Magnitudes is null ? null : [.. parts.SelectMany(part => part.Magnitudes ?? [])],
    };

    private static double[]? Add<T>(T[] parts, Func<T, double[]?> curve, Func<double, double, double>? add = null) =>
        parts.Select(curve).OfType<double[]>().DefaultIfEmpty()
            .Aggregate((sum, next) => [.. sum!.Zip(next!, add ?? ((left, right) => left + right))]);
}
