using System.Diagnostics;
using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>The stages of one run of a checked problem, in order.</summary>
internal sealed class SimulationRun(Problem problem, RunControl control)
{
    // With no tolerance, a curve is trusted while its error is within these shares of its peak, or of its usual size.
    private const double TrustedShareOfPeak = 0.05;
    private const double TrustedShareOfSize = 1e-3;
    private const double Rounding = 1e-12;

    private readonly List<StageTime> _seconds = [];
    private readonly List<string> _warnings = [];
    private long _stageStart = Stopwatch.GetTimestamp();
    private double[]? _estimate;

    private Sampler Sampler => field ??= new Sampler(problem, control);

    private ErrorEstimator Estimator => field ??= new ErrorEstimator(problem, Sampler, control);

    public PruningResult Prune() => WithBasisViews(FindBasis(out _));

    public SimulationResult Run(Action<ShadowSignal, ShadowSignal?> basisReady)
    {
        var pruned = FindBasis(out var approximation);
        var signals = Sampler.Measurement.Signals(approximation);
        var imaginary = signals.Length > 1 ? signals[1] : null;
        var tracked = problem.Track.Count == 0 ? [] : TrackedOperator.Of(problem, approximation.Systems[0].Basis, control);
        EndStage("evolve");
        basisReady(signals[0], imaginary);
        _stageStart = Stopwatch.GetTimestamp();
        var shadow = Array.ConvertAll(Sampler.Curves(approximation), Sampler.AsAsked);
        EndStage("evolve");
        var error = problem.Error == ErrorCheck.None
            ? new ErrorReport()
            : Error(approximation, shadow, signals, pruned.LimitReached is null);
        var exact = problem.Exact == true ? Exact(tracked) : null;
        var result = new SimulationResult(WithBasisViews(pruned))
        {
            Times = problem.Times,
            Shadow = shadow[0],
            ShadowImaginary = shadow.Length > 1 ? shadow[1] : null,
            Exact = exact?[0],
            ExactImaginary = exact?.Length > 1 ? exact[1] : null,
            Error = error,
            CosineAccuracy = exact is null ? null : Views.CosineAccuracy(shadow, exact, Rounding * Sampler.Measurement.Limit),
            Tracked = tracked,
            Real = signals[0],
            Imaginary = imaginary,
        };
        return WithCurveViews(result);
    }

    private PruningResult FindBasis(out Approximation approximation)
    {
        var approximator = new Approximator(problem, control);
        string? limitReached = null;
        if (problem.Tolerance is { } tolerance)
        {
            (approximation, _estimate, var obstacle) = new ToleranceSearch(problem, approximator, Estimator, control).Run();
            limitReached = obstacle is null || _estimate[^1] <= tolerance
                ? null
                : Invariant($"The tolerance of {tolerance:G3} was not reached: the estimated error reaches {_estimate[^1]:G2}, ")
                    + $"and is within the tolerance {Reach(TrustedUntil(tolerance))}. "
                    + $"{obstacle} A shorter time.end or a larger pruning.tolerance needs less.";
        }
        else
        {
            approximation = approximator.Build(problem.Pruning);
        }

        var basis = BasisSummary.Of(approximation.Systems, problem.Copies);
        EndStage("prune");
        return new PruningResult
        {
            Sites = problem.SiteCount,
            Pruning = approximation.Options with { Threshold = approximation.Threshold(), Scale = approximator.Scale },
            Systems = approximation.Systems,
            Basis = basis,
            LimitReached = limitReached,
            Warnings = _warnings,
            Seconds = _seconds,
        };
    }

