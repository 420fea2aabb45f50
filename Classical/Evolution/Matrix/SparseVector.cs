namespace QuantumShadow.Classical;

/// <summary>The non-zero entries of a vector. Observables and most shadow states have few.</summary>
internal sealed class SparseVector(int[] indices, double[] values)
{
    public int[] Indices { get; } = indices;

    public double[] Values { get; } = values;

    public int Count => Indices.Length;

    public double Norm
    {
        get
        {
            // Scaling first keeps the squares of very large or very small entries in range.
            double largest = 0, sum = 0;
            foreach (var value in Values)
            {
                largest = Math.Max(largest, Math.Abs(value));
            }

            foreach (var value in Values)
            {
                sum += value / largest * (value / largest);
            }

            return largest == 0 ? 0 : largest * Math.Sqrt(sum);
        }
    }

    public static SparseVector Of(ReadOnlySpan<double> dense)
    {
        var entries = new Builder();
        for (var index = 0; index < dense.Length; index++)
        {
            entries.Add(index, dense[index]);
        }

        return entries.Build();
    }

    public double Dot(double[] dense)
    {
        var sum = 0.0;
        for (var k = 0; k < Indices.Length; k++)
        {
            sum += Indices[k] < dense.Length ? Values[k] * dense[Indices[k]] : 0;
        }

        return sum;
    }

    public SparseVector Times(double factor)
    {
        var scaled = new Builder();
        scaled.Add(this, factor);
        return scaled.Build();
    }

    public double[] ToDense(int length)
    {
        var dense = new double[length];
        AddTo(dense, 1);
        return dense;
    }

    public void AddTo(double[] dense, double factor)
    {
        for (var k = 0; k < Indices.Length; k++)
        {
            dense[Indices[k]] += factor * Values[k];
        }
    }

    /// <summary>Collects entries with distinct indices, and drops the zeros.</summary>
    public sealed class Builder
    {
        private int[] _indices = [];
        private double[] _values = [];
        private int _count;

        public void Add(int index, double value)
        {
            if (value == 0)
            {
                return;
            }

            if (_count == _indices.Length)
            {
                Resize(Math.Max(4, 2 * _count));
            }

            _indices[_count] = index;
            _values[_count++] = value;
        }

        public void Add(SparseVector entries, double factor = 1)
        {
            for (var k = 0; k < entries.Count; k++)
            {
                Add(entries.Indices[k], factor * entries.Values[k]);
            }
        }

        public SparseVector Build()
        {
            Resize(_count);
            return new SparseVector(_indices, _values);
        }

        private void Resize(int capacity)
        {
            var (indices, values) = (new int[capacity], new double[capacity]);
            Array.Copy(_indices, indices, _count);
            Array.Copy(_values, values, _count);
            (_indices, _values) = (indices, values);
        }
    }
}
