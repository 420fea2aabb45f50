using static System.FormattableString;

namespace QuantumShadow.Classical.Survey;

/// <summary>How the claim of one run compares with the truth.</summary>
internal sealed record Outcome(int Seed, string Family, PruningScheme Scheme, string Kind)
{
    public const string Heading =
        "   seed family           scheme         kind       end      trusted    miss    error estimate   strings seconds   truth";

    /// <summary>What was thrown, if the run or its truth failed.</summary>
    public Exception? Failure { get; init; }

    public bool AtLimit { get; init; }

    public bool IsFinished => Failure is null && !AtLimit;

    /// <summary>The share of the time for which the run claims its tolerance.</summary>
    public double Trusted { get; init; }

    /// <summary>The largest true error of any curve, over the tolerance, at the times for which the run claims it.</summary>
    public double Miss { get; init; }

    /// <summary>The largest true error at any time.</summary>
    public double Error { get; init; }

    public double Estimate { get; init; }

    public long Strings { get; init; }

    public double Seconds { get; init; }

    public double TruthSeconds { get; init; }

    /// <summary>Runs a problem on this thread, and compares it with its true curves.</summary>
    public static Outcome Of(int seed, string family, Problem problem, Func<Problem, double[][][]> trueCurves)
    {
        var outcome = new Outcome(seed, family, problem.Pruning.Scheme, KindOf(problem));
        try
        {
            var (truth, truthSeconds) = ThreadClock.Time(() => trueCurves(problem));
            var (result, seconds) = ThreadClock.Time(() => Simulation.Run(problem, new RunControl { Threads = 1 }));
            var errors = result.AllCurves.Zip(truth, Distance).ToList();
            var claimed = result.AllCurves.Zip(errors)
                .SelectMany(curve => curve.Second.Where((_, point) => problem.Times[point] <= curve.First.Error.TrustedUntil));
            return outcome with
            {
                AtLimit = result.LimitReached is not null,
                Trusted = (result.Error.TrustedUntil ?? 0) / problem.End,
                Miss = claimed.DefaultIfEmpty().Max() / problem.Tolerance!.Value,
                Error = errors.Max(curve => curve.Max()),
                Estimate = result.Error.Estimate![^1],
                Strings = result.Basis.Strings,
                Seconds = seconds,
                TruthSeconds = truthSeconds,
            };
        }
        catch (Exception failure)
        {
            return outcome with { Failure = failure };
        }
    }

    public override string ToString() => Invariant($"{Seed,7} {Family,-16} {Scheme,-14} {Kind,-10} ") + (Failure is null
        ? Invariant($"{(AtLimit ? "limit" : "finished"),-8} {Trusted,7:F2} {Miss,7:F2} {Error,8:0.0e0} {Estimate,8:0.0e0} ")
            + Invariant($"{Strings,9} {Seconds,7:F2} {TruthSeconds,7:F2}{(Miss > 1 ? " FALSE" : "")}")
        : $"failed   {Failure.GetType().Name}: {Failure.Message}");

    private static string KindOf(Problem problem) => problem switch
    {
        { Profile: not null } => "profile",
        { Each.Count: > 0 } => "list",
        { Split: true } => "split",
        { Correlator: OtocCorrelator } => "otoc",
        { Correlator: TwoPointCorrelator } => "two-point",
        _ => "value",
    };

    // A value that is not a number is as wrong as can be.
    private static double[] Distance(SimulationResult curve, double[][] truth) => [.. curve.Shadow
        .Select((value, point) => double.Hypot(value - truth[0][point], curve.ShadowImaginary?[point] - truth[^1][point] ?? 0))
        .Select(distance => double.IsNaN(distance) ? double.PositiveInfinity : distance)];
}
