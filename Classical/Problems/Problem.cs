namespace QuantumShadow.Classical;

/// <summary>How much a run says about its own error.</summary>
public enum ErrorCheck
{
    /// <summary>Nothing, at no cost.</summary>
    None,

    /// <summary>An empirical estimate, from how the curve changes as the basis grows.</summary>
    Estimate,

    /// <summary>The estimate and the rigorous bounds, which cost many times the run itself.</summary>
    Bounds,
}

/// <summary>What to simulate, and how well: the contents of a problem file, for <see cref="Simulation"/>.</summary>
public sealed record Problem
{
    private static readonly PauliSum NotGiven = new([]);

    /// <summary>H, which must be Hermitian.</summary>
    public required PauliSum Hamiltonian { get; init; }

    /// <summary>Terms f(t) V that are added to H.</summary>
    public IReadOnlyList<Drive> Drives { get; init; } = [];

    /// <summary>The noise of an open system; null for a closed one.</summary>
    public Dissipation? Dissipation { get; init; }

    /// <summary>
    /// The operator that is evolved. It must be Hermitian, unless the correlator is a two-point one. Give this,
    /// <see cref="Each"/> or <see cref="Profile"/>.
    /// </summary>
    public PauliSum Observable { get; init; } = NotGiven;

    /// <summary>Several observables, each with a curve in the result.</summary>
    public IReadOnlyList<PauliSum> Each { get; init; } = [];

    /// <summary>An observable on each site or bond, each with a curve in the result.</summary>
    public Profile? Profile { get; init; }

    /// <summary>The number of sites; if null, the state's, or else as many as the operators name.</summary>
    public int? Sites { get; init; }

    /// <summary>The state at time 0; all zeros if null. An OTOC has none.</summary>
    public QuantumState? State { get; init; }

    /// <summary>A correlator to compute in place of ⟨O(t)⟩.</summary>
    public Correlator? Correlator { get; init; }

    /// <summary>A Hermitian operator B. The curve of each observable A is then ⟨{A, B}⟩/2 - ⟨A⟩⟨B⟩, all at the time t.</summary>
    public PauliSum? ConnectedTo { get; init; }

    /// <summary>Asks for the spectrum of a two-point correlator.</summary>
    public SpectrumOptions? Spectrum { get; init; }

    /// <summary>The times of the curve, ascending from 0 or later. See <see cref="TimeGrid"/>.</summary>
    public IReadOnlyList<double> Times { get; init; } = [];

    /// <summary>The scheme, with any thresholds and limits that are fixed.</summary>
    public PruningOptions Pruning { get; init; } = new();

    /// <summary>
    /// The absolute error for which to find the thresholds that are not fixed; if null, 0.01 unless a cap is set.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>The time after which a run ends, with its best result if it has one; null for no limit.</summary>
    public double? MaxSeconds { get; init; }

    /// <summary>Whether each term of the observable gets a register of its own.</summary>
    public bool Split { get; init; }

    /// <summary>Whether to solve the problem exactly too; if null, when it is small.</summary>
    public bool? Exact { get; init; }

    /// <summary>Whether to compute the reference too, a curve with no pruning; if null, when that is cheap.</summary>
    public bool? Reference { get; init; }

    /// <summary>What to say about the error.</summary>
    public ErrorCheck Error { get; init; } = ErrorCheck.Estimate;

    /// <summary>Other operators of the basis whose expectation values are wanted from the same run.</summary>
    public IReadOnlyList<PauliSum> Track { get; init; } = [];

    /// <summary>Whether to report the growth of the operator by layer and site.</summary>
    public bool Growth { get; init; }

    /// <summary>Whether to report the strings in each Krylov vector, and the Krylov complexity.</summary>
    public bool KrylovViews { get; init; }

    internal int SiteCount => Sites ?? State?.Sites ?? SitesNamed();

    internal bool HasObservable => !ReferenceEquals(Observable, NotGiven);

    internal bool HasManyCurves => Profile is not null || Each.Count > 0;

    /// <summary>The observable of each curve.</summary>
    internal IReadOnlyList<PauliSum> Observables => Profile?.Operators ?? (Each.Count > 0 ? Each : [Observable]);

    /// <summary>The profile that the observable is read against, once <see cref="SharedProfile"/> has swapped the two.</summary>
    internal IReadOnlyList<PauliSum>? TracedAgainst { get; init; }

    /// <summary>Whether this stands for an <see cref="OtocProfile"/>, with its two operators swapped and the sign of H changed.</summary>
    internal bool IsOtocProfile { get; init; }

