namespace QuantumShadow.Classical;

/// <summary>Asks for S(ω) = 2 Re ∫ exp(iωt - σ²t²/2) C(t) dt of a two-point correlator, from 0 to the last time.</summary>
/// <param name="From">The first frequency.</param>
/// <param name="To">The last frequency.</param>
/// <param name="Count">The number of frequencies, evenly spaced.</param>
public sealed record SpectrumOptions(double From, double To, int Count)
{
    /// <summary>σ, the standard deviation of each line; if null, 4 over the time up to which C is trusted.</summary>
    public double? Broadening { get; init; }

    /// <summary>
    /// For a profile, the wave vectors of C(q, t) = Σ exp(-iq·(x - x₀)) C(x, t), x₀ being the middle of B. With none, each curve has
    /// a spectrum of its own.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> WaveVectors { get; init; } = [];

    internal double[] Frequencies() =>
        [.. Enumerable.Range(0, Count).Select(k => k == 0 ? From : From + ((To - From) * k / (Count - 1)))];

    /// <summary>The step in time over which the integrand turns by at most about one radian.</summary>
    internal double LongestStep(Problem problem)
    {
        const double WidthsOfLine = 3;
        var damping = problem.Dissipation is { } noise ? 2 * (noise.Dephasing + noise.Depolarizing + noise.Decay) : 0;
        return 1 / (HighestFrequency(problem) + damping + Math.Max(Math.Abs(From), Math.Abs(To)) + (WidthsOfLine * (Broadening ?? 0)));
    }

    /// <summary>
    /// A term h turns a string at 2h. A(t) has little weight beyond the terms that turn one of its strings, or those on any two sites.
    /// </summary>
    private static double HighestFrequency(Problem problem)
    {
        var onSite = new double[problem.SiteCount + 1];
        foreach (var (coefficient, pauli) in problem.Hamiltonian.Span)
        {
            foreach (var (site, _) in pauli.Factors)
            {
                onSite[site] += coefficient.Magnitude;
            }
        }

        var longStrings = problem.Observables.Select(sum => sum.Strings().DefaultIfEmpty().MaxBy(pauli => pauli.Weight))
            .Where(pauli => pauli.Weight > 2);
        var onString = longStrings.Select(pauli =>
            problem.Hamiltonian.Terms.Where(term => !term.Operator.CommutesWith(pauli)).Sum(term => term.Coefficient.Magnitude));
        return 2 * onString.Append(2 * onSite.Max()).Max();
    }
}
