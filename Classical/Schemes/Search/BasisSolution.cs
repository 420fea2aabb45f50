namespace QuantumShadow.Classical;

/// <summary>A solution on fixed bases.</summary>
/// <param name="study">The problem.</param>
/// <param name="bases">The bases.</param>
/// <param name="bounds">The scheme's rigorous bounds, for a reflecting edge.</param>
internal sealed class BasisSolution(Study study, Approximation bases, Func<Approximation, ErrorReport> bounds) : Solution
{
    private const double SecondsPerString = 4.5e-7;
    private const double SecondsPerEntry = 3e-10;
    private const double AbsorbingCost = 4;
    private const double DrivenCost = 16;

    // Choosing strings by their amplitudes, and judging them, costs more than their curves.
    private const double AmplitudesCost = 2.5;

    private double? _seconds;

    public Approximation Bases => bases;

    public override PruningOptions Options => bases.Options;

    public override double Threshold => bases.Origins().Max(system => system.Basis.Reached?.Threshold) ?? base.Threshold;

    public override Curve[] Curves => field ??= study.Measurement.Curves(bases, study.Times.All);

    public override CurveSignals[] Signals => field ??= study.Measurement.Signals(bases);

    public override IReadOnlyList<PrunedOperator> Systems => bases.Systems;

    public override IReadOnlyList<PrunedOperator> Partners => bases.Partners;

    public override PrunedOperator Largest => Systems.MaxBy(system => system.Dimension)!;

    public override int Strings => bases.Strings();

    public override double EffectiveSize => bases.Searched().Sum(system => (double)system.Basis.Count)
        / Math.Sqrt(Math.Max(1, bases.Searched().Sum(system => system.Basis.Graph.Roots.Length)));

    public override double Seconds => _seconds ??= bases.Searched().Sum(SecondsOf);

    /// <summary>The same strings with a reflecting edge.</summary>
    public BasisSolution Reflecting =>
        bases.Edge == BasisEdge.Reflecting ? this : field ??= new BasisSolution(study, bases.WithOtherEdge(), bounds);

    public override BasisSummary Summary(Range operators) => BasisSummary.Of([.. Systems.Take(operators)], study.Problem.Copies);

    /// <summary>A closed algebra is exact, and any basis is at time 0 unless a second operator has been evolved.</summary>
    public override double[] ProvedError(int curve)
    {
        var isClosed = Systems.Take(study.OperatorsOf(curve)).Concat(Partners).All(system => system.IsClosed());
        return isClosed
            ? study.StepErrors()
            : Array.ConvertAll(study.Times.All, time => time == 0 && Partners.Count == 0 ? 0 : double.PositiveInfinity);
    }

    /// <summary>The bounds are proved for a reflecting edge. An absorbing curve adds its distance from that one.</summary>
    public override ErrorReport Bounds()
    {
        if (bases.Edge == BasisEdge.Reflecting)
        {
            return bounds(bases);
        }

        var distance = study.Times.AsAsked(Less(Reflecting)[0].Size());
        return new ErrorReport { Bound = OverTime.Sum(Reflecting.Bounds().Bound!, distance) };
    }

    public override double[] Expectation(PrunedOperator system, QuantumState state, IReadOnlyList<double> times, RunControl control)
    {
        EvolvedOperator[] alone = [new(system.Operator, Observable: 0, IsImaginary: false)];
        return new LinearReadout([state], alone, control).Curves([system], bases.Edge, times)[0].Real;
    }

    private double SecondsOf(PrunedOperator system)
    {
        var costOfRadian = system.Basis.Graph.Dynamics is { OnlyDamps: false } ? DrivenCost
            : bases.Edge == BasisEdge.Absorbing ? AbsorbingCost
            : 1;
        var products = costOfRadian * system.Generator.NormBound * study.Problem.End;
        var seconds = (SecondsPerString * system.Basis.Count) + (SecondsPerEntry * products * system.Generator.NonZeros);
        return system.Basis.Reached is null ? seconds : AmplitudesCost * seconds;
    }
}
