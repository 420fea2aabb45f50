using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Carries an ensemble of state vectors through time under one Hamiltonian, and measures operators on the way.</summary>
internal sealed class ExactEvolution
{
    /// <summary>One series serves several times, which halves the work at the price of a vector for each.</summary>
    public const int MostTimesPerSeries = 16;

    public const double MaxPhase = 1e7;

    private const string Stage = "Exact solution";
    private const long SpareBytes = 1L << 30;
    private const int EnsembleChunks = 16;

    private readonly int _sites;
    private readonly int _paddedSites;
    private readonly bool _swapsXAndZ;
    private readonly PauliSum _hamiltonian;
    private readonly RunControl _control;

    public ExactEvolution(PauliSum hamiltonian, int sites, RunControl control)
    {
        (_sites, _paddedSites, _control) = (sites, Math.Max(sites, VectorOperator.MinSites), control);

        // Diagonal terms cost one pass together, so work in the eigenbasis of X if that leaves fewer of the others.
        var excess = 0;
        foreach (var term in hamiltonian.Span)
        {
            var pauli = new BitPauli(term.Operator.Packed);
            excess += (pauli.Signs == 0 ? 1 : 0) - (pauli.Flips == 0 ? 1 : 0);
        }

        _swapsXAndZ = excess > 0;
        _hamiltonian = InFrame(hamiltonian);
    }

    /// <summary>⟨A(t) B(at)⟩ for each observable A and each time t, or ⟨A(t)⟩ if there is no B.</summary>
    public Complex[][] Curves(
        IReadOnlyList<PauliSum> observables, Ensemble state, IReadOnlyList<double> times, TwoPointCorrelator? correlator)
    {
        var vectorBytes = 16L << _paddedSites;
        var tracks = correlator is null ? 1 : 2;
        var window = (int)Math.Clamp(SpareBytes / (tracks * vectorBytes), 1, Math.Clamp(times.Count, 1, MostTimesPerSeries));
        var chunks = Math.Min(state.Members, EnsembleChunks);
        _control.RequireMemory(
            ((tracks * (window + 1)) + VectorPropagator.TermsKept(window) - 0.5) * vectorBytes
                * Math.Min(chunks, _control.Threads),
            $"The exact solution, a state vector of {_sites} qubits,",
            "Set checks.exact = false, or use fewer sites.");

        var hamiltonian = new ScaledHamiltonian(_hamiltonian, _paddedSites, realTime: true);
        if (hamiltonian.HalfWidth * (times.Select(Math.Abs).DefaultIfEmpty().Max() + Math.Abs(correlator?.At ?? 0)) > MaxPhase)
        {
            throw Refusal.Limit(
                "time.end", $"The exact solution needs over {MaxPhase} steps. Lower time.end, or set checks.exact = false.");
        }

        var measured = observables.Select(Operator).ToArray();
        var with = correlator is null ? null : Operator(correlator.With);
        var parts = new Complex[chunks][][];
        long done = 0;
        _control.ForEach(chunks, chunk =>
        {
            var curves = parts[chunk] = Table<Complex>(measured.Length, times.Count);
            var propagator = new VectorPropagator(hamiltonian, _control);
            var bras = Table<double>(window, hamiltonian.Length);
            var kets = with is null ? bras : Table<double>(window, hamiltonian.Length);
            for (var member = chunk; member < state.Members; member += chunks)
            {
                Load(state, member, bras[^1]);
                var now = correlator?.At ?? 0;
                if (now != 0)
                {
                    propagator.Advance(bras[^1], now);
                }

                kets[^1] = with?.Times(bras[^1], _control) ?? bras[^1];
                for (var first = 0; first < times.Count; first += window)
                {
                    var delays = new double[Math.Min(window, times.Count - first)];
                    for (var k = 0; k < delays.Length; k++)
                    {
                        delays[k] = times[first + k] - now;
                    }

                    now = times[first + delays.Length - 1];
                    propagator.Advance(bras[^1], delays, bras);
                    if (with is not null)
                    {
                        propagator.Advance(kets[^1], delays, kets);
                    }

                    for (var k = 0; k < delays.Length * measured.Length; k++)
                    {
                        var (time, observable) = Math.DivRem(k, measured.Length);
                        curves[observable][first + time] += measured[observable].Between(bras[time], kets[time], _control);
                    }

                    _control.Report(Stage, Interlocked.Add(ref done, delays.Length), (long)state.Members * times.Count);
                }
            }
        });

        return parts.Aggregate((total, part) => [.. total.Zip(part, (a, b) => a.Zip(b, Complex.Add).ToArray())]);
    }

    private T[][] Table<T>(int rows, int length)
        where T : unmanaged
    {
        var table = new T[rows][];
        for (var row = 0; row < rows; row++)
        {
            _control.ThrowIfStopped();
            table[row] = LargeArray.Zeros<T>(length);
        }

        return table;
    }

    private VectorOperator Operator(PauliSum sum) => new(InFrame(sum).Span, 1, _paddedSites);

    private void Load(Ensemble state, int member, double[] vector)
    {
        Array.Clear(vector);
        Span<double> real = vector.AsSpan(0, 1 << _sites), imaginary = vector.AsSpan(vector.Length / 2, 1 << _sites);
        state.Write(member, real, imaginary);
        if (_swapsXAndZ)
        {
            VectorBlocks.Hadamard(real);
            VectorBlocks.Hadamard(imaginary);
            VectorBlocks.Combine(Math.Pow(2, -_sites / 2.0), vector, 0, vector);
        }
    }

    /// <summary>The operator after a Hadamard gate on every site, if that is the frame: X ↔ Z and Y → -Y.</summary>
    private PauliSum InFrame(PauliSum sum)
    {
        if (!_swapsXAndZ)
        {
            return sum;
        }

        var terms = new List<PauliTerm>(sum.Terms.Count);
        foreach (var term in sum.Span)
        {
            var (factors, coefficient) = (term.Operator.Packed.ToArray(), term.Coefficient);
            foreach (ref var factor in factors.AsSpan())
            {
                (factor, coefficient) = Factor.Letter(factor) == Pauli.Y ? (factor, -coefficient) : (factor ^ 3, coefficient);
            }

            terms.Add(new PauliTerm(coefficient, PauliString.FromPacked(factors)));
        }

        return new PauliSum(terms);
    }
}
