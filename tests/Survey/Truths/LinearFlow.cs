using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>An entry of a sparse matrix. Entries at one place add.</summary>
internal readonly record struct Entry(int Row, int Column, Complex Value);

/// <summary>dx/dt = (M + Σ f(t) V) x, for sparse matrices: M first, and then a V for each drive of the problem.</summary>
internal sealed class LinearFlow(Problem problem, Entry[][] matrices)
{
    // The step of the fourth-order Magnus method. It suits frequencies up to about 10.
    private const double DrivenStep = 0.02;

    private readonly double[] _norms = Array.ConvertAll(matrices, matrix => matrix
        .GroupBy(entry => entry.Row, entry => entry.Value.Magnitude).Select(row => row.Sum()).DefaultIfEmpty().Max());

    /// <summary>The vector at each time of the problem.</summary>
    public IEnumerable<Complex[]> From(Complex[] start)
    {
        var (vector, now) = (start, 0.0);
        foreach (var time in problem.Times)
        {
            vector = time <= now ? vector
                : problem.Drives.Count == 0 ? Exponential([time - now], vector)
                : problem.Dynamics!.Stretches(now, time).Aggregate(vector, (moved, span) => Magnus(span.From, span.To, moved));
            now = time;
            yield return vector;
        }
    }

    // Two exponentials for each step, from the values at its Gauss points (Blanes and Moan, 2006).
    private Complex[] Magnus(double from, double to, Complex[] vector)
    {
        var steps = (int)Math.Ceiling((to - from) / DrivenStep);
        var (length, offset) = ((to - from) / steps, Math.Sqrt(3) / 6);
        for (var step = 0; step < steps; step++)
        {
            var middle = from + ((step + 0.5) * length);
            foreach (var lean in (double[])[offset, -offset])
            {
                var weights = problem.Drives.Select(drive =>
                    ((0.25 + lean) * drive.At(middle - (offset * length))) + ((0.25 - lean) * drive.At(middle + (offset * length))));
                vector = Exponential([.. weights.Prepend(0.5).Select(weight => weight * length)], vector);
            }
        }

        return vector;
    }

    // exp(Σ weight · matrix) x, by Taylor series in steps whose norm is at most 4.
    private Complex[] Exponential(double[] weights, Complex[] start)
    {
        var steps = (int)Math.Ceiling(weights.Zip(_norms, (weight, norm) => Math.Abs(weight) * norm).Sum() / 4);
        Complex[] sum = [.. start];
        var (term, next) = (new Complex[sum.Length], new Complex[sum.Length]);
        for (var step = 0; step < steps; step++)
        {
            sum.CopyTo(term, 0);
            for (var (order, size) = (1, 1.0); size > 1e-13; order++)
            {
                Array.Clear(next);
                for (var part = 0; part < matrices.Length; part++)
                {
                    var factor = weights[part] / steps / order;
                    foreach (var (row, column, value) in matrices[part])
                    {
                        next[row] += factor * value * term[column];
                    }
                }

                (term, next, size) = (next, term, 0);
                for (var index = 0; index < sum.Length; index++)
                {
                    sum[index] += term[index];
                    size += Math.Abs(term[index].Real) + Math.Abs(term[index].Imaginary);
                }
            }
        }

        return sum;
    }
}
