using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// A vector with an index s for each cell of a chain, as the matrix product exp(LogNorm) T_0[s_0] T_1[s_1] ... All tensors but
/// the centre's are isometries towards it, so a truncation there is the best in the 2-norm.
/// </summary>
internal sealed class TensorTrain
{
    // The two-cell tensor and the matrices that are made from it while it is split.
    private const int CopiesOfTheta = 6;

    private readonly PlanarMatrix[] _tensors;
    private readonly int[] _dimensions;
    private int _centre;

    /// <summary>The train of any tensors T[left, s, right], each with a row for each left and s.</summary>
    public TensorTrain(PlanarMatrix[] tensors, int[] dimensions, double logScale, TrainWork work)
    {
        (_tensors, _dimensions, LogNorm) = (tensors, dimensions, logScale);
        SetCentre(0, tensors[0]);
        MoveCentre(Cells - 1, work);
    }

    private TensorTrain(TensorTrain other) =>
        (_tensors, _dimensions, _centre, LogNorm) = ([.. other._tensors], other._dimensions, other._centre, other.LogNorm);

    public int Cells => _tensors.Length;

    /// <summary>The logarithm of the norm, which may itself be beyond the range of a double.</summary>
    public double LogNorm { get; set; }

    public double Entries => _tensors.Sum(tensor => (double)tensor.Real.Length);

    public int LargestBond => _tensors.Max(tensor => tensor.Columns);

    /// <summary>A cell's tensor. It is the same object for as long as it is unchanged.</summary>
    public PlanarMatrix this[int cell] => _tensors[cell];

    /// <summary>The product of one column vector for each cell.</summary>
    public static TensorTrain Product(IEnumerable<PlanarMatrix> vectors, TrainWork work)
    {
        PlanarMatrix[] tensors = [.. vectors];
        return new(tensors, Array.ConvertAll(tensors, tensor => tensor.Rows), 0, work);
    }

    public int Dimension(int cell) => _dimensions[cell];

    public int LeftBond(int cell) => _tensors[cell].Rows / _dimensions[cell];

    public TensorTrain Copy() => new(this);

    /// <summary>Applies a gate to a cell and the next, and returns the share of the weight that the truncation discards.</summary>
    /// <param name="gate">A matrix on the index s · d' + s' of the two cells.</param>
    /// <param name="cell">The first of the two.</param>
    /// <param name="truncation">What the bond between them keeps.</param>
    /// <param name="movesRight">Whether the centre is left on the second cell, and not on the first.</param>
    /// <param name="work">Counts the cost.</param>
    public double Apply(PlanarMatrix gate, int cell, Truncation truncation, bool movesRight, TrainWork work)
    {
        MoveCentre(Math.Clamp(_centre, cell, cell + 1), work);
        var (first, second) = (_tensors[cell], _tensors[cell + 1].WithRows(_tensors[cell].Columns));
        var entries = (double)first.Rows * second.Columns;
        work.RequireEntries(CopiesOfTheta * entries);
        var theta = (first * second).OnMiddleIndex(LeftBond(cell), gate).WithRows(first.Rows);
        work.AddProducts(entries * (first.Columns + gate.Rows), theta.IsComplex);

        var (rest, rows, discarded) = truncation.Split(movesRight ? theta.Transpose() : theta, first.Columns, work);
        var right = _tensors[cell + 1].Columns;
        if (movesRight)
        {
            _tensors[cell] = rows.Transpose();
            SetCentre(cell + 1, rest.Transpose().WithColumns(right));
        }
        else
        {
            _tensors[cell + 1] = rows.WithColumns(right);
            SetCentre(cell, rest);
        }

        return discarded;
    }

    /// <summary>Whether the centre is nearer to the first of two cells than to the second.</summary>
    public bool IsCentreNearer(int first, int second) => Math.Abs(_centre - first) <= Math.Abs(_centre - second);

