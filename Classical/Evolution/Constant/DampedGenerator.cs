using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>
/// G - Γ, with a rate Γ_j ≥ 0 for each operator. With g half the largest rate, exp((G - Γ)t) = exp(-gt) exp(At), and the spectrum
/// of A = G - Γ + g lies close around the imaginary axis. So <see cref="Chebyshev"/>'s series serves for exp(At), over stretches
/// of time short enough that its terms stay small.
/// </summary>
internal sealed class DampedGenerator : IPropagator
{
    private const double NegligibleTerm = 1e-11;

    // A term this much larger than the vector costs as many digits. The stretch is then halved.
    private const double LargestTerm = 1e5;

    // exp(gt) over one stretch stays far from overflow, and the series' table stays small.
    private const double LongestDecay = 60;
    private const double LongestPhase = 1e5;

    // A radius of this many times g keeps the u_k from outgrowing the Bessel functions.
    private const double LeastRadiusOverShift = 6;

    private readonly SparseMatrix _matrix;
    private readonly double _shift;
    private readonly double _radius;

    // (g - Γ) / R, by side and position.
    private readonly double[][] _diagonal;

    /// <param name="generator">G.</param>
    /// <param name="rates">Γ, of which one at least is above 0.</param>
    public DampedGenerator(Generator generator, double[] rates)
    {
        _matrix = generator.Matrix;
        _shift = TensorPrimitives.Max<double>(rates) / 2;
        _radius = Math.Max(_matrix.NormBound, LeastRadiusOverShift * _shift);
        _diagonal = NewVector();
        for (var row = 0; row < rates.Length; row++)
        {
            _diagonal[Layout.Side(row)][Layout.Position(row)] = (_shift - rates[row]) / _radius;
        }
    }

    private RowLayout Layout => _matrix.Layout;

    public double[] Evolve(ReadOnlySpan<double> vector, double time, RunControl control)
    {
        var sides = March(SparseVector.Of(vector), Math.Sign(time), Math.Abs(time), [], null, control);
        var evolved = new double[Layout.Dimension];
        for (var side = 0; side < sides.Length; side++)
        {
            Layout.AddTo(evolved, side, sides[side]);
        }

        return evolved;
    }

    /// <summary>The times must have one sign.</summary>
    public double[][] Curves(
        SparseVector start, IReadOnlyList<SparseVector> probes, IReadOnlyList<double> times, RunControl control)
    {
        var curves = new double[probes.Count][];
        var parts = new SparseVector[probes.Count][];
        var anyProbe = false;
        for (var probe = 0; probe < curves.Length; probe++)
        {
            curves[probe] = new double[times.Count];
            parts[probe] = [Layout.Part(probes[probe], 0), Layout.Part(probes[probe], 1)];
            anyProbe |= probes[probe].Count > 0;
        }

        var last = 0.0;
        for (var point = 0; point < times.Count; point++)
        {
            last = Math.Abs(times[point]) > Math.Abs(last) ? times[point] : last;
        }

        if (anyProbe)
        {
            // The start multiplies from the left, and the transpose of G is -G.
            March(start, -Math.Sign(last), Math.Abs(last), parts, Read, control);
        }

        return curves;

        void Read(double from, double to, List<double[]> moments)
        {
            for (var point = 0; point < times.Count; point++)
            {
                if (Math.Abs(times[point]) is var time && time >= from && time <= to)
                {
                    var weights = Weights(time - from);
                    for (var probe = 0; probe < curves.Length; probe++)
                    {
                        curves[probe][point] = Series(weights, moments, probe);
                    }
                }
            }
        }
    }

    private static double Series(double[] weights, List<double[]> moments, int probe)
    {
        var sum = 0.0;
        for (var k = Math.Min(weights.Length, moments.Count) - 1; k >= 0; k--)
        {
            sum += weights[k] * moments[k][probe];
        }

        return sum;
    }

    private static double[] Overlaps(SparseVector[][] probes, double[][] vector)
    {
        var overlaps = new double[probes.Length];
        for (var probe = 0; probe < probes.Length; probe++)
        {
            for (var side = 0; side < vector.Length; side++)
            {
                overlaps[probe] += probes[probe][side].Dot(vector[side]);
            }
        }

        return overlaps;
    }

    /// <summary>Carries a vector to the end, and shows each stretch's times and overlaps with the probes to a reader.</summary>
    private double[][] March(
        SparseVector start,
        int direction,
        double end,
        SparseVector[][] probes,
        Action<double, double, List<double[]>>? read,
        RunControl control)
    {
        var products = Chebyshev.Terms(_radius, end);
        control.RequireMemory(32.0 * Layout.Dimension, "Evolution with an absorbing edge", "Raise pruning.threshold.");
        var vector = NewVector();
        for (var side = 0; side < vector.Length; side++)
        {
            Layout.Part(start, side).AddTo(vector[side], 1);
        }

        var series = new DampedSeries(_matrix, _diagonal, direction / _radius, control);
        var longest = Math.Min(LongestDecay / _shift, LongestPhase / _radius);
        var (now, norm) = (0.0, start.Norm);
        do
        {
            var stretches = Math.Ceiling((end - now) / longest);
            var next = stretches <= 1 ? end : now + ((end - now) / stretches);
            var weights = Weights(next - now);
            var moments = new List<double[]>();
            series.Begin(vector, weights[0]);
            var term = 0.0;
            for (var k = 0; k < weights.Length && term <= LargestTerm * norm; k++)
            {
                control.Report("Evolving", Math.Min(products, (long)(_radius * now) + k), products);
                term = k == 0 ? norm : Math.Abs(weights[k]) * series.Step(weights[k]);
                moments.Add(Overlaps(probes, series.Current));
                if (k > _radius * (next - now) && term <= NegligibleTerm * norm)
                {
                    break;
                }
            }

            if (term > LargestTerm * norm)
            {
                longest = (next - now) / 2;
                continue;
            }

            read?.Invoke(now, next, moments);
            vector = series.ExchangeSum(vector);
            now = next;
        }
        while (now < end);
        return vector;
    }

    /// <summary>exp(-gt) (2 - [k = 0]) J_k(Rt).</summary>
    private double[] Weights(double time)
    {
        var weights = Bessel.Sequence(_radius * time);
        TensorPrimitives.Multiply(weights, 2 * Math.Exp(-_shift * time), weights);
        weights[0] /= 2;
        return weights;
    }

    private double[][] NewVector() => DampedSeries.NewVector(Layout);
}
