using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// ⟨{A, B}⟩/2 - ⟨A⟩⟨B⟩ for each observable A, from one run with many curves: every {A, B}/2, then every ‖B‖ A, then ‖A‖ B. The
/// factors, which are sums of the sizes of the terms, make an error in any of the three count alike.
/// </summary>
internal sealed class ConnectedRun
{
    private const string Key = "observable.connected_to";

    // Three curves and the product of two errors share the tolerance.
    private const double ShareOfTolerance = 0.3;

    private readonly Problem _problem;
    private readonly int _count;
    private readonly double _sizes;

    /// <param name="problem">A checked problem with <see cref="Problem.ConnectedTo"/>.</param>
    public ConnectedRun(Problem problem)
    {
        var (each, b) = (problem.Observables, problem.ConnectedTo!);
        var (sizeOfA, sizeOfB) = (Size(each.Max(a => Norms.SumOfSizes(a))), Size(Norms.SumOfSizes(b)));
        (_problem, _count, _sizes) = (problem, each.Count, sizeOfA * sizeOfB);
        var symmetrised = each.Select(a => EvolvedOperator.HermitianParts(a * b)[0]);
        Parts = problem.For([.. symmetrised, .. each.Select(a => sizeOfB * a), sizeOfA * b]) with
        {
            ConnectedTo = null,
            Tolerance = ShareOfTolerance * problem.Tolerance,
        };

        static double Size(double size) => size > 0 ? size : 1;
    }

    /// <summary>The problem whose curves are the expectation values.</summary>
    public Problem Parts { get; }

    public static void Check(Problem problem, PauliSum b)
    {
        ProblemRules.CheckOperator(problem, b, "second operator", Key);
        var other = problem.Correlator is not null ? "[correlator]"
            : problem.Split ? "pruning.split"
            : problem.Track.Count > 0 ? "views.track"
            : problem.Error == ErrorCheck.Bounds ? "checks.error = \"bounds\""
            : null;
        if (other is not null)
        {
            throw Refusal.Invalid(Key, $"{Key} makes each curve of three expectation values at one time. Remove it, or {other}.");
        }
    }

    public static InvalidProblemException NoCircuit() => Refusal.Invalid(
        Key, $"No one circuit gives a product of expectation values. Remove {Key}, and list AB, A and B under observable.each.");

    public SimulationResult Run(RunControl control)
    {
        var run = new SimulationRun(Parts, control);
        var parts = run.Finish();
        var shadows = Connected(parts.Curves, part => part.Shadow);
        var exact = parts.Curves[0].Exact is null ? null : Connected(parts.Curves, part => part.Exact!);
        var errors = parts.Error.Estimate is null ? null : Errors(parts.Curves, part => (part.Shadow, part.Error.Estimate!));
        var limit = _problem.Tolerance ?? shadows.Max(curve => run.TrustedError(new Curve([curve])));
        var worst = errors is null ? null : OverTime.Worst(errors);
        var error = Report(worst, limit);
        var fallsShort = !(worst?[^1] <= limit);
        string[] untrusted = fallsShort && worst is not null && parts.LimitReached is null
            ? [Verdict.Untrusted(error.TrustedUntil, limit, worst[^1], _problem.Tolerance is not null)]
            : [];
        var others = parts.Warnings.Where(text => !text.StartsWith(Verdict.UntrustedOpening, StringComparison.Ordinal));
        var whole = parts with
        {
            Curves = [],
            Real = new(0, () => throw NoCircuit()) { HasRegisters = false },
            Reference = parts.Reference is { } reference ? Connected(reference, limit) : null,
            Error = error,
            LimitReached = fallsShort ? Explained(run.Pruned().LimitReached) : null,
            Warnings = [.. untrusted, .. others],
        };
        SimulationResult[] each = [.. shadows.Select((shadow, k) => whole with
        {
            Shadow = shadow,
            Exact = exact?[k],
            CosineAccuracy = exact is null ? null : new Curve([shadow]).CosineAccuracy(new([exact[k]]), Study.Rounding * _sizes),
            Reference = _problem.HasManyCurves ? whole.Reference?.Curves[k] : whole.Reference,
            Error = Report(errors?[k], limit),
        })];
        return (_problem.HasManyCurves ? whole with { Curves = each } : each[0]).Answered();
    }

    public ReferenceResult Reference(RunControl control)
    {
        var tolerance = _problem.Tolerance!.Value;
        var parts = ReferenceRun.Of(Parts, Parts.Tolerance!.Value, control);
        var result = Connected(parts, tolerance);
        return result.Error[^1] <= tolerance ? result : result with { LimitReached = Explained(parts.LimitReached) };
    }

    private string? Explained(string? limitOfParts) => limitOfParts is null ? null
        : Invariant($"For a connected correlation within {_problem.Tolerance:G3}, its three expectation values need {Parts.Tolerance:G3}. ")
            + limitOfParts;

    private ErrorReport Report(double[]? estimate, double limit) => estimate is null ? new() : new()
    {
        Estimate = estimate,
        TrustedUntil = OverTime.LastWithin(estimate, limit, _problem.Times),
    };

    private ReferenceResult Connected(ReferenceResult parts, double limit)
    {
        var errors = Errors(parts.Curves, part => (part.Values, part.Error));
        var each = Connected(parts.Curves, part => part.Values)
            .Zip(errors, (values, error) => new ReferenceCurve([values], error, parts.Sites));
        var curve = _problem.HasManyCurves ? ReferenceCurve.Of([.. each]) : each.Single();
        return ReferenceResult.Of(curve with { Method = parts.Method }, _problem.Times, limit);
    }

    private double[][] Connected<T>(IReadOnlyList<T> parts, Func<T, IReadOnlyList<double>> values) =>
        Combined(parts, values, (ab, a, b, time) => ab[time] - (a[time] * b[time] / _sizes));

    /// <summary>δ⟨AB⟩ + |⟨A⟩| δ⟨B⟩ + |⟨B⟩| δ⟨A⟩ + δ⟨A⟩ δ⟨B⟩, as the largest up to each time.</summary>
    private double[][] Errors<T>(IReadOnlyList<T> parts, Func<T, (IReadOnlyList<double> Value, IReadOnlyList<double> Error)> known)
    {
        var errors = Combined(parts, known, (ab, a, b, time) => ab.Error[time]
            + (((Math.Abs(a.Value[time]) * b.Error[time]) + ((Math.Abs(b.Value[time]) + b.Error[time]) * a.Error[time])) / _sizes));
        return Array.ConvertAll(errors, error => OverTime.Cover(error, error));
    }

    private double[][] Combined<TPart, T>(IReadOnlyList<TPart> parts, Func<TPart, T> read, Func<T, T, T, int, double> combine) =>
    [
        .. Enumerable.Range(0, _count).Select(k => (AB: read(parts[k]), A: read(parts[_count + k]), B: read(parts[^1])))
            .Select(three => _problem.Times.Select((_, time) => combine(three.AB, three.A, three.B, time)).ToArray()),
    ];
}