    /// <summary>Whether the curves are ⟨A(x, t) B⟩ at infinite temperature, for each place x.</summary>
    internal bool IsProfileOfTraces =>
        this is { Profile: not null, State: InfiniteTemperatureState, Correlator: TwoPointCorrelator { At: 0 } };

    /// <summary>Whether those curves are real, and B has a place from which to measure their distance.</summary>
    internal bool HasSpread =>
        IsProfileOfTraces && SiteCount % Profile!.Lattice.Sites == 0 && Probe is { IsHermitian: true, Sites: > 0 }
        && Observables.All(observable => observable.IsHermitian);

    /// <summary>Whether the system is closed and H constant, so that <see cref="Hamiltonian"/> is all that moves it.</summary>
    internal bool IsStatic => Drives.Count == 0 && !IsOpen;

    internal bool IsOpen => Dissipation is { IsZero: false };

    /// <summary>H with its drives and dissipation; null if it has none.</summary>
    internal Dynamics? Dynamics => IsStatic ? null : new Dynamics(Hamiltonian, Drives, Dissipation)
    {
        // Each digit costs few more terms of a series, and curves that are free of step error can be compared closely.
        StepError = Math.Min(1e-11, 0.01 * (Tolerance ?? 1) / Observables.Max(sum => Norms.SumOfSizes(sum))
            / Norms.SumOfSizes(Probe ?? 1)),
    };

    /// <summary>
    /// Whether only the curves are wanted, from amplitudes: no register, view or bound. The operators may then be held in any way
    /// that is quick, as gates, in a rotating frame, or all in one basis.
    /// </summary>
    internal bool WantsCurvesAlone =>
        Pruning is { Scheme: PruningScheme.Adaptive or PruningScheme.Auto, Edge: not BasisEdge.Reflecting, Qubits: null }
        && !Growth && Track.Count == 0 && Error != ErrorCheck.Bounds;

    /// <summary>Every term that H(t) has, at its usual size; H itself if there is no drive.</summary>
    internal PauliSum Envelope => Dynamics?.Envelope(Horizon) ?? Hamiltonian;

    /// <summary>The last time, or 0 if there is none.</summary>
    internal double End => Times.Count == 0 ? 0 : Times[^1];

    /// <summary>The last time to which any operator is evolved, a correlator's second one included.</summary>
    internal double Horizon => Math.Max(End, (Correlator as TwoPointCorrelator)?.At ?? 0);

    /// <summary>Whether an operator itself must be evolved, and not a state alone: in an OTOC, or B at another time.</summary>
    internal bool GoesBackInTime => Correlator is OtocCorrelator or TwoPointCorrelator { At: not 0 };

    /// <summary>Whether the reference is wanted as far as it is cheap, which is what no <see cref="Reference"/> may come to.</summary>
    internal bool ReferenceIfCheap { get; init; }

    /// <summary>Whether <see cref="Exact"/> was left open, and is true only because the check is cheap.</summary>
    internal bool ExactIfCheap { get; init; }

    /// <summary>Whether this is one register of a split observable, whose error is judged with the others' later.</summary>
    internal bool IsRegister { get; init; }

    /// <summary>The second operator of a correlator.</summary>
    internal PauliSum? Probe => (Correlator as TwoPointCorrelator)?.With ?? (Correlator as OtocCorrelator)?.W;

    /// <summary>The copies of the register: one for each half of an OTOC's thermofield double.</summary>
    internal int Copies => Correlator is OtocCorrelator ? 2 : 1;

    /// <summary>The state that was given, or else all zeros.</summary>
    internal QuantumState InitialState => State ?? ProductState.Zeros(SiteCount);

    /// <summary>Whether the exact solution costs as much as that of twice the sites.</summary>
    internal bool ExactIsDoubled =>
        Correlator is OtocCorrelator
            || IsOpen
            || (State is { IsMixed: true } && (Correlator is not null || !IsStatic || !State.IsExact || !State.IsStationary(Hamiltonian)));

    /// <summary>The same problem with one curve.</summary>
    internal Problem For(PauliSum observable) => this with { Observable = observable, Each = [], Profile = null };

    /// <summary>The same problem with a list of curves.</summary>
    internal Problem For(IReadOnlyList<PauliSum> each) => this with { Observable = NotGiven, Each = each, Profile = null };

    private int SitesNamed()
    {
        var seconds = (Correlator as OtocProfile)?.W.Operators ?? [Probe ?? ConnectedTo ?? NotGiven];
        var sites = Observables.Append(Hamiltonian).Concat(seconds).Max(sum => sum.Sites);
        var others = IsStatic ? [] : Drives.Select(drive => drive.Operator).Concat(Dissipation?.Jumps ?? []);
        return others.Aggregate(sites, (most, sum) => Math.Max(most, sum.Sites));
    }
}
