using System.Numerics;
using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>
/// Exact curves under drives and dissipation. A closed system in a pure state is a state vector. Any other is a density matrix,
/// held as a vector of twice the sites: its rows on the first half and its columns on the second.
/// </summary>
internal sealed class DrivenSolver
{
    /// <summary>The error, as a share of the observable's size, of a curve that is reported as exact.</summary>
    public const double ExactError = 1e-9;

    private const string Stage = "Exact solution";
    private const double MostRadians = 1e7;

    private readonly Dynamics _dynamics;
    private readonly Ensemble _state;
    private readonly int _sites;
    private readonly RunControl _control;
    private readonly bool _isDensity;
    private readonly int _qubits;

    // The generator is the sum of these, each times the factor of its part.
    private readonly VectorOperator[] _parts;
    private readonly double[] _sizes;

    public DrivenSolver(Dynamics dynamics, Ensemble state, int sites, RunControl control)
    {
        (_dynamics, _state, _sites, _control) = (dynamics, state, sites, control);
        _isDensity = state.Members > 1 || dynamics.Dissipation is not null;
        _qubits = Math.Max(VectorOperator.MinSites, (_isDensity ? 2 : 1) * sites);
        control.RequireMemory(
            2.0 * (Extrapolation.Vectors + 1) * sizeof(double) * Length,
            $"The exact solution, a {(_isDensity ? "density matrix" : "state vector")} of {sites} sites,",
            "Set checks.exact = false, or use fewer sites.");

        var generators = Array.ConvertAll(dynamics.Parts, Unitary);
        var jumps = dynamics.Dissipation?.AllJumps(sites) ?? [];
        generators[0] += new PauliSum(jumps.SelectMany(jump => Dissipator(jump).Terms));
        _parts = Array.ConvertAll(generators, Operator);
        _sizes = Array.ConvertAll(generators, generator => generator.Norm);
    }

    private int Length => 2 << _qubits;

    /// <exception cref="LimitExceededException">The system has too many sites, or does not fit in memory.</exception>
    public static DrivenSolver For(Dynamics dynamics, QuantumState state, RunControl control)
    {
        ExactSolver.RequireSmall(state.Sites, doubled: state.IsMixed || dynamics.Dissipation is not null);
        return new DrivenSolver(dynamics, state.Ensemble(control), state.Sites, control);
    }

    /// <summary>⟨A(t) B(t')⟩ for each observable A and each time t, or ⟨A(t)⟩ if there is no B.</summary>
    /// <param name="observables">The operators A.</param>
    /// <param name="times">Ascending, from 0 or later.</param>
    /// <param name="with">B.</param>
    /// <param name="error">The error allowed, as a share of an observable's size.</param>
    /// <param name="at">t', which in an open system must be 0.</param>
    public Complex[][] Curves(
        IReadOnlyList<PauliSum> observables, IReadOnlyList<double> times, PauliSum? with = null, double error = ExactError, double at = 0)
    {
        // Tr(A ρ) is ⟨1|A|ρ⟩, in which the bra stands still.
        var start = _isDensity ? Density() : Amplitudes();
        var integrator = new Extrapolation(Length, error / (times[^1] + (2 * at)), _control);
        var ket = with is null ? start : Acted(integrator, Operator(with), at, start);
        var bra = _isDensity ? Identity() : start;
        double[][] moving = _isDensity || with is null ? [ket] : [ket, bra];

        var measured = observables.Select(Operator).ToArray();
        var curves = Array.ConvertAll(measured, _ => new Complex[times.Count]);
        for (var point = 0; point < times.Count; point++)
        {
            foreach (var stretch in _dynamics.Stretches(point == 0 ? 0 : times[point - 1], times[point]))
            {
                Array.ForEach(moving, vector => Advance(integrator, vector, stretch));
            }

            for (var observable = 0; observable < measured.Length; observable++)
            {
                curves[observable][point] = measured[observable].Between(bra, ket, _control);
            }

            _control.Report(Stage, point + 1, times.Count);
        }

        return curves;
    }

