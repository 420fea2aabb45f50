using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>The evolution under a <see cref="DrivenGenerator"/>, from time 0 on.</summary>
internal sealed class DrivenPropagator : IPropagator
{
    private readonly DrivenGenerator _generator;

    // The diagonal's rates, by position in a working vector.
    private readonly double[] _damping;
    private readonly double _largestDamping;

    // -1 for the transpose of a closed system's A(t): each G_p is antisymmetric, and the edge's damping is diagonal.
    private readonly int _sign;

    /// <param name="generator">A(t), on a layout of one side.</param>
    /// <param name="damping">The whole diagonal's rates, by row.</param>
    public DrivenPropagator(DrivenGenerator generator, double[] damping)
    {
        (_generator, _sign) = (generator, 1);
        _damping = Working(SparseVector.Of(damping));
        _largestDamping = TensorPrimitives.Max<double>(_damping);
    }

    private DrivenPropagator(DrivenPropagator transposed) =>
        (_generator, _damping, _largestDamping, _sign) = (transposed._generator, transposed._damping, transposed._largestDamping, -1);

    private RowLayout Layout => _generator.Layout;

    /// <summary>A shadow state at a time.</summary>
    public double[] Evolve(ReadOnlySpan<double> vector, double time, RunControl control) => Evolve(vector, 0, time, control);

    /// <summary>Takes a shadow state from one time to a later one.</summary>
    public double[] Evolve(ReadOnlySpan<double> vector, double from, double to, RunControl control)
    {
        TimeGrid.RequireAscending([from, to]);
        var working = Working(SparseVector.Of(vector));
        new ShadowFlow(this, _generator.Dynamics, control).Advance(working, from, to);
        return ByRow(working);
    }

    /// <summary>In O(t) the latest drive acts first, so each time takes a pass of its own, back to 0, under the transpose of A.</summary>
    public IEnumerable<double[]> Heisenberg(double[] coordinates, IReadOnlyList<double> times, RunControl control)
    {
        if (_generator.Dynamics.Dissipation is not null)
        {
            throw new InvalidOperationException("Operators are evolved in closed systems only.");
        }

        var flow = new ShadowFlow(new DrivenPropagator(this), _generator.Dynamics, control);
        return times.Select(time =>
        {
            var working = Working(SparseVector.Of(coordinates));
            flow.Rewind(working, time);
            return ByRow(working);
        });
    }

    /// <summary>
    /// An operator's coordinates at one time tell nothing of those at another, so it is the probes that are evolved: one pass of
    /// a shadow state gives every time.
    /// </summary>
    public double[][] Curves(SparseVector start, IReadOnlyList<SparseVector> probes, IReadOnlyList<double> times, RunControl control) =>
        [.. probes.Select(state => Read(state, [start], times, control)[0])];

    public double[][] Read(SparseVector state, IReadOnlyList<SparseVector> operators, IReadOnlyList<double> times, RunControl control)
    {
        TimeGrid.RequireAscending(times);
        return state.Count == 0 || times.Count == 0
            ? [.. operators.Select(_ => new double[times.Count])]
            : new ShadowFlow(this, _generator.Dynamics, control)
                .Curves(Working(state), [.. operators.Select(each => Layout.Part(each, 0))], times);
    }

    /// <summary>A bound on the norm of A_p. Part 0 is G_0 + D, and each other is its G_p.</summary>
    public double NormBound(int part) =>
        _generator.Parts[part].NormBound + (part == 0 ? _largestDamping + _generator.Dissipation.FeedBound : 0);

    /// <summary>target += factor · A_p x.</summary>
    public void AddProduct(int part, double factor, double[] x, double[] target, RunControl control)
    {
        if (_generator.Parts[part].NonZeros > 0)
        {
            _generator.Parts[part].Matrix.Apply(0, x, target, _sign * factor, 1, control);
        }

        if (part > 0)
        {
            return;
        }

        if (_largestDamping > 0)
        {
            control.ForEachRange(x.Length, (start, end) =>
            {
                for (var k = start; k < end; k++)
                {
                    target[k] -= factor * _damping[k] * x[k];
                }
            });
        }

        foreach (var (row, column, rate) in _generator.Dissipation.Feeds)
        {
            target[Position(row)] += factor * rate * x[Position(column)];
        }
    }

    private int Position(int row) => row < Layout.Dimension ? Layout.Position(row) : Layout.Length(0);

    private double[] ByRow(double[] working)
    {
        var vector = new double[Layout.Dimension];
        Layout.AddTo(vector, 0, working);
        return vector;
    }

    private double[] Working(SparseVector vector)
    {
        var working = new double[Layout.Length(0) + 1];
        for (var k = 0; k < vector.Count; k++)
        {
            working[Position(vector.Indices[k])] = vector.Values[k];
        }

        return working;
    }
}
