namespace QuantumShadow.Classical;

/// <summary>Two evolutions that differ in one respect.</summary>
internal sealed record Comparison(Evolved Coarse, Evolved Fine)
{
    public double[] Distance(int curve, double[] times) => Coarse.Curves.Distance(Fine.Curves, curve, times);
}

/// <summary>
/// The error of one curve of an evolution, up to each time, by its causes. The factors were fitted to the seeds 0 to 207 of the
/// survey of chains, and 500 to 619 of the survey of runs.
/// </summary>
internal sealed class ChainError
{
    // A fourth-order step that is halved leaves a fifteenth of the change. The coarsest step may not be so regular.
    private const double OfStepChange = 0.12;

    // The discarded amplitude falls by a factor ρ from one bond dimension to the next. If the changes fall on at that rate, those
    // to come add up to ρ/(1 - ρ) of the last. The other factors allow for a curve that converges more slowly than its train.
    private const double SlowestRate = 0.85;
    private const double OfSeries = 0.8;
    private const double OfLastChange = 0.12;
    private const double OfRootOfRate = 0.45;
    private const double OfEarlierChange = 0.03;

    // The first change has none before it, and the smallest bond dimensions are the least regular.
    private const double OfFirstChange = 0.25;
    private const double OfFirstAmplitude = 0.004;

    // Beyond this share of the most that the curve can be, differences say nothing about the error.
    private const double Meaningless = 0.1;
    private const double Rounding = 1e-7;

    private readonly double _limit;
    private readonly double _floor;

    /// <summary>Compares the evolutions.</summary>
    /// <param name="chain">The problem.</param>
    /// <param name="curve">Which of its curves.</param>
    /// <param name="best">The finest evolution.</param>
    /// <param name="step">The last halving of the step; null if every step is exact.</param>
    /// <param name="bonds">The last rise of the bond dimension, after the one before it if there was one.</param>
    public ChainError(ChainProblem chain, int curve, Evolved best, Comparison? step, Comparison[] bonds)
    {
        var times = chain.Times;
        _limit = chain.Limits[curve];
        _floor = _limit * (chain.StateError + Rounding);

        var interpolation = OverTime.Worst([Array.ConvertAll(times, time => best.Curves.At(curve, time).Error)]);
        var stepChange = step?.Distance(curve, times) ?? new double[times.Length];
        OfStep = [.. stepChange.Select((change, point) => interpolation[point] + (OfStepChange * change))];

        var (last, earlier) = (bonds[^1].Distance(curve, times), bonds[0].Distance(curve, times));
        var norm = Math.Pow(chain.Observables[curve].Norm * (chain.Probe?.Norm ?? 1), chain.IsOtoc ? 2 : 1);
        var outsideCones = _limit * chain.ConeError(best.Resolution.Truncation);
        OfBond = [.. times.Select((time, point) =>
        {
            var (fine, coarse) = (bonds[^1].Fine.Curves.Until(time), bonds[^1].Coarse.Curves.Until(time));
            var rate = coarse.WeightLost > 0 ? Math.Min(SlowestRate, Math.Sqrt(fine.WeightLost / coarse.WeightLost)) : 0;
            var changes = (last[point] * ((OfSeries * rate / (1 - rate)) + OfLastChange + (OfRootOfRate * Math.Sqrt(rate))))
                + (OfEarlierChange * rate * Math.Min(earlier[point], Meaningless * _limit));
            var ofFirst = bonds.Length > 1 ? 0
                : (OfFirstChange * last[point]) + (OfFirstAmplitude * norm * Math.Max(fine.Source.Amplitude, fine.Observable.Amplitude));
            return changes + ofFirst + (norm * OfLosses(best.Curves.Until(time), chain)) + outsideCones;
        })];
    }

    /// <summary>What a shorter step would lessen.</summary>
    public double[] OfStep { get; }

    /// <summary>What a larger bond dimension, a lower cutoff and a wider light cone would lessen.</summary>
    public double[] OfBond { get; }

    /// <summary>Whether no finer evolution could lessen it much.</summary>
    public bool IsAtFloor => OfStep[^1] + OfBond[^1] <= _floor;

    /// <summary>The whole error of a curve with these sizes. Where it is not known, it is the most that it could be.</summary>
    public double[] Total(double[] sizes)
    {
        var sums = OverTime.Sum(OfStep, OfBond).Select(sum => sum + _floor);
        return OverTime.Worst([[.. sums.Zip(sizes, (sum, size) => sum <= Meaningless * _limit ? sum : _limit + size)]]);
    }

    /// <summary>
    /// Two evolutions may discard the same vectors, so what was discarded also counts by itself. It counts least in a pure
    /// state, and between two operators that have both spread. It counts most where the curve is linear in a train whose 2-norm
    /// says little of it: a nearly pure density matrix, or an observable that is read in a pure state.
    /// </summary>
    private static double OfLosses(Sample sample, ChainProblem chain)
    {
        var (weight, source, observable, cut) = chain switch
        {
            { IsPure: true } => (0.75, 0.004, 0.15, 0.006),
            { IsSourceLocal: true } => (0.2, 0.004, 0.004, 0.002),
            { IsThermal: true } => (0.15, 0.06, 0.03, 0.03),
            _ => (0.15, 0.5, 0.05, 0.2),
        };
        return (weight * sample.WeightLost)
            + Math.Max(source * sample.Source.Amplitude, observable * sample.Observable.Amplitude)
            + (cut * Math.Max(sample.Source.AmplitudeCut, sample.Observable.AmplitudeCut));
    }
}