    /// <summary>B(t') = U† B U on a state, or from the left on a density matrix.</summary>
    private double[] Acted(Extrapolation integrator, VectorOperator with, double at, double[] start)
    {
        var stretches = _dynamics.Stretches(0, at).ToList();
        var evolved = at == 0 ? start : [.. start];
        stretches.ForEach(stretch => Advance(integrator, evolved, stretch));
        var acted = with.Times(evolved, _control);
        stretches.Reverse();
        stretches.ForEach(stretch => Advance(integrator, acted, stretch, backwards: true));
        return acted;
    }

    /// <summary>Backwards, the variable of integration is -t.</summary>
    private void Advance(Extrapolation integrator, double[] vector, Stretch stretch, bool backwards = false)
    {
        var pace = 0.0;
        foreach (var (part, arc) in stretch.Arcs.Index())
        {
            pace += (_sizes[part] * arc.Peak(stretch.From, stretch.To)) + (arc.Oscillates ? Math.Abs(arc.Frequency) : 0);
        }

        if (pace * stretch.Length > MostRadians)
        {
            throw Refusal.Limit(
                "time.end", $"The exact solution needs over {MostRadians} steps. Lower time.end, or set checks.exact = false.");
        }

        var (first, last) = backwards ? (-stretch.To, -stretch.From) : (stretch.From, stretch.To);
        integrator.Advance(vector, first, last, Math.Min(stretch.Length, 2 / pace), (time, from, rate) =>
        {
            var factors = Array.ConvertAll(stretch.Arcs, arc => arc.At(backwards ? -time : time));
            VectorBlocks.ForEach(Length, _control, (_, offset, product) =>
            {
                var block = rate.AsSpan(offset, product.Length);
                _parts[0].Apply(from, offset, block);
                for (var part = 1; part < _parts.Length; part++)
                {
                    if (factors[part] != 0)
                    {
                        _parts[part].Apply(from, offset, product);
                        VectorBlocks.Combine(1, block, factors[part], product);
                    }
                }

                if (backwards)
                {
                    TensorPrimitives.Negate(block, block);
                }
            });
        });
    }

    private VectorOperator Operator(PauliSum sum) => new(sum.Span, 1, _qubits);

    /// <summary>-iHψ, or -i[H, ρ]. A constant in H only turns the global phase.</summary>
    private PauliSum Unitary(PauliSum hamiltonian)
    {
        var varying = new PauliSum(hamiltonian.Terms
            .Where(term => term.Operator.Weight > 0)
            .Select(term => term with { Coefficient = term.Coefficient.Real }));
        return -Complex.ImaginaryOne * (_isDensity ? varying - FromRight(varying) : varying);
    }

    /// <summary>L ρ L† - {L†L, ρ}/2.</summary>
    private PauliSum Dissipator(PauliSum jump)
    {
        var loss = jump.Adjoint() * jump;
        return (jump * FromRight(jump.Adjoint())) - (0.5 * (loss + FromRight(loss)));
    }

    /// <summary>ρ ↦ ρ A.</summary>
    private PauliSum FromRight(PauliSum sum) => ExactSolver.TransposedCopy(sum, _sites);

    private double[] Amplitudes()
    {
        var vector = new double[Length];
        _state.Write(0, vector.AsSpan(0, 1 << _sites), vector.AsSpan(Length / 2, 1 << _sites));
        return vector;
    }

    /// <summary>Σ |v⟩⟨v| over the state's members.</summary>
    private double[] Density()
    {
        var (density, size) = (new double[Length], 1 << _sites);
        for (var member = 0; member < _state.Members; member++)
        {
            _control.ThrowIfStopped();
            double[] real = new double[size], imaginary = new double[size];
            _state.Write(member, real, imaginary);
            for (var column = 0; column < size; column++)
            {
                if (real[column] != 0 || imaginary[column] != 0)
                {
                    var realPart = density.AsSpan(column * size, size);
                    var imaginaryPart = density.AsSpan((Length / 2) + (column * size), size);
                    VectorBlocks.Combine(1, realPart, real[column], real);
                    VectorBlocks.Combine(1, realPart, imaginary[column], imaginary);
                    VectorBlocks.Combine(1, imaginaryPart, real[column], imaginary);
                    VectorBlocks.Combine(1, imaginaryPart, -imaginary[column], real);
                }
            }
        }

        return density;
    }

    private double[] Identity()
    {
        var (identity, size) = (new double[Length], 1 << _sites);
        for (var row = 0; row < size; row++)
        {
            identity[row + (row * size)] = 1;
        }

        return identity;
    }
}
