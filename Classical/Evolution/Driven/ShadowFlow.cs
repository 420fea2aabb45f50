namespace QuantumShadow.Classical;

/// <summary>Carries a shadow state through time, in steps that end wherever a drive has a corner.</summary>
internal sealed class ShadowFlow(DrivenPropagator equation, Dynamics dynamics, RunControl control)
{
    private readonly TimeSeries _series = new(equation, control);

    /// <summary>c · x(t) for each c and each time, from one pass of the shadow state x, which is advanced in place.</summary>
    /// <param name="x">The shadow state at time 0.</param>
    /// <param name="operators">The coordinates c of each operator.</param>
    /// <param name="times">Ascending, from 0 or later.</param>
    public double[][] Curves(double[] x, SparseVector[] operators, IReadOnlyList<double> times)
    {
        var curves = Array.ConvertAll(operators, _ => new double[times.Count]);
        var series = new List<double[]>();
        var point = 0;
        Record(x);
        ReadUpTo(0, _ => 0);
        foreach (var step in Steps(0, times[^1]))
        {
            series.Clear();
            _series.Step(x, step, dynamics.StepError * step.Length / times[^1], Record);
            ReadUpTo(step.To, time => (time - step.From) / step.Length);
            control.Report("Evolving", point, times.Count);
        }

        return curves;

        void Record(double[] term) => series.Add(Array.ConvertAll(operators, coordinates => coordinates.Dot(term)));

        void ReadUpTo(double end, Func<double, double> shareOfStep)
        {
            for (; point < times.Count && times[point] <= end; point++)
            {
                for (var k = 0; k < curves.Length; k++)
                {
                    curves[k][point] = Sum(series, k, shareOfStep(times[point]));
                }
            }
        }
    }

    /// <summary>Takes a shadow state in place from one time to a later one.</summary>
    public void Advance(double[] x, double from, double to)
    {
        foreach (var step in Steps(from, to))
        {
            _series.Step(x, step, dynamics.StepError * step.Length / (to - from));
        }
    }

    /// <summary>Takes a vector in place through the drives in reverse, from a time back to 0.</summary>
    public void Rewind(double[] c, double time)
    {
        foreach (var step in Steps(0, time).Reverse())
        {
            _series.Step(c, step.Mirrored(), dynamics.StepError * step.Length / time);
        }
    }

    private static double Sum(List<double[]> series, int curve, double s)
    {
        var sum = 0.0;
        for (var n = series.Count - 1; n >= 0; n--)
        {
            sum = (sum * s) + series[n][curve];
        }

        return sum;
    }

    private IEnumerable<Stretch> Steps(double from, double to) =>
        dynamics.Stretches(from, to).SelectMany(stretch => stretch.Divided(_series.Steps(stretch)));
}
