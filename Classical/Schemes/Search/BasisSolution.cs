namespace QuantumShadow.Classical;

/// <summary>A solution on fixed bases.</summary>
/// <param name="study">The problem.</param>
/// <param name="bases">The bases.</param>
/// <param name="bounds">The scheme's rigorous bounds, for a reflecting edge.</param>
internal sealed class BasisSolution(Study study, Approximation bases, Func<Approximation, ErrorReport> bounds) : Solution
{
    private const double SecondsPerString = 3e-7;
    private const double SecondsPerEntry = 2e-10;
    private const double AbsorbingCost = 4;
    private const double DrivenCost = 16;

    public Approximation Bases => bases;

    public override PruningOptions Options => bases.Options;

    public override double Threshold => bases.Origins().Max(system => system.Basis.Reached?.Threshold) ?? base.Threshold;

    public override Curve[] Curves => study.Curves.Of(bases);

    public override CurveSignals[] Signals => field ??= study.Measurement.Signals(bases);

    public override IReadOnlyList<PrunedOperator> Systems => bases.Systems;

    public override IReadOnlyList<PrunedOperator> Partners => bases.Partners;

    public override PrunedOperator Largest => Systems.MaxBy(system => system.Dimension)!;

    public override int Strings => bases.Strings();

    public override double Seconds => bases.Origins().Sum(SecondsOf);

    public override BasisSummary Summary(Range operators) => BasisSummary.Of([.. Systems.Take(operators)], study.Problem.Copies);

    /// <summary>The bounds are proved for a reflecting edge. An absorbing curve adds its distance from that one.</summary>
    public override ErrorReport Bounds()
    {
        if (bases.Edge == BasisEdge.Reflecting)
        {
            return bounds(bases);
        }

        var reflecting = bases.WithOtherEdge();
        var distance = study.Times.AsAsked(study.Curves.Difference(bases, reflecting)[0].Size());
        return new ErrorReport { Bound = OverTime.Sum(bounds(reflecting).Bound!, distance) };
    }

    public override double[] Expectation(PrunedOperator system, QuantumState state, IReadOnlyList<double> times, RunControl control)
    {
        EvolvedOperator[] alone = [new(system.Basis.Graph.Observable, Observable: 0, IsImaginary: false)];
        return new LinearReadout([state], alone, control).Curves([system], bases.Edge, times)[0].Real;
    }

    private double SecondsOf(PrunedOperator system)
    {
        var costOfRadian = system.Basis.Graph.Dynamics is { OnlyDamps: false } ? DrivenCost
            : bases.Edge == BasisEdge.Absorbing ? AbsorbingCost
            : 1;
        var products = costOfRadian * system.Generator.NormBound * study.Problem.End;
        return (SecondsPerString * system.Basis.Count) + (SecondsPerEntry * products * system.Generator.NonZeros);
    }
}
