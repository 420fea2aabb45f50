namespace QuantumShadow.Classical;

/// <summary>Compiles a closed system to gates, if the terms that act together in each stretch of time commute.</summary>
internal sealed class Pulses
{
    // Times whose places in the period differ by less than this share of the time are a whole number of periods apart.
    private const double Rounding = 1e-13;

    private readonly Dynamics _dynamics;

    // The terms of each set of parts of H(t) that are on together; null if two of them do not commute.
    private readonly Dictionary<string, TermIndex?> _axes = [];

    private Pulses(Dynamics dynamics) => _dynamics = dynamics;

    /// <summary>Null if the dynamics are no circuit up to this time.</summary>
    public static Pulses? Of(Dynamics? dynamics, double end)
    {
        if (dynamics is not { Dissipation: null } || end <= 0)
        {
            return null;
        }

        var pulses = new Pulses(dynamics);
        return dynamics.Stretches(0, end).All(stretch => pulses.Axes(stretch) is not null) ? pulses : null;
    }

    /// <summary>The gates up to each of some ascending times.</summary>
    public GateCircuit Compile(IReadOnlyList<double> times, RunControl control)
    {
        var layers = new Dictionary<(double From, double To), GateLayer>();
        var bytes = 0.0;
        return new([.. Passes(times).Select(pass => Array.ConvertAll(pass, step => new GateStep(step.Point, Layers(step.Span))))]);

        GateLayer[] Layers(double span)
        {
            control.Report("Listing the gates", layers.Count);
            control.RequireMemory(bytes, "The list of gates", "Shorten time.end, or use a larger time.step.");
            return [.. _dynamics.Stretches(0, span).Select(Layer)];
        }

        GateLayer Layer(Stretch stretch)
        {
            bytes += IntPtr.Size;
            if (!layers.TryGetValue((stretch.From, stretch.To), out var layer))
            {
                var axes = Axes(stretch) ?? throw Refusal.Invalid(
                    "time", $"After t = {stretch.From} the drives do not commute, so they are no gates. Run the problem to that time.");
                layers[(stretch.From, stretch.To)] = layer = new GateLayer(axes, Angles(axes, stretch));
                bytes += sizeof(double) * axes.Count;
            }

            return layer;
        }
    }

    /// <summary>A term c(t) T turns by 2 ∫ c dt.</summary>
    private double[] Angles(TermIndex axes, Stretch stretch)
    {
        var areas = Array.ConvertAll(stretch.Arcs, arc => arc.Area(stretch.From, stretch.To));
        var angles = new double[axes.Count];
        for (var term = 0; term < angles.Length; term++)
        {
            angles[term] = 2 * _dynamics.Shares[axes[term]].Sum(share => share.Coefficient * areas[share.Part]);
        }

        return angles;
    }

    /// <summary>
    /// The times in groups that lie whole periods apart, each with the span from time 0 that takes an operator there from the
    /// time before. Since U(t + period) = U(t) U(period), one pass of the operator serves a group.
    /// </summary>
    private IEnumerable<(int Point, double Span)[]> Passes(IReadOnlyList<double> times)
    {
        var points = Enumerable.Range(0, times.Count);
        if (_dynamics.Drives.Select(drive => (drive.Waveform as PulseWave)?.Period).Distinct().ToArray() is not [{ } period])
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

    private TermIndex? Axes(Stretch stretch)
    {
        var parts = Enumerable.Range(0, stretch.Arcs.Length).Where(part => !stretch.Arcs[part].IsZero).ToArray();
        var name = string.Join(' ', parts);
        if (!_axes.TryGetValue(name, out var known))
        {
            var axes = new TermIndex(new PauliSum(
                parts.SelectMany(part => _dynamics.Parts[part].Terms, (_, term) => term with { Coefficient = 1 })));
            int[] buffer = [];
            var commute = Enumerable.Range(0, axes.Count).All(term => axes.Anticommuting(axes[term].Packed, axes.All, ref buffer).IsEmpty);
            _axes[name] = known = commute ? axes : null;
        }

        return known;
    }
}
