namespace QuantumShadow.Classical;

/// <summary>
/// A closed system whose terms commute within each stretch of time, which makes it a circuit of Pauli rotations.
/// </summary>
internal sealed class GateCircuit
{
    // Times whose places in the period differ by less than this share of the time are a whole number of periods apart.
    private const double Rounding = 1e-13;

    private readonly Dynamics _dynamics;
    private readonly Dictionary<string, GateLayer?> _layers = [];

    // The period that all drives share, if there is one.
    private readonly double? _period;

    private GateCircuit(Dynamics dynamics)
    {
        _dynamics = dynamics;
        double?[] periods = [.. dynamics.Drives.Select(drive => (drive.Waveform as PulseWave)?.Period).Distinct()];
        _period = periods is [var shared] ? shared : null;
    }

    /// <summary>The circuit up to a time; null if the dynamics are not one.</summary>
    public static GateCircuit? Of(Dynamics? dynamics, double end)
    {
        if (dynamics is not { Dissipation: null } || end <= 0)
        {
            return null;
        }

        var circuit = new GateCircuit(dynamics);
        return dynamics.Stretches(0, end).All(stretch => circuit.Find(stretch) is not null) ? circuit : null;
    }

    /// <summary>The layers between two times, the latest first, which is how they act on an operator.</summary>
    public IEnumerable<(GateLayer Layer, Stretch Stretch)> Backwards(double from, double to) =>
        _dynamics.Stretches(from, to).Reverse().Select(stretch => (_layers[Name(stretch)]!, stretch));

    /// <summary>
    /// The numbers of some ascending times, in groups that lie whole periods apart, each with the span from time 0 that takes an
    /// operator there from the time before. Since U(t + period) = U(t) U(period), one pass of the operator serves a group.
    /// </summary>
    public IEnumerable<(int Point, double Span)[]> Passes(IReadOnlyList<double> times)
    {
        var points = Enumerable.Range(0, times.Count);
        if (_period is not { } period)
        {
            return points.Select(point => new[] { (point, times[point]) });
        }

        var slack = Rounding * times[^1];
        double Phase(int point) => (times[point] + slack) % period;
        var passes = new List<List<int>>();
        foreach (var point in points.OrderBy(Phase))
        {
            if (passes.Count == 0 || Phase(point) - Phase(passes[^1][0]) > slack)
            {
                passes.Add([]);
            }

            passes[^1].Add(point);
        }

        passes.ForEach(pass => pass.Sort());
        double Periods(int from, int to) => period * Math.Round((times[to] - times[from]) / period);
        return passes.Select(
            pass => pass.Select((point, k) => (point, k == 0 ? times[point] : Periods(pass[k - 1], point))).ToArray());
    }

    private static IEnumerable<int> PartsOn(Stretch stretch) =>
        Enumerable.Range(0, stretch.Arcs.Length).Where(part => !stretch.Arcs[part].IsZero);

    private static string Name(Stretch stretch) => string.Join(' ', PartsOn(stretch));

    private GateLayer? Find(Stretch stretch) => _layers.TryGetValue(Name(stretch), out var known)
        ? known
        : _layers[Name(stretch)] = GateLayer.Of(_dynamics, PartsOn(stretch));
}
