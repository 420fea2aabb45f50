namespace QuantumShadow.Classical;

/// <summary>
/// The Trotter steps up to the last time, in ever finer grids: each has half the step of the one before. They end at every corner
/// of a drive. They also end at every time of the curve, unless those are so close that the curve is better interpolated.
/// </summary>
internal sealed class TimeSteps
{
    // The coarsest step turns the fastest bond by at most this angle, so that no frequency of the chain is aliased.
    private const double LargestAngle = 1.5;

    // The splitting shifts a frequency ω by less than this times ω (ωτ)⁴. Over the whole time that must stay below a radian, or
    // two grids could agree because both have detuned a narrow resonance.
    private const double Detuning = 2e-3;

    private readonly Dynamics _dynamics;
    private readonly BondGenerators _generators;
    private readonly double[] _times;
    private readonly double _angle;
    private readonly Dictionary<string, bool> _commutes = [];

    // The number of grids that are coarser than the times.
    private readonly int _interpolated;

    public TimeSteps(Dynamics dynamics, BondGenerators generators, double[] times, double detour)
    {
        (_dynamics, _generators, _times) = (dynamics, generators, [.. times.Where(time => time > 0).Distinct()]);
        var phase = dynamics.Stretches(0, End).Sum(stretch => Rate(stretch) * stretch.Length) + (generators.Rates[0] * detour);
        _angle = Math.Min(LargestAngle, Math.Pow(Detuning * phase, -0.25));
        if (dynamics.Stretches(0, End).Take(2).ToArray() is [var smooth])
        {
            var fewest = Math.Max(SampledCurves.Stencil, Rate(smooth) * End / _angle);
            _interpolated = (int)Math.Max(0, Math.Floor(Math.Log2(_times.Length / fewest)));
        }
    }

    public double End => _times.Length == 0 ? 0 : _times[^1];

    /// <summary>The number of steps in a grid.</summary>
    public double Count(int grid) => Intervals(grid).Sum(interval => interval.Steps);

    /// <summary>A grid's steps, each with whether the curve is read at its end.</summary>
    public IEnumerable<(TrotterStep Step, bool IsRead)> Of(int grid) => Intervals(grid).SelectMany(
        interval => interval.Stretch.Divided((int)interval.Steps).Select(
            step => (Step(step), grid < _interpolated || (interval.IsRead && step.To == interval.Stretch.To))));

    /// <summary>Steps as fine as a grid's under the constant Hamiltonian, from one time to any other.</summary>
    public IEnumerable<TrotterStep> Between(double from, double to, int grid)
    {
        var steps = (int)Math.Ceiling(_generators.Rates[0] * Math.Abs(to - from) / _angle) << grid;
        return new Stretch(from, to, [new() { Level = 1 }]).Divided(steps).Select(Step);
    }

    private IEnumerable<(Stretch Stretch, double Steps, bool IsRead)> Intervals(int grid)
    {
        if (grid < _interpolated)
        {
            return [(_dynamics.Stretches(0, End).Single(), Math.Ceiling(Math.ScaleB(_times.Length, grid - _interpolated)), true)];
        }

        return _times.SelectMany((time, point) => _dynamics.Stretches(point == 0 ? 0 : _times[point - 1], time)
            .Select(stretch => (stretch, Steps(stretch), stretch.To == time)));

        double Steps(Stretch stretch)
        {
            var coarsest = _interpolated > 0 ? stretch.Length * _times.Length / End : Rate(stretch) * stretch.Length / _angle;
            return Commutes(stretch) ? 1 : Math.ScaleB(Math.Max(1, Math.Ceiling(coarsest - 1e-6)), grid - _interpolated);
        }
    }

    private double Rate(Stretch stretch) =>
        stretch.Arcs.Select((arc, part) => _generators.Rates[part] * arc.Peak(stretch.From, stretch.To)).Sum() + (stretch.Frequency / 2);

    private TrotterStep Step(Stretch stretch) => new(stretch.From, stretch.To, time => Array.ConvertAll(stretch.Arcs, arc => arc.At(time)))
    {
        IsConstant = Array.TrueForAll(stretch.Arcs, arc => arc.IsConstant),
        Commutes = Commutes(stretch),
    };

    private bool Commutes(Stretch stretch)
    {
        if (!Array.TrueForAll(stretch.Arcs, arc => arc.IsConstant))
        {
            return false;
        }

        var name = string.Concat(stretch.Arcs.Select(arc => arc.IsZero ? '0' : '1'));
        return _commutes.TryGetValue(name, out var known)
            ? known
            : _commutes[name] = _generators.Commute(part => !stretch.Arcs[part].IsZero);
    }
}
