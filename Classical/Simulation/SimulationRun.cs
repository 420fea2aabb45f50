namespace QuantumShadow.Classical;

/// <summary>The stages of one run of a checked problem, in order.</summary>
internal sealed class SimulationRun
{
    private const double Rounding = 1e-12;

    private readonly Problem _problem;
    private readonly Study _study;
    private readonly StageClock _clock = new();
    private readonly Extras _extras;
    private readonly UnprunedCurves _unpruned;
    private readonly Judge _judge;
    private readonly Found _found;
    private readonly ShadowSystem[] _systems;

    /// <summary>The first stage: finds the basis.</summary>
    public SimulationRun(Problem problem, RunControl control)
    {
        control = control with { Brake = control.Brake ?? new SearchBrake() };
        control.Brake.SetDeadline(problem.MaxSeconds);
        _extras = new Extras(control.Brake);
        (_problem, _study) = (problem, new Study(problem, control));
        using var lap = _clock.Time("prune");
        _unpruned = new UnprunedCurves(problem, _study.Times.All, _clock, control);
        var scheme = SchemeList.Of(problem.Pruning).Begin(_study);
        var given = problem.Tolerance is null ? scheme.Build() : null;
        _judge = new Judge(_study, _unpruned, AdaptiveScheme.RungsToJudge(_study, given));
        _found = given is null ? scheme.Refine(new ToleranceSearch(_study, _judge), problem.Tolerance!.Value) : new Found(given);
        _systems = [.. Solution.Systems.Select(system => new ShadowSystem(system, Solution))];
    }

    /// <summary>The registers behind each curve, and behind its imaginary part if it has one.</summary>
    public (ShadowSignal Real, ShadowSignal? Imaginary)[] Signals =>
        Array.ConvertAll(Solution.Signals, each => (each.Real, each.Imaginary));

    private Solution Solution => _found.Solution;

    private SampledTimes Times => _study.Times;

    /// <summary>The basis, with the views of it that were asked for.</summary>
    public PruningResult Pruned()
    {
        var options = Solution.Options with { MaxStrings = _problem.Pruning.MaxStrings };
        var result = new PruningResult
        {
            Sites = _problem.SiteCount,
            Pruning = options with { Scale = _study.Scale, Edge = Edge, Symmetry = options.Symmetry ?? false },
            Systems = _systems,
            Largest = Largest(_systems),
            Basis = Solution.Summary(Range.All),
            LimitReached = _found.Obstacle is { } obstacle
                ? Verdict.LimitReached(_study, obstacle, OverTime.Worst(Estimates()), _judge.HasAnswer(_problem.Tolerance!.Value))
                : null,
            Seconds = _clock.Seconds,
        };
        return _problem.Growth || _problem.KrylovViews ? WithBasisViews(result) : result;
    }

    /// <summary>The remaining stages: the curves, the curves with no pruning, the error and the views.</summary>
    public SimulationResult Finish()
    {
        var tracked = Evolve();
        var limit = _study.TrustedError(Solution);
        if (_problem.Tolerance is null)
        {
            _judge.Consider(Solution);
            _extras.Try("some of the checks", () => Check(limit));
        }

        var reference = Unpruned(tracked, limit);
        var estimates = _problem.Error == ErrorCheck.None ? null : Estimates();
        var worst = estimates is null ? null : OverTime.Worst(estimates);
        var whole = new SimulationResult(Pruned())
        {
            Times = _problem.Times,
            Reference = reference,
            Error = Report(worst, limit),
            Evidence = _problem.IsRegister && estimates is not null ? Evidence() : null,
            Warnings = worst is null ? [] : Verdict.Warnings(_study, _found, worst, tracked),
            Tracked = tracked,
            Spectrum = _problem.Spectrum is null ? null : Spectrum(estimates, limit),
        };
        return WithCurveViews(_problem.HasManyCurves ? WithEachCurve(whole, estimates, limit) : WithCurve(whole, 0)).Answered();
    }

    /// <summary>The error within which a real curve that is made of this run's is trusted, if there is no tolerance.</summary>
    public double TrustedError(Curve derived) => _study.TrustedError(derived, offsets: [0]);

    private BasisEdge Edge => Solution.Options.Edge ?? BasisEdge.Reflecting;

    private ShadowSystem Largest(ShadowSystem[] systems) =>
        systems.MaxBy(system => system.Dimension) ?? new ShadowSystem(Solution.Largest, Solution);

    private SimulationResult WithCurve(SimulationResult result, int curve)
    {
        var (shadow, exact) = (Solution.Curves[curve].Select(Times.AsAsked), _unpruned.Exact?[curve].Select(Times.AsAsked));
        return result with
        {
            Shadow = shadow.Real,
            ShadowImaginary = shadow.Imaginary,
            Exact = exact?.Real,
            ExactImaginary = exact?.Imaginary,
            CosineAccuracy = exact is null ? null : shadow.CosineAccuracy(exact, Rounding * _study.Measurement.Limit),
            Real = Solution.Signals[curve].Real,
            Imaginary = Solution.Signals[curve].Imaginary,
        };
    }

