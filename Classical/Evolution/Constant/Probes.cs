namespace QuantumShadow.Classical;

/// <summary>The vectors whose overlaps with an evolving vector are wanted, and the curves gathered for them.</summary>
internal sealed class Probes
{
    // By probe, then side.
    private readonly SparseVector[][] _parts;
    private readonly IReadOnlyList<double> _times;

    public Probes(RowLayout layout, IReadOnlyList<SparseVector> probes, IReadOnlyList<double> times)
    {
        _times = times;
        _parts = new SparseVector[probes.Count][];
        for (var probe = 0; probe < probes.Count; probe++)
        {
            _parts[probe] = new SparseVector[layout.Sides];
            for (var side = 0; side < layout.Sides; side++)
            {
                _parts[probe][side] = layout.Part(probes[probe], side);
                AreAllZero &= _parts[probe][side].Count == 0;
            }
        }

        Curves = NewTable(times.Count);
        for (var k = 0; k < times.Count; k++)
        {
            LastTime = Math.Max(LastTime, Math.Abs(times[k]));
        }
    }

    public int Count => _parts.Length;

    public bool AreAllZero { get; } = true;

    /// <summary>The largest size of a time.</summary>
    public double LastTime { get; }

    /// <summary>By probe, then time.</summary>
    public double[][] Curves { get; }

    /// <summary>A row of zeros for each probe.</summary>
    public double[][] NewTable(int columns)
    {
        var table = new double[Count][];
        for (var probe = 0; probe < Count; probe++)
        {
            table[probe] = new double[columns];
        }

        return table;
    }

    /// <summary>Writes each probe's overlap with the current vector, times a factor, in a column of a table.</summary>
    public void Record(Recurrence vector, double factor, double[][] table, int column)
    {
        for (var probe = 0; probe < Count; probe++)
        {
            table[probe][column] = factor * _parts[probe][vector.Side].Dot(vector.Current);
        }
    }

    /// <summary>Adds probe · exp(-Gt) start, given probe · u_k for the <see cref="Chebyshev"/> vectors of the start.</summary>
    public void AddSeries(double[][] moments, double normBound, RunControl control)
    {
        for (var point = 0; point < _times.Count; point++)
        {
            control.ThrowIfStopped();
            var bessel = Bessel.Sequence(-normBound * _times[point]);
            for (var probe = 0; probe < Count; probe++)
            {
                var sum = 0.0;
                for (var k = Math.Min(bessel.Length, moments[probe].Length) - 1; k > 0; k--)
                {
                    sum += bessel[k] * moments[probe][k];
                }

                Curves[probe][point] += (2 * sum) + (bessel[0] * moments[probe][0]);
            }
        }
    }
}
