namespace QuantumShadow.Classical;

/// <summary>Writes dv/dt at a time.</summary>
internal delegate void Derivative(double time, double[] vector, double[] rate);

/// <summary>
/// Integrates dv/dt by the method of Gragg, Bulirsch and Stoer: midpoint rules with 2, 4, 6, ... substeps, extrapolated to a
/// substep of zero. The evolution of shadow states uses another method.
/// </summary>
/// <param name="length">The length of v.</param>
/// <param name="errorRate">The error of v that a unit of time may bring, as a share of its length.</param>
/// <param name="control">For cancellation.</param>
internal sealed class Extrapolation(int length, double errorRate, RunControl control)
{
    /// <summary>How many vectors it holds at most.</summary>
    public const int Vectors = MostRules + 4;

    private const int MostRules = 7;
    private const double Rounding = 1e-14;

    private readonly double[] _firstRate = new double[length];
    private readonly double[] _rate = new double[length];

    // The last row of Neville's table. Its last entry is the best.
    private readonly double[]?[] _table = new double[MostRules][];
    private double[] _older = new double[length];
    private double[] _newer = new double[length];
    private double _step = double.PositiveInfinity;

    /// <summary>Advances a vector in place, through a time in which the derivative is smooth.</summary>
    /// <param name="vector">v.</param>
    /// <param name="from">The time of v.</param>
    /// <param name="to">A later time.</param>
    /// <param name="longestStep">A step in which the first rules cannot agree by missing what happens.</param>
    /// <param name="derivative">dv/dt.</param>
    public void Advance(double[] vector, double from, double to, double longestStep, Derivative derivative)
    {
        while (from < to)
        {
            control.ThrowIfStopped();
            _step = Math.Min(_step, longestStep);
            var steps = Math.Ceiling((to - from) / _step);
            var step = (to - from) / steps;
            if (TryStep(vector, from, step, derivative) is not { } rules)
            {
                _step = step / 2;
                continue;
            }

            from = steps == 1 ? to : from + step;
            _step = rules < MostRules - 1 ? Math.Max(_step, 1.5 * step) : _step;
        }
    }

    /// <summary>The number of rules that the step took; null, with the vector unchanged, if they did not converge.</summary>
    private int? TryStep(double[] vector, double from, double step, Derivative derivative)
    {
        var allowed = Math.Max(Rounding, errorRate * step) * Math.Sqrt(VectorBlocks.Dot(vector, vector));
        derivative(from, vector, _firstRate);
        for (var rule = 0; rule < MostRules; rule++)
        {
            Midpoints(vector, from, step, 2 * (rule + 1), derivative);
            for (var column = 0; column < rule; column++)
            {
                // The error is a series in the square of the substep, and each column removes one term of it.
                var gain = 1 / (Math.Pow((rule + 1.0) / (rule - column), 2) - 1);
                VectorBlocks.Combine(-gain, _table[column], 1 + gain, _newer);
                (_table[column], _newer) = (_newer, _table[column]!);
            }

            (_table[rule], _newer) = (_newer, _table[rule] ?? new double[length]);
            if (rule >= 2 && Distance(_table[rule]!, _table[rule - 1]!) <= allowed)
            {
                _table[rule]!.CopyTo(vector, 0);
                return rule + 1;
            }
        }

        return null;
    }

    /// <summary>v(k + 1) = v(k - 1) + 2 h v'(k), which leaves the last in <see cref="_newer"/>.</summary>
    private void Midpoints(double[] vector, double from, double step, int substeps, Derivative derivative)
    {
        var substep = step / substeps;
        vector.CopyTo(_older, 0);
        vector.CopyTo(_newer, 0);
        VectorBlocks.Combine(1, _newer, substep, _firstRate);
        for (var k = 1; k < substeps; k++)
        {
            derivative(from + (k * substep), _newer, _rate);
            VectorBlocks.Combine(1, _older, 2 * substep, _rate);
            (_older, _newer) = (_newer, _older);
        }
    }

    private double Distance(double[] first, double[] second)
    {
        first.CopyTo(_rate, 0);
        VectorBlocks.Combine(1, _rate, -1, second);
        return Math.Sqrt(VectorBlocks.Dot(_rate, _rate));
    }
}
