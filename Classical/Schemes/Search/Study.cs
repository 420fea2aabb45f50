namespace QuantumShadow.Classical;

/// <summary>What all the bases that are tried for one problem share: its terms, its curves and the means to judge them.</summary>
internal sealed class Study
{
    // With no tolerance, a curve is trusted while its error is within these shares of its peak, or of its usual size.
    private const double TrustedShareOfPeak = 0.05;
    private const double TrustedShareOfSize = 1e-3;

    private readonly Problem _asked;
    private readonly Dynamics? _dynamics;
    private readonly PauliSum _envelope;

    public Study(Problem asked, RunControl control)
    {
        var problem = asked.AsEvolved();
        (_asked, Problem, Evolved) = (asked, problem, EvolvedOperator.Of(problem));
        Control = control with { Brake = control.Brake ?? new SearchBrake() };
        Control.Brake.SetDeadline(problem.MaxSeconds);
        _dynamics = problem.Dynamics;
        _envelope = _dynamics?.Envelope(problem.End) ?? problem.Hamiltonian;
        var sites = _envelope.Sites;
        control.RequireMemory(16.0 * sites, $"An index of {sites} sites", "Number the sites from 0, without gaps.");
        Terms = new TermIndex(_envelope);
        var mayMove = problem.Pruning
            is { Scheme: PruningScheme.Adaptive or PruningScheme.Auto, Edge: not BasisEdge.Reflecting, Qubits: null };

        // A moving basis follows one Hermitian operator.
        mayMove &= Evolved.Length == problem.Observables.Count;
        Circuit = mayMove && _dynamics is not null && problem.Observables.Append(problem.Probe ?? 1).All(sum => sum.IsHermitian)
            ? GateCircuit.Of(_dynamics, problem.End)
            : null;
    }

    /// <summary>The problem as it is evolved: for a <see cref="SharedProfile"/>, with its two operators swapped.</summary>
    public Problem Problem { get; }

    /// <summary>The operators that get a basis each.</summary>
    public EvolvedOperator[] Evolved { get; }

    public RunControl Control { get; }

    public TermIndex Terms { get; }

    /// <summary>The problem as a circuit of gates, if it is one and needs no fixed basis.</summary>
    public GateCircuit? Circuit { get; }

    public StageClock Clock { get; } = new();

    /// <summary>The energy unit of the weights.</summary>
    public double Scale => Problem.Pruning.Scale ?? (Terms.Count == 0 ? 1 : Math.Abs(Terms.Coefficient(0)));

    public CurveCache Curves => field ??= new CurveCache(Problem, addsTimes: Circuit is null, Control);

    public UnprunedCurves Unpruned => field ??= new UnprunedCurves(_asked, Curves.Times, Clock, Control);

    public CurveWitnesses Witnesses => field ??= new CurveWitnesses(Problem, Curves, Control);

    public ErrorBounds Bounds => field ??= new ErrorBounds(Problem, Curves);

    /// <summary>Whether a curve with no pruning is already within the tolerance at every time.</summary>
    public bool HasAnswer => Unpruned.Known?.Error[^1] <= Problem.Tolerance;

    /// <summary>
    /// The pruning of one of the problem's operators. Tracked operators are read from its basis, so a symmetry keeps them too.
    /// </summary>
    public PruningTask TaskFor(PauliSum sum, PruningOptions options, double end)
    {
        // Noise on every site keeps any permutation. Other jump operators are not searched, so they keep none.
        var seeksGroup = options.Symmetry == true && Circuit is null && _dynamics?.Dissipation is not { Jumps.Count: > 0 };
        var group = seeksGroup ? SymmetrySearch.Of(sum, [.. Problem.Track, _envelope], Control) : null;
        return new(new GrowthGraph(Terms, sum, options.Scale, group, _dynamics), options.MaxStrings, end, Control);
    }

    /// <summary>
    /// Spends on the reference curve about as much as the pruned curves have taken, that of this basis included.
    /// </summary>
    public void ImproveReference(Approximation basis)
    {
        Curves.Of(basis);
        Unpruned.Improve(TrustedError(basis), Curves.Seconds);
    }

    /// <summary>The largest error of any curve, up to each of the sampled times.</summary>
    public double[] Estimate(Candidate candidate) =>
        Estimates(candidate).Aggregate(new double[Curves.Times.Length], (worst, ofOne) => Curve.Cover(worst, ofOne));

    /// <summary>The largest error of each curve, up to each of the sampled times.</summary>
    public IEnumerable<double[]> Estimates(Candidate candidate)
    {
        var (shadow, limit) = (Curves.Of(candidate.Approximation), TrustedError(candidate.Approximation));
        for (var curve = 0; curve < Curves.Measurement.CurveCount; curve++)
        {
            var parts = Curves.Measurement.PartsOf(curve, shadow.Length);
            yield return Estimate(shadow, parts, candidate.Evidence, Unpruned.KnownOf(curve), limit);
        }
    }

    /// <summary>The same for one curve, from all that is known of it.</summary>
    public double[] Estimate(double[][] shadow, Range parts, Lazy<Evidence> evidence, KnownCurve? known, double limit)
    {
        var ofBasis = ErrorEstimate.Of(shadow, parts, evidence, known, limit);
        return _dynamics is { OnlyDamps: false } && Circuit is null ? Curve.Sum(ofBasis, StepErrors(_dynamics)) : ofBasis;
    }

    /// <summary>The error within which a curve is trusted: the tolerance, if there is one.</summary>
    public double TrustedError(Approximation basis) => Problem.Tolerance ?? TrustedError(Curves.Of(basis), Offsets(basis));

    /// <summary>The constant in each part of the curves.</summary>
    public double[] Offsets(Approximation basis) => Array.ConvertAll(Curves.Measurement.Signals(basis), signal => signal.Offset);

    /// <summary>The error within which curves with no tolerance are trusted.</summary>
    public double TrustedError(double[][] shadow, double[] offsets)
    {
        var limit = TrustedShareOfSize * Curves.Measurement.Gain * Problem.Observables.Max(Norms.OfVaryingPart);
        for (var part = 0; part < shadow.Length; part++)
        {
            limit = Math.Max(limit, TrustedShareOfPeak * Curve.Peak(shadow[part], offsets[part]));
        }

        return limit;
    }

    /// <summary>The last of the problem's times at which an estimate is within a limit; null if there is none.</summary>
    public double? TrustedUntil(double[] estimate, double limit) =>
        Curve.CountWithin(Curves.AsAsked(estimate), limit) is var count and > 0 ? Problem.Times[count - 1] : null;

    /// <summary>What the time steps can add to a value. Every witness takes such steps too, so none would show it.</summary>
    private double[] StepErrors(Dynamics dynamics) =>
        Array.ConvertAll(Curves.Times, time => time > 0 ? dynamics.StepError * Curves.Measurement.Limit : 0);
}
