namespace QuantumShadow.Classical;

/// <summary>
/// Evolves a vector along its Lanczos chain, which grows until no amplitude reaches the far end. That takes as many products
/// as the true spectrum asks for, where a series needs a bound on it. The chain's vectors lose their orthogonality to
/// rounding, which does not harm an exponential, so only two are kept.
/// </summary>
internal static class LanczosEvolution
{
    private const double NegligibleAmplitude = 1e-13;
    private const int StepsBetweenChecks = 4;

    // The amplitude at the far end can pass through zero at one time, but not at these unrelated fractions of it as well.
    private static readonly double[] CheckedFractions = [1, 0.9613, 0.8317, 0.5772];

    /// <summary>Whether products with the matrix outweigh the work on the chain.</summary>
    public static bool Pays(SparseMatrix matrix, double time) =>
        matrix.NonZeros > 200.0 * Chebyshev.Terms(matrix.NormBound, time);

    /// <summary>Adds start · exp(Gt) probe to each probe's curve.</summary>
    public static void AddCurves(SparseMatrix matrix, Recurrence start, Probes probes, RunControl control)
    {
        // As many steps as the series has terms are always enough.
        var mostVectors = Chebyshev.Terms(matrix.NormBound, probes.LastTime);
        var overlaps = probes.NewTable(mostVectors);
        probes.Record(start, start.StartNorm, overlaps, 0);

        var time = probes.LastTime;
        var lanczos = new LanczosRecurrence(new LastTwoVectors(start, tolerance: NegligibleAmplitude / time));

        // About when amplitude first comes to the last vector: it crosses a link β at the speed 2β.
        var arrival = 0.0;
        for (var m = 1; m < mostVectors; m++)
        {
            control.Report("Evolving", (long)(1000 * Math.Min(1, arrival / time)), 1000);
            if (!lanczos.TryStep())
            {
                break;
            }

            var beta = lanczos.Beta(m);
            probes.Record(start, start.StartNorm / beta, overlaps, m);
            arrival += 1 / (2 * beta);
            if (arrival > time && m % StepsBetweenChecks == 0 && FarEndIsEmpty(lanczos.Links, time))
            {
                break;
            }
        }

        probes.AddSeries(Moments(lanczos.Links, overlaps, time), NormBound(lanczos.Links), control);
    }

    private static bool FarEndIsEmpty(ReadOnlySpan<double> links, double time)
    {
        var farEnd = new double[links.Length + 1];
        farEnd[^1] = 1;
        var moments = Moments(links, [farEnd], time)[0];
        foreach (var fraction in CheckedFractions)
        {
            var bessel = Bessel.Sequence(NormBound(links) * time * fraction);
            var amplitude = 0.0;
            for (var k = Math.Min(bessel.Length, moments.Length) - 1; k > 0; k--)
            {
                amplitude += 2 * bessel[k] * moments[k];
            }

            if (Math.Abs(amplitude) > NegligibleAmplitude)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The overlaps of vectors on the chain with the <see cref="Chebyshev"/> vectors of its first site.</summary>
    private static double[][] Moments(ReadOnlySpan<double> links, double[][] vectors, double time)
    {
        var bound = NormBound(links);
        var moments = new double[vectors.Length][];
        for (var v = 0; v < vectors.Length; v++)
        {
            moments[v] = new double[Chebyshev.Terms(bound, time)];
            moments[v][0] = vectors[v][0];
        }

        // u_k lies on the sites of k's parity, so one array holds it and u_(k-1).
        var u = new double[links.Length + 1];
        u[0] = 1;
        for (var k = 1; k < moments[0].Length; k++)
        {
            var factor = (k == 1 ? 1 : 2) / bound;
            var last = Math.Min(k, links.Length);
            for (var site = k % 2; site <= last; site += 2)
            {
                var fromAbove = site < links.Length ? links[site] * u[site + 1] : 0;
                var fromBelow = site > 0 ? links[site - 1] * u[site - 1] : 0;
                u[site] += factor * (fromAbove - fromBelow);
            }

            for (var v = 0; v < vectors.Length; v++)
            {
                var (vector, sum) = (vectors[v], 0.0);
                for (var site = k % 2; site <= last; site += 2)
                {
                    sum += vector[site] * u[site];
                }

                moments[v][k] = sum;
            }
        }

        return moments;
    }

    private static double NormBound(ReadOnlySpan<double> links)
    {
        var bound = 0.0;
        for (var k = 0; k < links.Length; k++)
        {
            bound = Math.Max(bound, links[k] + (k > 0 ? links[k - 1] : 0));
        }

        return bound;
    }

    /// <summary>Holds β_m K_m and β_(m-1) K_(m-1). The next product divides by the norms, which saves a pass.</summary>
    private sealed class LastTwoVectors(Recurrence vectors, double tolerance) : ILanczosVectors
    {
        private double _norm = 1;
        private double _previousNorm = 1;

        public double Tolerance => tolerance;

        public double FormRemainder(double ofProduct, double ofPrevious) =>
            vectors.Step(product: ofProduct / _norm, kept: ofPrevious / _previousNorm);

        public void AppendRemainder(double norm)
        {
            _previousNorm = _norm;
            _norm = norm;
        }
    }
}
