using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// ⟨bra|A|ket⟩ for some sums of products A, again and again as the trains change. Products that begin alike, as Jordan-Wigner
/// tails do, share the contraction of that part, and a part is contracted anew only if one of its tensors has changed.
/// </summary>
internal sealed class Sandwich
{
    // Every partial contraction from the left, each after the one that it extends; and those from the right, by their last cell.
    private readonly List<Partial> _fromLeft = [];
    private readonly Partial[] _fromRight;
    private readonly (Complex Coefficient, Partial Left)[][] _sums;
    private readonly int _firstEnd;

    public Sandwich(IEnumerable<IReadOnlyList<CellProduct>> sums, int cells)
    {
        _fromRight = new Partial[cells + 1];
        for (var cell = cells; cell >= 0; cell--)
        {
            _fromRight[cell] = new Partial(cell == cells ? null : _fromRight[cell + 1], cell, null);
        }

        var known = new Dictionary<(Partial, PlanarMatrix?), Partial>();
        List<Partial> identities = [new Partial(null, -1, null)];
        _sums = [.. sums.Select(sum => sum.Select(term => (term.Coefficient, Through(term))).ToArray())];
        _firstEnd = _sums.SelectMany(sum => sum, (_, term) => term.Left.Cell).Append(cells).Min();

        Partial Through(CellProduct term) => term.Matrices.Aggregate(Before(term.First), Extended);

        Partial Before(int cell)
        {
            while (identities.Count <= cell)
            {
                identities.Add(Extended(identities[^1], null));
            }

            return identities[cell];
        }

        Partial Extended(Partial partial, PlanarMatrix? matrix)
        {
            if (!known.TryGetValue((partial, matrix), out var longer))
            {
                _fromLeft.Add(known[(partial, matrix)] = longer = new Partial(partial, partial.Cell + 1, matrix));
            }

            return longer;
        }
    }

    /// <summary>⟨bra|W|ket⟩ for one matrix-product operator, whose matrices take (left bond, s) to (s', right bond).</summary>
    public static Complex Of(TensorTrain bra, Func<int, PlanarMatrix?> matrices, double logScale, TensorTrain ket, TrainWork work)
    {
        var partial = new Partial(null, -1, null);
        for (var cell = 0; cell < ket.Cells; cell++)
        {
            partial = new Partial(partial, cell, matrices(cell));
            partial.Update(bra, ket, isFromLeft: true, work);
            partial = partial.Detached();
        }

        return partial.Value[0, 0] * Math.Exp(partial.LogScale + logScale + bra.LogNorm + ket.LogNorm);
    }

    /// <summary>The value of each sum. With <paramref name="overLast"/>, each is divided by the last.</summary>
    public Complex[] Values(TensorTrain bra, TensorTrain ket, bool overLast, TrainWork work)
    {
        _fromLeft.ForEach(partial => partial.Update(bra, ket, isFromLeft: true, work));
        for (var cell = ket.Cells - 1; cell > _firstEnd; cell--)
        {
            _fromRight[cell].Update(bra, ket, isFromLeft: false, work);
        }

        var logUnit = overLast ? LogScale(_sums[^1][0].Left) : -bra.LogNorm - ket.LogNorm;
        var values = Array.ConvertAll(_sums, sum => sum.Aggregate(
            Complex.Zero, (total, term) => total + (term.Coefficient * Closed(term.Left) * Math.Exp(LogScale(term.Left) - logUnit))));
        return overLast ? Array.ConvertAll(values, value => value / values[^1]) : values;

        double LogScale(Partial left) => left.LogScale + _fromRight[left.Cell + 1].LogScale;

        Complex Closed(Partial left) => (left.Value.WithRows(1) * _fromRight[left.Cell + 1].Value.Transpose().WithColumns(1))[0, 0];
    }

    /// <summary>E[bra's bond, operator's bond, ket's bond], one cell further to the right.</summary>
    private static PlanarMatrix FromLeft(PlanarMatrix before, PlanarMatrix bra, PlanarMatrix? matrix, PlanarMatrix ket)
    {
        var withKet = before * ket.WithRows(before.Columns);
        if (matrix is not null)
        {
            withKet = withKet.OnMiddleIndex(withKet.Real.Length / (matrix.Columns * ket.Columns), matrix);
        }

        return (bra.Adjoint() * withKet.WithRows(bra.Rows)).WithColumns(ket.Columns);
    }

    /// <summary>E[ket's bond, bra's bond], one cell further to the left.</summary>
    private static PlanarMatrix FromRight(PlanarMatrix after, PlanarMatrix bra, PlanarMatrix ket, int dimension) =>
        (ket * after).WithColumns(dimension * bra.Columns) * bra.WithColumns(dimension * bra.Columns).Adjoint();

    /// <summary>The contraction of the cells from one end of the chain up to one cell, as exp(LogScale) Value.</summary>
    private sealed class Partial(Partial? shorter, int cell, PlanarMatrix? matrix)
    {
        private (PlanarMatrix Before, PlanarMatrix Bra, PlanarMatrix Ket)? _inputs;

        public int Cell => cell;

        public PlanarMatrix Value { get; private set; } = PlanarMatrix.One;

        public double LogScale { get; private set; }

        /// <summary>The same without the shorter ones, which may then be collected.</summary>
        public Partial Detached() => new(null, cell, null) { Value = Value, LogScale = LogScale };

        public void Update(TensorTrain bra, TensorTrain ket, bool isFromLeft, TrainWork work)
        {
            var inputs = (Before: shorter!.Value, Bra: bra[cell], Ket: ket[cell]);
            if (_inputs == inputs)
            {
                return;
            }

            var dimension = ket.Dimension(cell);
            var channels = Math.Max(matrix?.Rows ?? dimension, matrix?.Columns ?? dimension);
            var entries = (double)channels * Math.Max(bra.LeftBond(cell), inputs.Bra.Columns) * inputs.Ket.Columns;
            work.RequireEntries(4 * entries);
            var value = isFromLeft
                ? FromLeft(inputs.Before, inputs.Bra, matrix, inputs.Ket)
                : FromRight(inputs.Before, inputs.Bra, inputs.Ket, dimension);
            work.AddProducts(entries * (ket.LeftBond(cell) + channels + inputs.Bra.Columns), value.IsComplex);
            var norm = Math.Sqrt(value.Weight) is > 0 and var size ? size : 1;
            (_inputs, Value, LogScale) = (inputs, value.Scaled(1 / norm), shorter.LogScale + Math.Log(norm));
        }
    }
}
