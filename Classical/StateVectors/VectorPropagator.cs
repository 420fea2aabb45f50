namespace QuantumShadow.Classical;

/// <summary>
/// exp(-iHt), up to a global phase, or exp(-Ht), up to a constant factor, on a state vector, by a Chebyshev series.
/// It shares no code with the evolution of shadow states, so that no slip can hide in both.
/// </summary>
internal sealed class VectorPropagator(ScaledHamiltonian hamiltonian, RunControl control)
{
    private const double Negligible = 1e-16;

    // Beyond this phase a series is restarted, so that its table of weights stays small.
    private const double LongestPhase = 1e4;

    // Adding to the targets is most of a large system's cost, so the terms of a series are kept and added several at a time.
    private const int MostTermsKept = 8;

    private readonly List<double[]> _terms = [];

    /// <summary>How many vectors it holds to serve a number of times from one series.</summary>
    public static int TermsKept(int times) => Math.Clamp(times, 2, MostTermsKept);

    /// <summary>Advances a vector in place.</summary>
    public void Advance(double[] vector, double time) => Advance(vector, [time], [vector]);

    /// <summary>Writes the vector at each time into a target, from one series. The vector may be one of the targets.</summary>
    public void Advance(double[] vector, ReadOnlySpan<double> times, double[][] targets)
    {
        while (_terms.Count < TermsKept(times.Length))
        {
            control.ThrowIfStopped();
            _terms.Add(LargeArray.Zeros<double>(hamiltonian.Length));
        }

        vector.CopyTo(_terms[0], 0);
        var phases = times.ToArray();
        foreach (ref var phase in phases.AsSpan())
        {
            phase *= hamiltonian.HalfWidth;
        }

        while (Math.Abs(phases[0]) > LongestPhase)
        {
            var leap = Math.CopySign(LongestPhase, phases[0]);
            Sum([Weights(leap)], targets);
            targets[0].CopyTo(_terms[0], 0);
            phases = Array.ConvertAll(phases, phase => phase - leap);
        }

        Sum(Array.ConvertAll(phases, Weights), targets);
    }

    /// <summary>The weights (2 - δ) J_k(x) or (2 - δ) I_k(-x) exp(-|x|), by Miller's recurrence.</summary>
    private double[] Weights(double phase)
    {
        var x = Math.Abs(phase);
        if (x < Negligible)
        {
            return [1];
        }

        var weights = new double[(int)(x + (15 * Math.Cbrt(x))) + 26];
        var sign = hamiltonian.RealTime ? -1 : 1;
        weights[^2] = 1;
        for (var k = weights.Length - 2; k > 0; k--)
        {
            weights[k - 1] = (2 * k / x * weights[k]) + (sign * weights[k + 1]);
            if (Math.Abs(weights[k - 1]) > 1e200)
            {
                VectorBlocks.Combine(1e-200, weights, 0, weights);
            }
        }

        // 1 = J_0 + 2 J_2 + 2 J_4 + ..., and exp(x) = I_0 + 2 I_1 + 2 I_2 + ...
        var total = weights[0] /= 2;
        for (var k = 1; k < weights.Length; k++)
        {
            total += hamiltonian.RealTime && k % 2 == 1 ? 0 : weights[k];
        }

        var (alternates, length) = (phase < 0 == hamiltonian.RealTime, 0);
        for (var k = 0; k < weights.Length; k++)
        {
            weights[k] /= alternates && k % 2 == 1 ? -total : total;
            length = Math.Abs(weights[k]) > Negligible ? k + 1 : length;
        }

        return weights[..Math.Max(1, length)];
    }

    /// <summary>Sums T_k(H) on the first term, with a factor (-i)^k in real time, which turns the recurrence's sign.</summary>
    private void Sum(double[][] weights, double[][] targets)
    {
        var (orders, half, kept) = (weights.Max(series => series.Length), hamiltonian.Length / 2, _terms.Count);

        // Under a real H, the terms from a real vector are real and imaginary in turn, and the other half of each is skipped.
        var alternates = hamiltonian is { RealTime: true, IsReal: true } && !_terms[0].AsSpan(half).ContainsAnyExcept(0);
        var order = 0;
        Action<int, int, Span<double>> step = (_, first, product) =>
        {
            for (var start = first; start < hamiltonian.Length; start += half)
            {
                if (order > 0 && !IsZero(order, start))
                {
                    Recur(start, product);
                }

                if (order % kept == kept - 1 || order == orders - 1)
                {
                    AddKeptTerms(start, product.Length);
                }
            }
        };
        for (; order < orders; order++)
        {
            VectorBlocks.ForEach(half, control, step);
        }

        bool IsZero(int k, int start) => alternates && k % 2 != start / half;

        void Recur(int start, Span<double> product)
        {
            hamiltonian.Apply(_terms[(order - 1) % kept], start, product);
            if (order > 1)
            {
                VectorBlocks.Combine(2, product, hamiltonian.RealTime ? 1 : -1, _terms[(order - 2) % kept].AsSpan(start));
            }

            product.CopyTo(_terms[order % kept].AsSpan(start));
        }

        void AddKeptTerms(int start, int length)
        {
            Span<double> ofKept = stackalloc double[kept];
            for (var target = 0; target < weights.Length; target++)
            {
                var sum = targets[target].AsSpan(start, length);
                if (order < kept)
                {
                    sum.Clear();
                }

                ofKept.Clear();
                for (var k = order - (order % kept); k <= order && k < weights[target].Length; k++)
                {
                    ofKept[k % kept] = IsZero(k, start) ? 0 : weights[target][k];
                }

                VectorBlocks.AddSeveral(sum, ofKept, _terms, start);
            }
        }
    }
}
