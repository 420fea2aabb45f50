namespace QuantumShadow.Classical;

/// <summary>
/// Compiles a closed system to gates, if the terms that are on together commute. Each term is then one rotation for as long as its
/// drive stays on, whatever the other drives do meanwhile.
/// </summary>
internal sealed class Pulses
{
    // Times whose places in the period differ by less than this share of the time are a whole number of periods apart.
    private const double Rounding = 1e-13;

    private const int BytesPerGate = 200;

    // H is a part that is always on.
    private static readonly Waveform Always = new RampWave([(0, 1)]);

    private readonly Dynamics _dynamics;
    private readonly Waveform[] _waveforms;
    private readonly double _end;

    private Pulses(Dynamics dynamics, double end) =>
        (_dynamics, _end, _waveforms) = (dynamics, end, [Always, .. dynamics.Drives.Select(drive => drive.Waveform)]);

    /// <summary>Null if the dynamics are no circuit up to this time.</summary>
    public static Pulses? Of(Dynamics? dynamics, double end, RunControl control) =>
        dynamics is { Dissipation: null } && end > 0 && new Pulses(dynamics, end) is var pulses && pulses.Clash(end, control) is null
            ? pulses
            : null;

    /// <summary>The gates up to each of some ascending times.</summary>
    public GateCircuit Compile(IReadOnlyList<double> times, RunControl control)
    {
        if (times[^1] > _end && Clash(times[^1], control) is { } clash)
        {
            throw Refusal.Invalid("time", $"At t = {clash} the drives do not commute, so they are no gates. Run the problem to that time.");
        }

        var layers = new Dictionary<string, GateLayer>();
        var bytes = 0.0;
        return new([.. Passes(times).Select(pass => Array.ConvertAll(pass, step => new GateStep(step.Point, Layers(step.Span))))]);

        // Two pulses that do not commute do not overlap, so the order of their starts is their order.
        GateLayer[] Layers(double span)
        {
            control.Report("Listing the gates", layers.Count);
            control.RequireMemory(bytes, "The list of gates", "Shorten time.end, or use a larger time.step.");
            var pulses = Enumerable.Range(0, _waveforms.Length).SelectMany(part => PulsesOf(part, span, control));
            return [.. pulses.GroupBy(pulse => pulse.From).OrderBy(together => together.Key).Select(Layer)];
        }

        // A term c(t) T turns by 2 ∫ c dt.
        GateLayer Layer(IEnumerable<Pulse> together)
        {
            control.ThrowIfStopped();
            bytes += IntPtr.Size;
            var name = string.Join(' ', together.Select(pulse => (pulse.Part, BitConverter.DoubleToInt64Bits(pulse.Area))));
            if (!layers.TryGetValue(name, out var layer))
            {
                var turns = new PauliSum(together.SelectMany(pulse => (2 * pulse.Area * _dynamics.Parts[pulse.Part]).Terms));
                layers[name] = layer = new([.. turns.Terms.Select(turn => new Gate(turn.Operator, turn.Coefficient.Real))]);
                bytes += BytesPerGate * turns.Terms.Count;
            }

            return layer;
        }
    }

    /// <summary>The spans of time, up to an end, in which a part of H(t) stays on.</summary>
    private IEnumerable<Pulse> PulsesOf(int part, double end, RunControl control)
    {
        Pulse? open = null;
        foreach (var stretch in _dynamics.Parts[part].Terms.Count == 0 ? [] : Stretch.Between(0, end, _waveforms[part]))
        {
            control.ThrowIfStopped();
            if (stretch.Arcs[1] is { IsZero: false } arc)
            {
                open = new Pulse(part, open?.From ?? stretch.From, (open?.Area ?? 0) + arc.Area(stretch.From, stretch.To));
            }
            else if (open is { } closed)
            {
                open = null;
                yield return closed;
            }
        }

        if (open is { } last)
        {
            yield return last;
        }
    }

    /// <summary>A time, up to an end, at which two terms that anticommute are both on; null if there is none.</summary>
    private double? Clash(double end, RunControl control)
    {
        var axes = new TermIndex(new PauliSum(_dynamics.Shares.Select(shares => new PauliTerm(1, shares.Key))));
        var tried = new HashSet<(int, int)>();
        int[] buffer = [];
        for (var term = 0; term < axes.Count; term++)
        {
            control.ThrowIfStopped();
            var pairs = from other in axes.Anticommuting(axes[term].Packed, new(term, axes.Count), ref buffer).ToArray()
                        from first in _dynamics.Shares[axes[term]]
                        from second in _dynamics.Shares[axes[other]]
                        select (Math.Min(first.Part, second.Part), Math.Max(first.Part, second.Part));
            foreach (var (first, second) in pairs.Where(tried.Add))
            {
                foreach (var stretch in Stretch.Between(0, end, _waveforms[first], _waveforms[second]))
                {
                    control.ThrowIfStopped();
                    if (!Array.Exists(stretch.Arcs, arc => arc.IsZero))
                    {
                        return stretch.From;
                    }
                }
            }
        }

        return null;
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

    /// <summary>A part of H(t) that comes on at a time, with the integral of its drive until it goes off.</summary>
    private readonly record struct Pulse(int Part, double From, double Area);
}
