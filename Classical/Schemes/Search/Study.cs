namespace QuantumShadow.Classical;

/// <summary>What all the solutions of one problem share: its terms, its times and its measurement. No stage changes it.</summary>
internal sealed class Study
{
    // With no tolerance, a curve is trusted while its error is within these shares of its peak, or of its usual size.
    private const double TrustedShareOfPeak = 0.05;
    private const double TrustedShareOfSize = 1e-3;

    private readonly PauliSum _envelope;

    public Study(Problem asked, RunControl control)
    {
        var problem = asked.AsEvolved();
        (Problem, Evolved, Control, Dynamics) = (problem, EvolvedOperator.Of(problem), control, problem.Dynamics);
        _envelope = Dynamics?.Envelope(problem.End) ?? problem.Hamiltonian;
        var sites = _envelope.Sites;
        control.RequireMemory(16.0 * sites, $"An index of {sites} sites", "Number the sites from 0, without gaps.");
        Terms = new TermIndex(_envelope);
        Pulses = problem.MayUseGates ? Pulses.Of(Dynamics, problem.End, control) : null;

        // A time within a gate can cost far more than its end.
        Times = new SampledTimes(problem.Times, addsTimes: Pulses is null && problem is not { Error: ErrorCheck.None, Tolerance: null });
    }

    /// <summary>The problem as it is evolved: for a <see cref="SharedProfile"/>, with its two operators swapped.</summary>
    public Problem Problem { get; }

    /// <summary>The operators that get a basis each.</summary>
    public EvolvedOperator[] Evolved { get; }

    public RunControl Control { get; }

    public Dynamics? Dynamics { get; }

    public TermIndex Terms { get; }

    /// <summary>The drives, if they are gates and the problem needs no fixed basis.</summary>
    public Pulses? Pulses { get; }

    public SampledTimes Times { get; }

    /// <summary>The energy unit of the weights.</summary>
    public double Scale => Problem.Pruning.Scale ?? (Terms.Count == 0 ? 1 : Math.Abs(Terms.Coefficient(0)));

    public Measurement Measurement => field ??= Measurement.Of(Problem, Control);

    public CurveCache Curves => field ??= new CurveCache(Measurement, Times);

    public Witnesses Witnesses => field ??= new Witnesses(Problem, Curves, Control);

    public ErrorBounds Bounds => new(Problem, Curves, Times, Control);

    /// <summary>
    /// The pruning of one of the problem's operators. Tracked operators are read from its basis, so a symmetry keeps them too.
    /// </summary>
    public PruningTask TaskFor(PauliSum sum, PruningOptions options, double end)
    {
        // Noise on every site keeps any permutation. Other jump operators are not searched, so they keep none.
        var seeksGroup = options.Symmetry == true && Dynamics?.Dissipation is not { Jumps.Count: > 0 };
        var group = seeksGroup ? SymmetrySearch.Of(sum, [.. Problem.Track, _envelope], Control) : null;
        return new(new GrowthGraph(Terms, sum, options.Scale, group, Dynamics), options.MaxStrings, end, Control);
    }

    /// <summary>The largest error of each curve, up to each of the sampled times.</summary>
    public double[][] Estimates(Candidate candidate, KnownCurve?[]? known)
    {
        var limit = TrustedError(candidate.Solution);
        return [.. candidate.Solution.Curves.Select((shadow, k) => Estimate(shadow, () => candidate.Evidence.Value[k], known?[k], limit))];
    }

    /// <summary>The same for one curve, from all that is known of it.</summary>
    public double[] Estimate(Curve shadow, Func<Evidence> evidence, KnownCurve? known, double limit)
    {
        var ofBasis = ErrorEstimate.Of(shadow, evidence, known, limit);
        return Dynamics is { OnlyDamps: false } && Pulses is null ? OverTime.Sum(ofBasis, StepErrors(Dynamics)) : ofBasis;
    }

    /// <summary>The error within which curves are trusted: the tolerance, if there is one.</summary>
    public double TrustedError(Solution solution) =>
        Problem.Tolerance ?? solution.Curves.Zip(solution.Signals, (curve, signals) => TrustedError(curve, signals.Offsets)).Max();

    /// <summary>The error within which a curve with no tolerance is trusted, given the constant in each of its parts.</summary>
    public double TrustedError(Curve shadow, double[] offsets) => Math.Max(
        TrustedShareOfSize * Measurement.Gain * Problem.Observables.Max(Norms.OfVaryingPart),
        TrustedShareOfPeak * shadow.Parts.Zip(offsets, OverTime.Peak).Max());

    /// <summary>What the time steps can add to a value. Every witness takes such steps too, so none would show it.</summary>
    private double[] StepErrors(Dynamics dynamics) =>
        Array.ConvertAll(Times.All, time => time > 0 ? dynamics.StepError * Measurement.Limit : 0);
}
