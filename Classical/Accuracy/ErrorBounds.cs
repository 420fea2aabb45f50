namespace QuantumShadow.Classical;

/// <summary>
/// Rigorous bounds. The pruned operator obeys Heisenberg's equation but for what leaks out of the basis, and exact evolution
/// keeps norms, so the error is at most the integral of the leak's norm.
/// </summary>
internal sealed class ErrorBounds(Problem problem, Sampler sampler, RunControl control)
{
    // An allowance for rounding in the curve itself, for each radian of the fastest phase.
    private const double Rounding = 1e-12;

    private readonly double[] _times = [.. problem.Times];

    public ErrorReport AddTo(ErrorReport report, Approximation approximation)
    {
        var scheme = approximation.Options.Scheme;
        var firstStage = scheme == PruningScheme.Hybrid ? approximation.OnStrings(control) : approximation;
        var (spectral, hilbertSchmidt) = Total(firstStage);
        var ofPartner = firstStage.Partner is { } partner
            && Integral(partner, [((TwoPointCorrelator)problem.Correlator!).At]) is var integral
            ? new OperatorError(integral.One[0], integral.Two[0])
            : default;

        // A hybrid curve's distance from the curve of its strings is known, and needs no bound.
        var curves = sampler.Curves(firstStage);
        var secondStage = sampler.AsAsked(Curve.Distance(sampler.Curves(approximation), curves));
        var size = sampler.AsAsked(Curve.Distance(curves, Array.ConvertAll(curves, part => new double[part.Length])));
        var bound = _times.Select((_, point) => secondStage[point] + double.MinNumber(
            sampler.Measurement.Bound(new OperatorError(spectral[point], hilbertSchmidt[point]), ofPartner),
            sampler.Measurement.Limit + size[point]));

        var residual = scheme switch
        {
            PruningScheme.Pauli => null,
            PruningScheme.Krylov => hilbertSchmidt,
            _ => Total(approximation).Two,
        };
        var ofOperator = scheme == PruningScheme.Hybrid ? Curve.Sum(hilbertSchmidt, residual!) : hilbertSchmidt;
        var aPriori = approximation.Total(
            _times.Length, system => PaperBounds.Of(system, approximation.Options, _times, control));
        return report with
        {
            Bound = [.. bound],
            OperatorBound = Capped(ofOperator),
            KrylovResidual = residual is null ? null : Capped(residual),
            APriori = Array.ConvertAll(aPriori, value => Math.Min(value, double.MaxValue)),
        };
    }

    /// <summary>The true and the pruned operator have the same norm, so they differ by at most twice that.</summary>
    private double[] Capped(double[] bounds)
    {
        var observable = problem.Observable;
        var most = 2 * (problem.Split ? Norms.SumOfSizes(observable, withConstant: false) : Norms.OfVaryingPart(observable));
        return Array.ConvertAll(bounds, bound => Math.Min(bound, most));
    }

    private (double[] One, double[] Two) Total(Approximation approximation)
    {
        var both = approximation.Total(
            2 * _times.Length, system => Integral(system, _times) is var (one, two) ? [.. one, .. two] : []);
        return (both[.._times.Length], both[_times.Length..]);
    }

    private LeakIntegral Integral(ShadowSystem system, double[] times)
    {
        ILeak leak = system.Krylov is null ? new StringLeak(system.Basis, control) : new ChainLeak(system);
        var size = Norms.SumOfSizes(system.Basis.Graph.Observable);
        var integral = LeakIntegral.Of(
            system.Generator, system.Coordinates(), leak, times, (4 * size, 2 * system.Observable.Norm), control);
        var rounding = Array.ConvertAll(times, time => Rounding * size * (1 + (system.Generator.NormBound * Math.Abs(time))));
        return new LeakIntegral(Curve.Sum(integral.One, rounding), Curve.Sum(integral.Two, rounding));
    }
}
