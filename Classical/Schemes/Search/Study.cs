namespace QuantumShadow.Classical;

/// <summary>What all the solutions of one problem share: its terms, its times and its measurement. No stage changes it.</summary>
internal sealed class Study
{
    /// <summary>Values that are closer than this share of their size are equal.</summary>
    public const double Rounding = 1e-10;

    // With no tolerance, a curve is trusted while its error is within these shares of its peak, or of its usual size.
    private const double TrustedShareOfPeak = 0.05;
    private const double TrustedShareOfSize = 1e-3;

    private readonly PauliSum _envelope;
    private readonly bool?[] _frozen;
    private readonly Range[] _operatorsOf;
    private double? _usualSize;
    private bool? _isStationary;

    /// <param name="asked">The problem.</param>
    /// <param name="control">How the machine may be used.</param>
    /// <param name="sibling">A study of the same physics under other settings, whose times this one takes.</param>
    public Study(Problem asked, RunControl control, Study? sibling = null)
    {
        var problem = asked.AsEvolved();
        var mayBeGates = problem is { Drives.Count: > 0, GoesBackInTime: false }
            && problem.Observables.Append(problem.Probe ?? 1).All(sum => sum.IsHermitian);
        var dynamics = problem.Dynamics;
        var pulses = mayBeGates ? Pulses.Of(dynamics, problem.End, control) : null;
        Pulses = problem.WantsCurvesAlone ? pulses : null;
        Frame = problem.WantsCurvesAlone && pulses is null ? RotatingFrame.Of(problem) : null;
        (Asked, Problem, Control) = (asked, Frame?.Problem ?? problem, control);
        Dynamics = Frame is null ? dynamics : Problem.Dynamics;

        // Gates have no registers to split an observable among.
        Evolved = EvolvedOperator.Of(Pulses is null ? Problem : Problem with { Split = false });
        (_operatorsOf, _frozen) = (EvolvedOperator.RangesOf(Evolved), new bool?[asked.Observables.Count]);
        _envelope = Dynamics?.Envelope(problem.Horizon) ?? Problem.Hamiltonian;
        control.RequireMemory(16.0 * _envelope.Sites, $"An index of {_envelope.Sites} sites", "Number the sites from 0, without gaps.");
        Terms = ReferenceEquals(sibling?._envelope, _envelope) ? sibling.Terms : new TermIndex(_envelope);

        // A time within a gate can cost far more than its end.
        var isJudged = problem is not { Error: ErrorCheck.None, Tolerance: null };
        Times = sibling?.Times
            ?? new SampledTimes(problem.Times, addsTimes: isJudged && pulses is null, asked.Spectrum?.LongestStep(asked));
    }

    /// <summary>The problem as it was posed.</summary>
    public Problem Asked { get; }

    /// <summary>The problem as it is evolved: for a <see cref="SharedProfile"/> with its two operators swapped, and in any frame.</summary>
    public Problem Problem { get; }

    /// <summary>The frame that takes a strong field out of H, if there is one.</summary>
    public RotatingFrame? Frame { get; }

    /// <summary>The operators that get a basis each.</summary>
    public EvolvedOperator[] Evolved { get; }

    public RunControl Control { get; }

    public Dynamics? Dynamics { get; }

    public TermIndex Terms { get; }

    /// <summary>The drives, if they are gates and the problem needs no fixed basis.</summary>
    public Pulses? Pulses { get; }

    /// <summary>Whether the problem asks for the very bases that the judge grows.</summary>
    public bool IsAsJudged => Asked.WantsCurvesAlone && Asked.Pruning.Symmetry != false;

    /// <summary>
    /// Whether the terms alone tell which sites are alike. They tell drives apart, and noise on every site is the same on each. Other
    /// jump operators are not compared.
    /// </summary>
    public bool TermsShowSymmetry => Problem.Dissipation is not { Jumps.Count: > 0 };

    public SampledTimes Times { get; }