    /// <summary>
    /// This vector times a sum of products. On each bond, the sum has one channel for the terms that have not begun, one for those
    /// that have ended, and one for each term that crosses it.
    /// </summary>
    public TensorTrain Times(IReadOnlyList<CellProduct> terms, TrainWork work)
    {
        const int NotBegun = 0, Ended = 1;
        var byFirst = terms.ToLookup(term => term.First);
        var (firstEnd, lastStart) = terms.Count == 0 ? (0, 0) : (terms.Min(term => term.Last), terms.Max(term => term.First));
        var tensors = new PlanarMatrix[Cells];
        List<CellProduct> crossing = [];
        for (var cell = 0; cell < Cells; cell++)
        {
            List<(int From, int To, Complex Factor, PlanarMatrix? Matrix)> links = [];
            List<CellProduct> next = [];
            if (cell < lastStart)
            {
                links.Add((NotBegun, NotBegun, 1, null));
            }

            if (cell > firstEnd)
            {
                links.Add((Ended, Ended, 1, null));
            }

            foreach (var (place, term) in crossing.Concat(byFirst[cell]).Index())
            {
                var (from, factor) = term.First == cell ? (NotBegun, term.Coefficient) : (2 + place, 1);
                links.Add((from, term.Last == cell ? Ended : 2 + next.Count, factor, term.Matrices[cell - term.First]));
                if (term.Last > cell)
                {
                    next.Add(term);
                }
            }

            var (left, dimension, right) = (LeftBond(cell), _dimensions[cell], _tensors[cell].Columns);
            var (before, after) = (cell == 0 ? 1 : 2 + crossing.Count, cell == Cells - 1 ? 1 : 2 + next.Count);
            work.RequireEntries((double)CopiesOfTheta * before * left * dimension * after * right);
            var tensor = new PlanarMatrix(before * left * dimension, after * right, isComplex: true);
            foreach (var (from, to, factor, matrix) in links)
            {
                var block = matrix is null ? _tensors[cell] : _tensors[cell].OnMiddleIndex(left, matrix);
                for (var row = 0; row < block.Rows; row++)
                {
                    for (var column = 0; column < right; column++)
                    {
                        tensor.Add((from * block.Rows) + row, (Math.Min(to, after - 1) * right) + column, factor * block[row, column]);
                    }
                }
            }

            (tensors[cell], crossing) = (tensor.Simplified(), next);
        }

        var product = new TensorTrain(tensors, _dimensions, LogNorm, work);
        product.MoveCentre(0, work);
        return product;
    }

    private void MoveCentre(int cell, TrainWork work)
    {
        while (_centre != cell)
        {
            var movesRight = _centre < cell;
            var tensor = movesRight ? _tensors[_centre].Transpose() : _tensors[_centre].WithRows(LeftBond(_centre));
            var rows = OrthonormalRows.Of(tensor);
            var rest = tensor * rows.Adjoint();
            work.AddProducts(6.0 * tensor.Rows * rows.Rows * tensor.Columns, tensor.IsComplex);
            if (movesRight)
            {
                var next = _tensors[_centre + 1];
                _tensors[_centre] = rows.Transpose();
                SetCentre(_centre + 1, (rest.Transpose() * next.WithRows(rest.Rows)).WithColumns(next.Columns));
            }
            else
            {
                _tensors[_centre] = rows.WithColumns(_tensors[_centre].Columns);
                SetCentre(_centre - 1, _tensors[_centre - 1] * rest);
            }
        }
    }

    private void SetCentre(int cell, PlanarMatrix tensor)
    {
        var norm = Math.Sqrt(tensor.Weight);
        (_centre, _tensors[cell]) = (cell, norm > 0 ? tensor.Scaled(1 / norm) : tensor);
        LogNorm += Math.Log(norm);
    }
}

/// <summary>A number times a matrix on each of some consecutive cells.</summary>
/// <param name="Coefficient">The number.</param>
/// <param name="First">The first cell.</param>
/// <param name="Matrices">At least one; null for the identity.</param>
internal sealed record CellProduct(Complex Coefficient, int First, PlanarMatrix?[] Matrices)
{
    public int Last => First + Matrices.Length - 1;
}
