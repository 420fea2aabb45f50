using System.Globalization;
using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>
/// exp(Gt) v = Σ (2 - [k = 0]) J_k(Rt) u_k, where u_1 = G v / R, u_(k+1) = 2 G u_k / R + u_(k-1), and R bounds the spectrum.
/// The series is exact to rounding, and one run of the u_k serves every time.
/// </summary>
internal static class Chebyshev
{
    private const double MostTerms = 5e7;

    /// <summary>exp(Gt) v.</summary>
    public static double[] Evolve(SparseMatrix matrix, SparseVector vector, double time, RunControl control)
    {
        var layout = matrix.Layout;
        control.RequireMemory(16.0 * layout.Dimension, "Evolution", "Raise pruning.threshold.");
        var terms = Terms(matrix.NormBound, time);
        var bessel = Bessel.Sequence(matrix.NormBound * time);
        var sums = new double[layout.Sides][];
        for (var side = 0; side < layout.Sides; side++)
        {
            sums[side] = new double[layout.Length(side)];
        }

        foreach (var u in Recurrence.From(matrix, vector, control))
        {
            for (var k = 0; k < terms; k++)
            {
                Advance(u, k, matrix.NormBound);
                var coefficient = (k == 0 ? 1 : 2) * bessel[k];
                TensorPrimitives.MultiplyAdd(u.Current, coefficient * u.StartNorm, sums[u.Side], sums[u.Side]);
            }
        }

        var evolved = new double[layout.Dimension];
        for (var side = 0; side < layout.Sides; side++)
        {
            layout.AddTo(evolved, side, sums[side]);
        }

        return evolved;
    }

    /// <summary>Adds start · exp(Gt) probe to each probe's curve.</summary>
    public static void AddCurves(SparseMatrix matrix, Recurrence start, Probes probes, RunControl control)
    {
        var terms = Terms(matrix.NormBound, probes.LastTime);
        control.RequireMemory(8.0 * terms * probes.Count, "The evolution's series", "Shorten time.end.");
        var moments = probes.NewTable(terms);
        for (var k = 0; k < terms; k++)
        {
            control.Report("Evolving", k, terms);
            Advance(start, k, matrix.NormBound);
            probes.Record(start, start.StartNorm, moments, k);
        }

        probes.AddSeries(moments, matrix.NormBound, control);
    }

    /// <summary>The number of terms that a time needs.</summary>
    public static int Terms(double normBound, double time)
    {
        if (!double.IsFinite(time))
        {
            throw new InvalidProblemException("A time is infinite or not a number. Give finite times.") { Key = "time.end" };
        }

        var terms = normBound * time == 0 ? 1 : Bessel.Orders(normBound * time);
        if (terms <= MostTerms)
        {
            return (int)terms;
        }

        throw new LimitExceededException(string.Create(
            CultureInfo.InvariantCulture,
            $"Evolving to t = {time:G6} takes {terms:G3} products with H_S, and the limit is {MostTerms:G3}. "
            + $"Shorten time.end (and any correlator.at), or check the units of the Hamiltonian."))
        { Key = "time.end" };
    }

    private static void Advance(Recurrence u, int toTerm, double normBound)
    {
        if (toTerm > 0)
        {
            u.Step(product: (toTerm == 1 ? 1 : 2) / normBound, kept: 1);
        }
    }
}
