using System.Numerics.Tensors;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>Tries product formulas on a classical shadow state, to see how far they stray. No result comes from here.</summary>
internal sealed class FormulaTrial
{
    // A value can be right by luck, as its error changes sign. The amplitudes cannot, so they are held too, more loosely.
    private const double AmplitudeSlack = 10;

    private readonly ShadowRegister _register;
    private readonly IReadOnlyList<GeneratorEntry[]> _matchings;
    private readonly IReadOnlyList<double> _times;
    private readonly RunControl _control;
    private readonly double[] _values;
    private readonly double[] _final;

    public FormulaTrial(
        ShadowRegister register, IReadOnlyList<GeneratorEntry[]> matchings, IReadOnlyList<double> times, RunControl control)
    {
        (_register, _matchings, _times, _control) = (register, matchings, times, control);
        _values = register.Values(times, control);
        _final = register.Evolve(register.Initial, times[^1], control);
    }

    /// <summary>The largest error of the value over the times, or a tenth of what the last amplitudes could cause.</summary>
    public double Error(ProductFormula formula)
    {
        var factors = formula.Factors(_matchings.Count);
        var state = _register.Initial.ToArray();
        var (done, error) = (0L, 0.0);
        foreach (var (point, time) in _times.Index())
        {
            var (whole, remainder) = formula.Divide(time);
            for (; done < whole; done++)
            {
                Step(state, factors, formula.Step);
            }

            var reached = remainder > 0 ? Step([.. state], factors, remainder) : state;
            error = Math.Max(error, Math.Abs(Value(reached) - _values[point]));
        }

        TensorPrimitives.Subtract<double>(state, _final, state);
        var amplitude = Math.Abs(TensorPrimitives.MaxMagnitude<double>(state));
        return Math.Max(error, amplitude * _register.CoordinateNorm / AmplitudeSlack);
    }

    private static void Turn(ref double row, ref double column, double sin, double cos) =>
        (row, column) = ((cos * row) + (sin * column), (cos * column) - (sin * row));

    private double Value(double[] state)
    {
        var c = _register.Coordinates;
        return _register.Copies == 1
            ? TensorPrimitives.Dot<double>(c, state)
            : c.Select((weight, row) => weight * TensorPrimitives.Dot<double>(c, state.AsSpan(row * c.Length, c.Length))).Sum();
    }

    private double[] Step(double[] state, (int Part, double Share)[] factors, double length)
    {
        _control.Cancellation.ThrowIfCancellationRequested();
        var dimension = _register.Generator.Dimension;
        var isPair = _register.Copies == 2;
        foreach (var (part, share) in factors)
        {
            // The entries of one Pauli term differ in sign alone.
            double size = 0, sin = 0, cos = 1;
            foreach (var (row, column, value) in _matchings[part])
            {
                if (Math.Abs(value) != size)
                {
                    size = Math.Abs(value);
                    (sin, cos) = Math.SinCos(size * share * length);
                }

                var signed = double.CopySign(1, value) * sin;
                if (!isPair)
                {
                    Turn(ref state[row], ref state[column], signed, cos);
                    continue;
                }

                for (var other = 0; other < dimension; other++)
                {
                    Turn(ref state[(row * dimension) + other], ref state[(column * dimension) + other], signed, cos);
                }

                for (var other = 0; other < state.Length; other += dimension)
                {
                    Turn(ref state[other + row], ref state[other + column], signed, cos);
                }
            }
        }

        return state;
    }
}
