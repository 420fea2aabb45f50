using System.Numerics;
using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// Time-evolving block decimation as a method of reference. Each step either halves the Trotter step or raises the bond dimension,
/// whichever limits the trusted time.
/// </summary>
internal sealed class MatrixProducts(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    : IReferenceMethod
{
    /// <summary>What a result calls it.</summary>
    public const string MethodName = "matrix-product";

    private const int MostBond = 2048;
    private const double MostSteps = 1e7;

    // Once the curves are within the tolerance, the goal is this share of it, which is as far as a run asks.
    private const double GoalShare = 0.1;

    private const double FirstCutoff = 1e-8;
    private const double GrowthOfBond = 1.4;

    private ChainProblem? _chain;
    private ChainEvolution? _evolution;
    private Evolved? _best;
    private Comparison? _step;
    private Comparison[] _bonds = [];
    private Resolution? _next;

    public string Name => MethodName;

    public double NextSeconds { get; private set; } =
        ChainProblem.WhyNot(problem) is null ? ChainCost.OfLayout(problem, observables) : double.PositiveInfinity;

    public bool IsNextExact => false;

    public IReadOnlyList<ReferenceCurve>? Curves { get; private set; }

    public string? Obstacle { get; private set; } = ChainProblem.WhyNot(problem);

    /// <summary>Whether the step was last varied at a smaller bond dimension than the best evolution's, and is due again.</summary>
    private bool IsStepStale => _step is not null && _step.Fine != _best;

    /// <summary>The first step lays out the chain, and the second varies the Trotter step. Curves come with the third.</summary>
    public void Advance()
    {
        NextSeconds = double.PositiveInfinity;
        try
        {
            Obstacle = _chain is null ? LayOut() : _best is null ? Begin() : Refine();
        }
        catch (LimitExceededException limit) when (limit is not OutOfTimeException)
        {
            Obstacle = limit.Message;
        }
    }

    private string? LayOut()
    {
        (_chain, var obstacle) = ChainProblem.Of(problem, observables, times, control);
        if (_chain is null)
        {
            return obstacle;
        }

        if (_chain.Steps.Count(1) + (_chain.Forwards.Rates[0] * Math.Abs(_chain.At)) > MostSteps)
        {
            return Invariant($"Matrix products would need more than {MostSteps:0e0} steps for so long a time.");
        }

        _evolution = new ChainEvolution(_chain, control);
        NextSeconds = ChainCost.OfBeginning(_chain, (problem.State as ThermalState)?.Beta ?? 0);
        return null;
    }

    private string? Begin()
    {
        // An operator's entanglement grows about twice as fast as a state's. A density matrix has more of it than an observable.
        var end = _chain!.Steps.End;
        var heisenbergTime = !_chain.MayEvolveObservable ? 0 : _chain.IsPure ? end / 4 : _chain.IsSourceLocal ? end / 2 : end;
        _evolution!.Prepare();

        // With fewer vectors than a gate can add at once, two bond dimensions often leave out the very same ones.
        var bond = _chain.Algebra.Dimension(_chain.Window.MostWidth) switch { 2 => 6, 4 => 9, _ => 14 };
        _best = _evolution.Run(new Resolution(1, new(bond, FirstCutoff), heisenbergTime));
        _step = _chain.Steps.Count(1) == _chain.Steps.Count(0) && _chain.At == 0 ? null : CoarserStep(_best);
        return Plan(halvesStep: false);
    }

    private string? Refine()
    {
        var finer = _evolution!.Run(_next!);
        if (_next!.Grid > _best!.Resolution.Grid)
        {
            _step = new Comparison(_best, finer);
        }
        else
        {
            _step = IsStepStale ? CoarserStep(_best) : _step;
            _bonds = [.. _bonds.TakeLast(1), new Comparison(_best, finer)];
        }

        _best = finer;
        var errors = observables.Select((_, curve) => new ChainError(_chain!, curve, finer, _step, _bonds)).ToArray();
        Curves = [.. errors.Select(Curve)];
        if (Array.TrueForAll(errors, error => error.IsAtFloor))
        {
            return "Matrix products can come no closer, for their rounding.";
        }

        var worst = OverTime.Worst(Curves.Select(curve => curve.Error));
        var tolerance = problem.Tolerance ?? 0;
        var point = Math.Min(OverTime.CountWithin(worst, worst[^1] > tolerance ? tolerance : GoalShare * tolerance), times.Length - 1);
        var (ofStep, ofBond) = (errors.Max(error => error.OfStep[point]), errors.Max(error => error.OfBond[point]));
        return Plan(halvesStep: double.IsFinite(ofStep) && ofStep > ofBond);
    }

    private Comparison CoarserStep(Evolved fine) => new(_evolution!.Run(fine.Resolution with { Grid = fine.Resolution.Grid - 1 }), fine);

    /// <summary>Chooses the next evolution and models its cost, or says why there is none.</summary>
    private string? Plan(bool halvesStep)
    {
        var (grid, (bond, cutoff), _) = _best!.Resolution;
        var isCapped = _best.Source.IsCapped || _best.Observable.IsCapped;
        if (halvesStep)
        {
            _next = _best.Resolution with { Grid = grid + 1, Truncation = _best.Resolution.Truncation with { Cutoff = cutoff / 4 } };
            if (_chain!.Steps.Count(grid + 1) > MostSteps)
            {
                return Invariant($"Matrix products would need more than {MostSteps:0e0} steps to come closer.");
            }
        }
        else
        {
            var truncation = new Truncation((int)Math.Min(Math.Ceiling(GrowthOfBond * bond), MostBond), cutoff / (isCapped ? 3 : 10))
            {
                AlwaysKept = Math.Min(_best.Resolution.Truncation.AlwaysKept + 2, bond),
            };
            _next = new(grid, truncation, BalancedHeisenbergTime());
            if (isCapped ? bond == MostBond : cutoff < Truncation.Rounding)
            {
                return isCapped
                    ? Invariant($"Matrix products would need a bond dimension of more than {MostBond}.")
                    : "Matrix products can come no closer, for their rounding.";
            }
        }

        NextSeconds = ChainCost.OfNext(_chain!, _best, _next) + (IsStepStale && !halvesStep ? _best.Work.Seconds / 2 : 0);
        return null;
    }

    /// <summary>Gives more of the time to whichever of a pure state and the observable has lost less.</summary>
    private double BalancedHeisenbergTime()
    {
        const double Imbalance = 4;
        var (time, ofState, ofObservable) = (_best!.Resolution.HeisenbergTime, _best.Source.Weight, _best.Observable.Weight);
        return !_chain!.IsPure ? time
            : !_best.Source.IsCapped && _best.Observable.IsCapped ? time / 4
            : ofObservable > Imbalance * ofState ? time * Math.Max(0.5, Math.Pow(ofState / ofObservable, 0.1))
            : ofState > Imbalance * ofObservable ? Math.Min(1.15 * time, 0.4 * _chain.Steps.End)
            : time;
    }

    private ReferenceCurve Curve(ChainError error, int curve)
    {
        var values = Array.ConvertAll(times, time => _best!.Curves.At(curve, time).Value);
        var sites = Enumerable.Range(0, _chain!.Window.Cells).Sum(_chain.Window.Width);
        var parts = ExactSolver.Parts(values, problem.Correlator as TwoPointCorrelator);
        return new(parts, error.Total(Array.ConvertAll(values, Complex.Abs)), sites);
    }
}