    private ErrorReport Error(Approximation approximation, double[][] shadow, ShadowSignal[] signals, bool warns)
    {
        _estimate ??= Estimator.Of(approximation);
        var limit = problem.Tolerance ?? TrustedShareOfSize * Sampler.Measurement.Gain * Norms.OfVaryingPart(problem.Observable);
        for (var part = 0; part < shadow.Length && problem.Tolerance is null; part++)
        {
            limit = Math.Max(limit, TrustedShareOfPeak * Curve.Peak(shadow[part], signals[part].Offset));
        }

        var report = new ErrorReport { Estimate = Sampler.AsAsked(_estimate), TrustedUntil = TrustedUntil(limit) };
        if (_estimate[^1] > limit && warns)
        {
            var cure = problem.Tolerance is null
                ? "Lower the threshold, or set pruning.tolerance"
                : "Lower the threshold that is given";
            var when = report.TrustedUntil is { } until ? Invariant($"after t = {until:G4}") : "from its first time";
            _warnings.Add(
                $"The curve cannot be trusted {when}, "
                + Invariant($"where its estimated error passes {limit:G2}. It reaches {_estimate[^1]:G2}. ")
                + $"{cure}, and loosen any cap.");
        }

        report = problem.Error == ErrorCheck.Bounds
            ? new ErrorBounds(problem, Sampler, control).AddTo(report, approximation)
            : report;
        EndStage("error");
        return report;
    }

    private double? TrustedUntil(double limit) =>
        Curve.CountWithin(Sampler.AsAsked(_estimate!), limit) is var count and > 0 ? problem.Times[count - 1] : null;

    private static string Reach(double? time) => time is null ? "at no time" : Invariant($"up to t = {time:G4}");

    /// <summary>The exact curve's parts. The tracked operators get their exact curves from the same evolution.</summary>
    private double[][] Exact(TrackedOperator[] tracked)
    {
        double[][] parts;
        if (problem.Correlator is OtocCorrelator otoc)
        {
            parts = [ExactSolver.Otoc(problem.Hamiltonian, problem.Observable, otoc, problem.Times, control)];
        }
        else
        {
            var (state, twoPoint) =
                (problem.State ?? ProductState.Zeros(problem.SiteCount), problem.Correlator as TwoPointCorrelator);
            var curves = ExactSolver.Curves(
                problem.Hamiltonian, [problem.Observable, .. problem.Track], state, problem.Times, twoPoint, control);
            var real = Array.ConvertAll(curves, curve => Array.ConvertAll(curve, value => value.Real));
            parts = twoPoint is null ? [real[0]] : [real[0], Array.ConvertAll(curves[0], value => value.Imaginary)];
            for (var k = 0; k < tracked.Length; k++)
            {
                tracked[k] = tracked[k] with { Exact = real[k + 1] };
            }
        }

        EndStage("exact");
        return parts;
    }

    private PruningResult WithBasisViews(PruningResult result)
    {
        if (!problem.Growth && !problem.KrylovViews)
        {
            return result;
        }

        result = result with
        {
            Growth = problem.Growth ? OperatorGrowth.Of(result.Largest, problem.SiteCount, result.Pruning, control) : null,
            KrylovStrings = problem.KrylovViews ? Views.KrylovStrings(result.Largest) : null,
        };
        EndStage("views");
        return result;
    }

    private SimulationResult WithCurveViews(SimulationResult result)
    {
        if (problem.Correlator is TwoPointCorrelator { Fit: { } window })
        {
            result =
                result with { Transport = Transport.Of(window, problem.Times, problem.SiteCount, result.Shadow, result.Exact) };
            EndStage("views");
        }

        if (problem.KrylovViews)
        {
            result = result with { KrylovComplexity = Views.KrylovComplexity(result.Largest, problem.Times, control) };
            EndStage("views");
        }

        return result;
    }

    private void EndStage(string stage)
    {
        var seconds = Stopwatch.GetElapsedTime(_stageStart).TotalSeconds;
        _stageStart = Stopwatch.GetTimestamp();
        if (_seconds.Count > 0 && _seconds[^1].Stage == stage)
        {
            _seconds[^1] = new StageTime(stage, _seconds[^1].Seconds + seconds);
        }
        else
        {
            _seconds.Add(new StageTime(stage, seconds));
        }
    }
}
