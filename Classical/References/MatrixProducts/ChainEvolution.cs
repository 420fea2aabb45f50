using System.Numerics;
using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>How finely one evolution is done.</summary>
/// <param name="Grid">See <see cref="TimeSteps"/>.</param>
/// <param name="Truncation">What each bond keeps. Its cutoff also sets the edge of the light cones.</param>
/// <param name="HeisenbergTime">The part of the time in which the observable moves and the source stands still.</param>
internal sealed record Resolution(int Grid, Truncation Truncation, double HeisenbergTime);

/// <summary>What one evolution gave.</summary>
/// <param name="Resolution">How it was done.</param>
/// <param name="Curves">The curves.</param>
/// <param name="Work">Its cost.</param>
/// <param name="Source">The evolution of the state, or of what stands for it.</param>
/// <param name="Observable">The evolution of the observable.</param>
internal sealed record Evolved(Resolution Resolution, SampledCurves Curves, TrainWork Work, Losses Source, Losses Observable);

/// <summary>What the truncations of some trains have discarded; see <see cref="TrotterEvolver"/>.</summary>
internal readonly record struct Losses(double Weight, double Amplitude, double AmplitudeCut, bool IsCapped)
{
    public static Losses Of(params TrotterEvolver?[] evolvers) => evolvers.OfType<TrotterEvolver>().Aggregate(
        default(Losses),
        (sum, each) => new(
            sum.Weight + each.WeightLost,
            Math.Max(sum.Amplitude, each.AmplitudeLost),
            Math.Max(sum.AmplitudeCut, each.AmplitudeCut),
            sum.IsCapped || each.IsCapped));
}

/// <summary>
/// Evolves a problem on a chain. Entanglement grows with the time for which a train moves, so the source moves for one part
/// of the time and the observable for the rest: ⟨A(t)⟩ = Tr(A(t - t₁) ρ(t₁)).
/// </summary>
internal sealed class ChainEvolution(ChainProblem chain, RunControl control)
{
    // Once this much weight is lost the curves mean nothing, and later times are not worth their cost.
    private const double HopelessWeight = 0.5;

    // Reading an operator in a pure state costs the product of their bond dimensions more, so the operator's grows more slowly.
    private const double OperatorBondPower = 0.85;

    private static readonly (int, int) NoBonds = (0, -1);

    private readonly CellAlgebra _operators = new(chain.Window, isOperator: true);
    private TensorTrain? _state;
    private TensorTrain? _source;
    private TensorTrain? _identity;

    // The observables, and last the identity.
    private Sandwich Readings => field ??= new(
        chain.Observables.Append(1).Select<PauliSum, CellProduct[]>(chain.IsOtoc ? chain.Algebra.FromBothSides : chain.Algebra.FromLeft),
        chain.Window.Cells);

    /// <summary>Makes the trains from which every evolution starts.</summary>
    public void Prepare()
    {
        var work = new TrainWork(control);
        _state = chain.InitialState(work);
        _source = chain is { Probe: { } probe, At: 0 } ? _state.Times(chain.Algebra.FromLeft(probe), work) : _state;
        _identity = _operators.Identity(work);
    }