    private SimulationResult WithEachCurve(SimulationResult whole, double[][]? estimates, double limit)
    {
        var each = new SimulationResult[Solution.Curves.Length];
        for (var curve = 0; curve < each.Length; curve++)
        {
            var own = _study.OperatorsOf(curve);
            var systems = _systems.Length == 0 ? [] : _systems[own];
            each[curve] = WithCurve(whole, curve) with
            {
                Systems = systems,
                Largest = systems.Length == 0 ? whole.Largest : Largest(systems),
                Basis = Solution.Summary(own),
                Reference = whole.Reference?.Curves[curve],
                Error = Report(estimates?[curve], limit),
            };
        }

        const string Cure = "Take the registers of one of its Curves.";
        var spread = new DerivedQuantities(_study, _judge).Spread(each, whole.Error);
        return whole with
        {
            Curves = each,
            Real = new(0, () => throw Refusal.Invalid(
                "observable", $"A circuit reads one curve, and this result has many. {Cure}")),
            Spread = spread,
            Warnings = [.. whole.Warnings, .. spread?.Warnings ?? []],
        };
    }

    private Spectrum Spectrum(double[][]? estimates, double limit)
    {
        using var lap = _clock.Time("views");
        return new DerivedQuantities(_study, _judge).Spectrum(Solution, estimates, limit);
    }

    /// <summary>Computes the curves, and returns those of the tracked operators.</summary>
    private TrackedOperator[] Evolve()
    {
        using var lap = _clock.Time("evolve");
        var tracked = _problem.Track.Count == 0 ? [] : TrackedOperator.Of(_problem, Solution.Largest.Basis, Edge, _study.Control);
        _ = Solution.Curves;
        return tracked;
    }

    private ReferenceResult? Unpruned(TrackedOperator[] tracked, double limit)
    {
        for (var k = 0; _unpruned.Exact is not null && k < tracked.Length; k++)
        {
            tracked[k] = tracked[k] with { Exact = Times.AsAsked(_unpruned.Tracked[k]) };
        }

        if (_unpruned.Reference is not { } found)
        {
            return null;
        }

        ReferenceCurve[] each = [.. (found.Each ?? [found]).Zip(_judge.Reference!, (curve, known) => curve with { Error = known.Error })];
        return ReferenceResult.Of((found.Each is null ? each[0] : ReferenceCurve.Of(each)).Sampled(Times.AsAsked), _problem.Times, limit);
    }

    /// <summary>Does the checks of a basis that no search has judged.</summary>
    private Judge Check(double limit)
    {
        _judge.SolveAsked(limit);
        if (_problem.Error != ErrorCheck.None)
        {
            using var lap = _clock.Time("error");
            _judge.Settle(Solution, limit);
        }

        return _judge;
    }

    private double[][] Estimates() => Array.ConvertAll(_judge.Estimates(Solution), estimate => estimate.Total);

    private ErrorReport Report(double[]? estimate, double limit)
    {
        if (estimate is null)
        {
            return new ErrorReport();
        }

        using var lap = _clock.Time("error");
        var bounds = (_problem.Error == ErrorCheck.Bounds ? _extras.Try("the bounds", Solution.Bounds) : null) ?? new ErrorReport();
        return bounds with { Estimate = Times.AsAsked(estimate), TrustedUntil = Times.LastWithin(estimate, limit) };
    }

    /// <summary>An error that is not known is stored as the most that it can be.</summary>
    private RegisterEvidence Evidence()
    {
        var best = _judge.Best[0];
        var error = ErrorEstimate.Of(new Curve(best.Parts), best, _study.Measurement.Limit).Total;
        return new(Solution.Curves[0].Parts, Solution.Signals[0].Offsets, best with { Error = error });
    }

    private PruningResult WithBasisViews(PruningResult result)
    {
        using var lap = _clock.Time("views");
        var largest = result.Largest.Pruned;
        var viewed = _extras.Try("the views of the basis", () => result with
        {
            Growth = _problem.Growth ? OperatorGrowth.Of(largest, _problem.SiteCount, result.Pruning, _study.Control) : null,
            KrylovStrings = _problem.KrylovViews ? KrylovViews.Strings(largest) : null,
        });
        return viewed ?? result with { Warnings = _extras.Warnings };
    }

    private SimulationResult WithCurveViews(SimulationResult result)
    {
        if (_problem is { HasManyCurves: false, Correlator: TwoPointCorrelator { Fit: { } window } })
        {
            using var lap = _clock.Time("views");
            var transport = Transport.Of(window, _problem.Times, _problem.SiteCount, result.Shadow, result.Exact, result.Error.Estimate);
            result = result with { Transport = transport };
        }

        if (_problem.KrylovViews)
        {
            using var lap = _clock.Time("views");
            var complexity = _extras.Try(
                "the Krylov complexity", () => KrylovViews.Complexity(result.Largest.Pruned, _problem.Times, _study.Control));
            result = result with { KrylovComplexity = complexity };
        }

        return result with { Warnings = [.. result.Warnings, .. result.Spectrum?.Warnings ?? [], .. _extras.Warnings] };
    }
}
