namespace QuantumShadow.Classical;

/// <summary>Carries a shadow state through time, in steps that end wherever a drive has a corner.</summary>
internal sealed class ShadowFlow(DrivenPropagator equation, Dynamics dynamics, RunControl control)
{
    private readonly TimeSeries _series = new(equation, control);

    /// <summary>c · x(t) at each time, from one pass of the shadow state x, which is advanced in place.</summary>
    /// <param name="x">The shadow state at time 0.</param>
    /// <param name="coordinates">c.</param>
    /// <param name="times">Ascending, from 0 or later.</param>
    public double[] Curve(double[] x, SparseVector coordinates, IReadOnlyList<double> times)
    {
        var curve = new double[times.Count];
        var point = 0;
        for (; point < times.Count && times[point] == 0; point++)
        {
            curve[point] = coordinates.Dot(x);
        }

        var series = new List<double>();
        foreach (var step in Steps(0, times[^1]))
        {
            series.Clear();
            _series.Step(x, step, dynamics.StepError * step.Length / times[^1], term => series.Add(coordinates.Dot(term)));
            for (; point < times.Count && times[point] <= step.To; point++)
            {
                curve[point] = Sum(series, (times[point] - step.From) / step.Length);
            }

            control.Report("Evolving", point, times.Count);
        }

        return curve;
    }

    /// <summary>Takes a shadow state in place from one time to a later one.</summary>
    public void Advance(double[] x, double from, double to)
    {
        foreach (var step in Steps(from, to))
        {
            _series.Step(x, step, dynamics.StepError * step.Length / (to - from));
        }
    }

    private static double Sum(List<double> series, double s)
    {
        var sum = 0.0;
        for (var n = series.Count - 1; n >= 0; n--)
        {
            sum = (sum * s) + series[n];
        }

        return sum;
    }

    private IEnumerable<Stretch> Steps(double from, double to) =>
        dynamics.Stretches(from, to).SelectMany(stretch => stretch.Divided(_series.Steps(stretch)));
}
