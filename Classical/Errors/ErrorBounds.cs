namespace QuantumShadow.Classical;

/// <summary>
/// Rigorous bounds. The pruned operator obeys Heisenberg's equation but for what leaks out of the basis, and exact evolution
/// keeps norms, so the error is at most the integral of the leak's norm.
/// </summary>
internal sealed class ErrorBounds(Problem problem, Measurement measurement, SampledTimes times, RunControl control)
{
    // An allowance for rounding in the curve itself, for each radian of the fastest phase.
    private const double Rounding = 1e-12;

    private readonly double[] _times = [.. problem.Times];

    /// <summary>The bounds of a basis, given the leak and the paper's a priori bound of each of its operators.</summary>
    public ErrorReport Of(Approximation approximation, Func<PrunedOperator, ILeak> leak, Func<PrunedOperator, double[]>? aPriori)
    {
        var (spectral, hilbertSchmidt) = Integrals(approximation, leak);
        var ofPartner = PartnerError(approximation.Partners, leak);
        var size = times.AsAsked(measurement.Curves(approximation, times.All)[0].Size());
        var bound = new double[_times.Length];
        for (var point = 0; point < bound.Length; point++)
        {
            var fromLeak = measurement.Bound(new OperatorError(spectral[point], hilbertSchmidt[point]), ofPartner);
            var trivial = measurement.Limit + size[point];
            bound[point] = double.MinNumber(fromLeak, trivial);
        }

        return new ErrorReport
        {
            Bound = bound,
            OperatorBound = Capped(hilbertSchmidt),
            APriori = aPriori is null ? null : Finite(approximation.Total(_times.Length, aPriori)),
        };
    }

    /// <summary>The integrals of the leak's two norms, summed over the observable's operators.</summary>
    public LeakIntegral Integrals(Approximation approximation, Func<PrunedOperator, ILeak> leak)
    {
        var both = approximation.Total(2 * _times.Length, system =>
        {
            var (one, two) = Integral(system, leak(system), _times, control);
            return [.. one, .. two];
        });
        return new LeakIntegral(both[.._times.Length], both[_times.Length..]);
    }

    /// <summary>The true and the pruned operator have the same norm, so they differ by at most twice that.</summary>
    public double[] Capped(double[] bounds)
    {
        var observable = problem.Observable;
        var most = 2 * (problem.Split ? Norms.SumOfSizes(observable, withConstant: false) : Norms.OfVaryingPart(observable));
        return Array.ConvertAll(bounds, bound => Math.Min(bound, most));
    }

    public static double[] Finite(double[] bounds) => Array.ConvertAll(bounds, bound => Math.Min(bound, double.MaxValue));

    private static LeakIntegral Integral(PrunedOperator system, ILeak leak, double[] times, RunControl control)
    {
        var size = Norms.SumOfSizes(system.Basis.Graph.Observable);
        var caps = (4 * size, 2 * system.Observable.Norm);
        var integral = LeakIntegral.Of(system.Generator, system.Coordinates(), leak, times, caps, control);
        var rounding = Array.ConvertAll(times, time => Rounding * size * (1 + (system.Generator.NormBound * Math.Abs(time))));
        return new LeakIntegral(OverTime.Sum(integral.One, rounding), OverTime.Sum(integral.Two, rounding));
    }

    private OperatorError PartnerError(IReadOnlyList<PrunedOperator> partners, Func<PrunedOperator, ILeak> leak)
    {
        if (problem.Correlator is not TwoPointCorrelator correlator)
        {
            return default;
        }

        var integrals = partners.Select(partner => Integral(partner, leak(partner), [correlator.At], control)).ToList();
        return new OperatorError(integrals.Sum(integral => integral.One[0]), integrals.Sum(integral => integral.Two[0]));
    }
}
