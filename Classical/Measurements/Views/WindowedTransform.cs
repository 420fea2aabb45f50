using MathNet.Numerics;

namespace QuantumShadow.Classical;

/// <summary>2 Re ∫ exp(iωt - σ²t²/2) C(t) dt by Simpson's rule, on times that come in runs of four equal steps.</summary>
internal sealed class WindowedTransform
{
    private readonly double[] _times;
    private readonly double[] _weights;

    // The same rule on every other time, less the rule itself.
    private readonly double[] _changeIfCoarser;

    // 2 ∫ exp(-σ²t²/2) dt after the last time.
    private readonly double _tail;

    public WindowedTransform(double[] times, double broadening)
    {
        (_times, _weights, _changeIfCoarser) = (times, new double[times.Length], new double[times.Length]);
        double[] fine = [1, 4, 2, 4, 1], coarse = [2, 0, 8, 0, 2];
        for (var first = Array.LastIndexOf(times, 0); first + 4 < times.Length; first += 4)
        {
            var step = (times[first + 4] - times[first]) / 4;
            for (var k = 0; k <= 4; k++)
            {
                var unit = 2 * Math.Exp(-Math.Pow(broadening * times[first + k], 2) / 2) * step / 3;
                _weights[first + k] += fine[k] * unit;
                _changeIfCoarser[first + k] += (coarse[k] - fine[k]) * unit;
            }
        }

        _tail = Math.Sqrt(2 * Math.PI) / broadening * SpecialFunctions.Erfc(broadening * times[^1] / Math.Sqrt(2));
    }

    /// <summary>The transform of each curve at one frequency, and how much it changes if the steps are doubled.</summary>
    public (double Value, double StepError)[] At(double frequency, Curve[] curves)
    {
        var cosines = Array.ConvertAll(_times, time => Math.Cos(frequency * time));
        var sines = Array.ConvertAll(_times, time => Math.Sin(frequency * time));
        return Array.ConvertAll(curves, curve =>
        {
            double value = 0, change = 0;
            for (var point = 0; point < _times.Length; point++)
            {
                var integrand = (cosines[point] * curve.Real[point]) - (sines[point] * curve.Imaginary![point]);
                value += _weights[point] * integrand;
                change += _changeIfCoarser[point] * integrand;
            }

            return (value, Math.Abs(change));
        });
    }

    /// <summary>The most that a curve's error can add, plus the times after the last if C is no larger there than before.</summary>
    public double Error(Curve curve, double[] error) => VectorBlocks.Dot(_weights, error) + (_tail * curve.Size().Max());
}