    public Evolved Run(Resolution resolution)
    {
        var (work, edge, end) = (new TrainWork(control), chain.Edge(resolution.Truncation), chain.Steps.End);
        var ket = Evolver(_source!);
        var bra = chain is { IsPure: true, Probe: not null } ? Evolver(_state!) : null;
        if (chain.At != 0)
        {
            ApplyProbeAtItsTime(ket, resolution, work);
        }

        TrotterEvolver? observable = null;
        var (observableTime, trace) = (0.0, Complex.Zero);
        List<Sample> samples = [Read(0)];
        foreach (var (step, isRead) in chain.Steps.Of(resolution.Grid))
        {
            if (IsObservablesTurn(step, observableTime, resolution.HeisenbergTime))
            {
                if (observable is null)
                {
                    (observable, trace) = (ObservableEvolver(resolution.Truncation, work), Values()[^1]);
                }

                observableTime += step.To - step.From;
                observable.Advance(step, Bonds(chain.Cone, observableTime, edge));
            }
            else
            {
                var bonds = SourceBonds(step.From - observableTime, step.To - observableTime, edge);
                ket.Advance(step, bonds);
                bra?.Advance(step, bonds);
            }

            if (Losses.Of(ket, bra, observable).Weight > HopelessWeight)
            {
                break;
            }

            if (isRead)
            {
                // A density matrix that has been truncated too far may have no trace left.
                if (Read(step.To) is var sample && !Array.TrueForAll(sample.Values, Complex.IsFinite))
                {
                    break;
                }

                samples.Add(sample);
                control.Report(
                    Invariant($"Matrix products of bond dimension {resolution.Truncation.MaxBond}"), (long)(100 * step.To / end), 100);
            }
        }

        return new(resolution, new SampledCurves(samples), work, Losses.Of(ket, bra), Losses.Of(observable));

        TrotterEvolver Evolver(TensorTrain start) => new(start.Copy(), chain.Forwards, resolution.Truncation, work)
        {
            KeepsNorm = chain.IsPure || chain.IsOtoc,
            Decays = chain.IsSourceLocal,
        };

        TensorTrain Bra() => chain.IsPure || chain.IsOtoc ? (bra ?? ket).Train : _identity!;

        Complex[] Values() => Readings.Values(Bra(), ket.Train, overLast: chain.Probe is null, work);

        Sample Read(double time)
        {
            Complex[] values = observable is null
                ? Values()[..^1]
                : [Reading(observable.Train, Bra(), ket.Train, work) + (trace * chain.Observables[0][PauliString.Identity])];
            return new(time, values, Losses.Of(ket, bra), Losses.Of(observable));
        }
    }

    private static (int First, int Last) Bonds(LightCone? cone, double time, double edge) =>
        cone?.Cells(time, edge) is var (first, last) ? (first, last - 1) : NoBonds;

    /// <summary>
    /// Two operators take turns, so that each has moved for half of every time. A pure state goes first, since reading an evolved
    /// observable in it is costly.
    /// </summary>
    private bool IsObservablesTurn(TrotterStep step, double observableTime, double heisenbergTime) => chain.IsSourceLocal
        ? observableTime < heisenbergTime * step.From / chain.Steps.End * (1 - 1e-9)
        : step.From >= (chain.Steps.End - heisenbergTime) * (1 - 1e-9);

    /// <summary>The bonds from which a signal can still reach an observable, and at which the source is no longer the identity.</summary>
    private (int First, int Last) SourceBonds(double from, double to, double edge)
    {
        var heard = Bonds(chain.Cone, chain.Steps.End - from, edge);
        var reached = chain.IsSourceLocal ? Bonds(chain.ProbeCone, Math.Abs(chain.At) + to, edge) : heard;
        return (Math.Max(heard.First, reached.First), Math.Min(heard.Last, reached.Last));
    }

    /// <summary>B(t') = U†(t') B U(t'), with the gates of B's cone.</summary>
    private void ApplyProbeAtItsTime(TrotterEvolver ket, Resolution resolution, TrainWork work)
    {
        var bonds = Bonds(chain.ProbeCone, Math.Abs(chain.At), chain.Edge(resolution.Truncation));
        foreach (var step in chain.IsSourceLocal ? [] : chain.Steps.Between(0, chain.At, resolution.Grid))
        {
            ket.Advance(step, bonds);
        }

        ket.Train = ket.Train.Times(chain.Algebra.FromLeft(chain.Probe!), work);
        foreach (var step in chain.Steps.Between(chain.At, 0, resolution.Grid))
        {
            ket.Advance(step, bonds);
        }
    }

    /// <summary>The train is A†, as a bra. It has no constant, which would hide the rest of its weight from the truncation.</summary>
    private TrotterEvolver ObservableEvolver(Truncation truncation, TrainWork work)
    {
        var varying = new PauliSum(chain.Observables[0].Adjoint().Terms.Where(term => term.Operator.Weight > 0));
        var bond = chain.IsPure ? (int)Math.Ceiling(Math.Pow(truncation.MaxBond, OperatorBondPower)) : truncation.MaxBond;
        var train = _identity!.Times(_operators.FromLeft(varying), work);
        return new(train, chain.Heisenberg, truncation with { MaxBond = bond }, work) { Decays = true };
    }

    private Complex Reading(TensorTrain adjoint, TensorTrain bra, TensorTrain ket, TrainWork work) => chain.IsPure
        ? Sandwich.Of(bra, cell => chain.Algebra.AdjointOnState(adjoint, cell), adjoint.LogNorm, ket, work)
        : Sandwich.Of(adjoint, _ => null, 0, ket, work);
}
