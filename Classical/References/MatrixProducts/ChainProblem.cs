using System.Numerics;
using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// A problem on the cells of a chain that can matter to it. Every curve is the reading of an observable A in a source: a pure state,
/// a density matrix, either of them times a correlator's B, or an OTOC's W.
/// </summary>
internal sealed class ChainProblem
{
    // A gate on two cells is then a matrix of 256 rows.
    private const int MostWidthOfStates = 4;
    private const int MostWidthOfOperators = 2;

    // The window holds every cell that a signal reaches with this share of the tolerance.
    private const double FaintestShare = 1e-5;

    // At this edge the bound on what the cones leave out is well below the amplitude that the cutoff discards in one gate.
    private const double EdgePerAmplitude = 1e-4;

    private readonly Problem _problem;
    private readonly ChainTerms _terms;
    private readonly RunControl _control;
    private readonly double[] _peaks;

    // The window, and where it lies in the layout of the whole system.
    private ChainLayout _whole = null!;
    private int _offset;

    private ChainProblem(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    {
        (_problem, Observables, Probe, Times, _control) = (problem, observables, problem.Probe, times, control);
        Dynamics = problem.Dynamics ?? new Dynamics(problem.Hamiltonian, [], null);
        _terms = Terms(Dynamics.Parts);
        _peaks = new double[Dynamics.Parts.Length];
        foreach (var stretch in Dynamics.Stretches(0, Math.Max(times[^1], double.Epsilon)))
        {
            _peaks = [.. _peaks.Zip(stretch.Arcs, (peak, arc) => Math.Max(peak, arc.Peak(stretch.From, stretch.To)))];
        }

        var sizeOfProbe = Norms.SumOfSizes(Probe ?? 1);
        Limits = [.. observables.Select(observable => Math.Pow(Norms.SumOfSizes(observable) * sizeOfProbe, problem.Copies))];
        Faintest = Math.Clamp(FaintestShare * (problem.Tolerance ?? FaintestShare) / Limits.Max(), 1e-15, 1e-6);
    }

    /// <summary>The observables, as they act within the window.</summary>
    public IReadOnlyList<PauliSum> Observables { get; private set; }

    public double[] Times { get; }

    public Dynamics Dynamics { get; }

    /// <summary>The most that each curve can be in size.</summary>
    public double[] Limits { get; }

    /// <summary>The smallest amplitude for which the light cones are known.</summary>
    public double Faintest { get; }

    public ChainLayout Window { get; private set; } = null!;

    /// <summary>The cone of the observables; null if they never change.</summary>
    public LightCone? Cone { get; private set; }

    /// <summary>The cone of B or W, if it needs one.</summary>
    public LightCone? ProbeCone { get; private set; }

    /// <summary>B or W, as it acts within the window.</summary>
    public PauliSum? Probe { get; private set; }

    /// <summary>The time of B.</summary>
    public double At => (_problem.Correlator as TwoPointCorrelator)?.At ?? 0;

    public bool IsOtoc => _problem.Correlator is OtocCorrelator;

    public bool IsPure => !IsOtoc && !_problem.IsOpen && _problem.State is null or ProductState;

    /// <summary>Whether the density matrix is the identity at all times, so that the source differs from it only near B or W.</summary>
    public bool IsSourceLocal =>
        (IsOtoc || _problem.State is InfiniteTemperatureState) && (Dynamics.Dissipation is not { } noise || KeepsIdentity(noise));

    /// <summary>Whether some of the time may be spent in the Heisenberg picture. Under a drive, each time would need its own.</summary>
    public bool MayEvolveObservable =>
        Observables.Count == 1 && Dynamics.Drives.Length == 0 && !IsOtoc && (!IsPure || Window.MostWidth == 1) && Cone is not null;

    /// <summary>The error of the initial state's expectation values.</summary>
    public double StateError => _problem.State is ThermalState thermal ? thermal.ChainAccuracy : 0;

    public bool IsThermal => _problem.State is ThermalState;

    public CellAlgebra Algebra => field ??= new(Window, isOperator: !IsPure);

    public BondGenerators Forwards => field ??= new(_terms, Window, IsPure ? Motion.State : Motion.Density, _control);

    public BondGenerators Heisenberg => field ??= new(_terms, Window, Motion.Heisenberg, _control);

    public TimeSteps Steps => field ??= new(Dynamics, Forwards, Times, 2 * Math.Abs(At));

    private int MostWidth => IsPure ? MostWidthOfStates : MostWidthOfOperators;

    /// <summary>What rules the method out before any work, as a sentence.</summary>
    public static string? WhyNot(Problem problem) => problem switch
    {
        { Correlator: OtocCorrelator { Beta: not 0 } } => "Matrix products serve an OTOC at infinite temperature only.",
        { IsStatic: false, GoesBackInTime: true } => "Matrix products do not serve an OTOC or correlator.at under a drive.",
        { State: not (null or ProductState or InfiniteTemperatureState or ThermalState) } =>
            "Matrix products need a product state or a thermal one.",
        _ => null,
    };

    /// <summary>The problem on its window, or else why there is none, as a sentence.</summary>
    public static (ChainProblem? Chain, string? Obstacle) Of(
        Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    {
        var chain = new ChainProblem(problem, observables, times, control);
        var need = Invariant($"a chain, or a strip of up to {chain.MostWidth} spins or modes across, with short-range terms");
        return chain.FindWindow() ? (chain, null) : (null, $"Matrix products need {need}; a short ring is twice as wide.");
    }

    /// <summary>The amplitude at the edge of the light cones, in an evolution with some truncation.</summary>
    public double Edge(Truncation truncation) => Math.Max(Faintest, EdgePerAmplitude * Math.Sqrt(truncation.Cutoff));

    /// <summary>A bound on what the gates outside the cones would add to a curve, as a share of its limit.</summary>
    public double ConeError(Truncation truncation) =>
        _problem.Copies * ((Cone?.Error(Edge(truncation)) ?? 0) + (ProbeCone?.Error(Edge(truncation)) ?? 0));

    /// <summary>The state at time 0: its amplitudes if it is pure, and otherwise the expectation values of all strings.</summary>
    public TensorTrain InitialState(TrainWork work)
    {
        if (_problem.State is ThermalState thermal)
        {
            var gibbs = new GibbsChain(new ChainTerms(_problem.SiteCount, [thermal.Hamiltonian], [], []), thermal.Beta, StateError);
            var segment = gibbs.Segment(_whole, _offset, Window.Cells, work)
                ?? throw Refusal.Limit("state.beta", $"The ring is too short for its thermal state to be cut open.");
            return segment.Train(work);
        }

        if (IsOtoc || _problem.InitialState is not ProductState product)
        {
            return Algebra.Identity(work);
        }

        return Algebra.Product(IsPure ? Amplitudes : Expectations, work);

        Complex[] Amplitudes(int site) => ProductState.Amplitudes(product.Letters[site]) is var (zero, one) ? [zero, one] : [];

        Complex[] Expectations(int site) =>
            [1, .. ((Pauli[])[Pauli.X, Pauli.Z, Pauli.Y]).Select(letter => (Complex)product.Expectation([Factor.Of(site, letter)]))];
    }

    private static int[] SitesOf(IEnumerable<PauliSum> sums) =>
        [.. sums.SelectMany(sum => sum.Terms).SelectMany(term => term.Operator.Factors, (_, factor) => factor.Site)];

    private static bool KeepsIdentity(Dissipation noise) =>
        noise.Decay == 0 && noise.Jumps.All(jump => jump.Terms.Count == 1 || jump.IsHermitian);

    private ChainTerms Terms(IReadOnlyList<PauliSum> parts)
    {
        var noise = Dynamics.Dissipation ?? new();
        return new(_problem.SiteCount, parts, noise.Jumps, (noise with { Jumps = [] }).AllJumps(1));
    }

    private bool FindWindow()
    {
        var all = _problem.State is ThermalState thermal ? Terms([.. Dynamics.Parts, thermal.Hamiltonian]) : _terms;
        if (all.Layout(MostWidth) is not { } layout)
        {
            return false;
        }

        var isInEquilibrium = IsSourceLocal || (IsThermal && _problem.IsStatic && _problem.State!.IsStationary(_problem.Hamiltonian));
        int[] moving = Probe is null && isInEquilibrium ? [] : MovingSites(Observables);
        var probed = MovingSites([Probe ?? 1]);

        // A ring is cut open as far as can be from the operators. If a cone reaches the cut, it is folded instead.
        var cut = layout.IsRing ? Farthest(layout, moving.Length + probed.Length > 0 ? [.. moving, .. probed] : SitesOf(Observables)) : 0;
        var open = layout.Window(cut, layout.Cells);
        if (layout.IsRing && Reached(open).Any(cell => cell == 0 || cell == open.Cells - 1))
        {
            (layout, cut) = (layout.Folded(), 0);
            open = layout;
        }

        if (layout.MostWidth > MostWidth)
        {
            return false;
        }

        int[] cells = [.. Reached(open), .. probed.Select(open.CellOf)];
        if (cells.Length > 0 && !IsOtoc)
        {
            var (from, to) = (cells.Min(), cells.Max());
            bool IsOutside(int site) => open.CellOf(site) < from || open.CellOf(site) > to;
            (Observables, Probe) = Tails.Without(Observables, Probe, _problem.InitialState, IsOutside);
        }

        cells = [.. cells.Concat(SitesOf([.. Observables, Probe ?? 1]).Select(open.CellOf)).DefaultIfEmpty(0)];
        var first = Math.Min(cells.Min(), open.Cells - 2);
        (_whole, _offset, Window) = (layout, cut + first, open.Window(first, Math.Max(2, cells.Max() - first + 1)));
        Cone = ConeOf(Window, moving, Times[^1]);
        ProbeCone = At != 0 || IsSourceLocal ? ConeOf(Window, probed, Math.Abs(At) + (IsSourceLocal ? Times[^1] : 0)) : null;
        return true;

        int[] Reached(ChainLayout chain) => [.. Ends(chain, moving, Times[^1]), .. At == 0 ? [] : Ends(chain, probed, Math.Abs(At))];

        int[] Ends(ChainLayout chain, int[] sites, double time) =>
            ConeOf(chain, sites, time)?.Cells(time, Faintest) is var (from, to) ? [from, to] : [];
    }

    private int[] MovingSites(IEnumerable<PauliSum> sums) =>
        [.. sums.SelectMany(sum => sum.Terms, (_, term) => term.Operator).Distinct().SelectMany(_terms.MovingSites)];

    private LightCone? ConeOf(ChainLayout chain, int[] sites, double time) =>
        sites.Length == 0 ? null : new(_terms, chain, _peaks, (sites.Min(chain.CellOf), sites.Max(chain.CellOf)), (time, Faintest));

    /// <summary>The middle of the widest gap between some sites of a ring.</summary>
    private static int Farthest(ChainLayout ring, int[] sites)
    {
        int[] cells = [.. sites.Select(ring.CellOf).DefaultIfEmpty(0).Distinct().Order()];
        var (from, to) = cells.Zip([.. cells[1..], cells[0] + ring.Cells]).MaxBy(gap => gap.Second - gap.First);
        return (from + to + 1) / 2;
    }
}
