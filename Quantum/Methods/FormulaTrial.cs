using System.Numerics.Tensors;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>Tries product formulas on a classical shadow state, to see how far they stray. No result comes from here.</summary>
internal sealed class FormulaTrial
{
    // A value can be right by luck, as its error changes sign. The amplitudes cannot, so they are held too, more loosely.
    private const double AmplitudeSlack = 10;

    private readonly ShadowRegister _register;
    private readonly (double Rate, (int Row, int Column)[] Planes)[][] _matchings;
    private readonly int[] _parts;
    private readonly IReadOnlyList<double> _times;
    private readonly RunControl _control;
    private readonly double[] _values;
    private readonly double[] _final;

    public FormulaTrial(
        ShadowRegister register, GeneratorEntry[][] matchings, int[] parts, IReadOnlyList<double> times, RunControl control)
    {
        (_register, _matchings, _parts, _times, _control) = (register, [.. matchings.Select(ByRate)], parts, times, control);
        _values = register.Values(times, control);
        _final = register.Evolve(register.Initial, 0, times[^1], control);
    }

    /// <summary>The largest error of the value over the times, or a tenth of what the last amplitudes could cause.</summary>
    public double Error(IProductFormula formula)
    {
        var (state, error) = (_register.Initial.ToArray(), 0.0);
        foreach (var (point, time) in _times.Index())
        {
            var (whole, last) = formula.Between(point == 0 ? 0 : _times[point - 1], time);
            Apply(whole, state);
            var reached = last.Length > 0 ? Apply(last, [.. state]) : state;
            error = Math.Max(error, Math.Abs(Value(reached) - _values[point]));
        }

        return Math.Max(error, AmplitudeError(state));
    }

    /// <summary>The entries of one Pauli term differ in sign alone, so with their planes oriented they share one angle.</summary>
    private static (double, (int, int)[])[] ByRate(GeneratorEntry[] matching) =>
    [
        .. matching
            .GroupBy(link => Math.Abs(link.Value), link => link.Value > 0 ? (link.Row, link.Column) : (link.Column, link.Row))
            .Select(planes => (planes.Key, planes.ToArray())),
    ];

    private static void Turn(Span<double> state, (int Row, int Column)[] planes, double sin, double cos)
    {
        foreach (var (row, column) in planes)
        {
            Turn(ref state[row], ref state[column], sin, cos);
        }
    }

    private static void Turn(ref double row, ref double column, double sin, double cos) =>
        (row, column) = ((cos * row) + (sin * column), (cos * column) - (sin * row));

    private double AmplitudeError(double[] state)
    {
        TensorPrimitives.Subtract<double>(state, _final, state);
        return Math.Abs(TensorPrimitives.MaxMagnitude<double>(state)) * _register.CoordinateNorm / AmplitudeSlack;
    }

    private double Value(double[] state)
    {
        var c = _register.Coordinates;
        return _register.Copies == 1
            ? VectorBlocks.Dot(c, state)
            : c.Select((weight, row) => weight * VectorBlocks.Dot(c, state.AsSpan(row * c.Length, c.Length))).Sum();
    }

    private double[] Apply(Sweeps sweeps, double[] state)
    {
        foreach (var (matching, area) in sweeps.AllFactors(_parts))
        {
            _control.Cancellation.ThrowIfCancellationRequested();
            foreach (var (rate, planes) in _matchings[matching])
            {
                var (sin, cos) = Math.SinCos(rate * area);
                if (_register.Copies == 1)
                {
                    Turn(state, planes, sin, cos);
                }
                else
                {
                    TurnBothCopies(state, planes, sin, cos);
                }
            }
        }

        return state;
    }

    private void TurnBothCopies(double[] state, (int Row, int Column)[] planes, double sin, double cos)
    {
        var dimension = _register.Generator.Dimension;
        for (var other = 0; other < dimension; other++)
        {
            Turn(state.AsSpan(other * dimension, dimension), planes, sin, cos);
        }

        foreach (var (row, column) in planes)
        {
            for (var other = 0; other < dimension; other++)
            {
                Turn(ref state[(row * dimension) + other], ref state[(column * dimension) + other], sin, cos);
            }
        }
    }
}