    /// <summary>The energy unit of the weights.</summary>
    public double Scale => Problem.Pruning.Scale ?? (Terms.Count == 0 ? 1 : Math.Abs(Terms.Coefficient(0)));

    public Measurement Measurement => field ??= Measurement.Of(Problem, Control) is var inFrame && Frame is { Turns: true }
        ? new LaboratoryMeasurement(inFrame, Frame)
        : inFrame;

    /// <summary>The value that goes with the whole norm of an observable.</summary>
    public double UsualSize => _usualSize ??= Measurement.Gain * Problem.Observables.Max(Norms.OfVaryingPart);

    public ErrorBounds Bounds => new(Problem, Measurement, Times, Control);

    /// <summary>Where the operators behind a curve lie among the <see cref="Evolved"/> ones.</summary>
    public Range OperatorsOf(int curve)
    {
        var observable = Problem.TracedAgainst is null ? curve : 0;
        var components = Frame?.ComponentsOf(observable) ?? observable..(observable + 1);
        return _operatorsOf[components.Start].Start.._operatorsOf[components.End.Value - 1].End;
    }

    /// <summary>
    /// The effective number of neighbours, (Σ |J|)² / Σ J² over the two-body couplings of the first operator's first site.
    /// </summary>
    public double Coordination()
    {
        var strings = Evolved[0].Operator.Terms.Select(term => term.Operator).Where(pauli => pauli.Weight > 0);
        var site = strings.Select(pauli => pauli.Support[0]).FirstOrDefault();
        var couplings = Terms.BySite.On(site).ToArray().Where(term => Terms[term].Weight == 2)
            .GroupBy(term => (Terms[term].Support[0], Terms[term].Support[1]), term => Math.Abs(Terms.Coefficient(term) / Scale))
            .Select(bond => bond.Sum())
            .ToList();
        return couplings.Count == 0 ? 0 : Math.Pow(couplings.Sum(), 2) / couplings.Sum(size => size * size);
    }

    /// <summary>Whether the true curve provably keeps its value at time 0. The proof by parity is sought only for a flat one.</summary>
    public bool IsFrozen(int curve, Curve values) => Problem is { Times: [0, ..], TracedAgainst: null }
        && ((_isStationary ??= SelectionRule.IsStationary(Asked))
            || (values.Motion <= Rounding * Measurement.Limit
                && (_frozen[curve] ??= SelectionRule.Freezes(Asked.For(Asked.Observables[curve])))));

    /// <summary>
    /// The pruning of one of the problem's operators. Tracked operators are read from its basis, so a symmetry keeps them too.
    /// </summary>
    public PruningTask TaskFor(PauliSum sum, PruningOptions options, double end)
    {
        var seeksGroup = options.Symmetry == true && TermsShowSymmetry;
        var group = seeksGroup ? SymmetrySearch.Of(sum, [.. Problem.Track, _envelope], Control) : null;
        return new(new GrowthGraph(Terms, sum, options.Scale, group, Dynamics), options.MaxStrings, end, Control);
    }

    /// <summary>The error within which curves are trusted: the tolerance, if there is one.</summary>
    public double TrustedError(Solution solution) =>
        Problem.Tolerance ?? solution.Curves.Zip(solution.Signals, (curve, signals) => TrustedError(curve, signals.Offsets)).Max();

    /// <summary>The error within which a curve with no tolerance is trusted, given the constant in each of its parts.</summary>
    public double TrustedError(Curve shadow, double[] offsets) => Math.Max(
        TrustedShareOfSize * UsualSize,
        TrustedShareOfPeak * shadow.Parts.Zip(offsets, OverTime.Peak).Max());

    /// <summary>What the steps in time can add to a value. Every basis takes such steps, so no comparison would show it.</summary>
    public double[] StepErrors() => Array.ConvertAll(
        Times.All, time => time > 0 && Dynamics is { OnlyDamps: false } ? Dynamics.StepError * Measurement.Limit : 0);
}
