using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// A number times Pauli strings on a few sites, which multiply from the left and from the right. A string's code has the letter of
/// site q in its bits 2q and 2q + 1.
/// </summary>
internal readonly record struct CellTerm(Complex Coefficient, int Left, int Right);

/// <summary>
/// Pauli strings as matrices on cells. For a state, site q of a cell is bit q of its index. For an operator X = Σ x_P P, the
/// index is the code of P, so a Hermitian X is real, and so is every map that keeps it Hermitian.
/// </summary>
internal sealed class CellAlgebra(ChainLayout layout, bool isOperator)
{
    private readonly Dictionary<(int Sites, int Left, int Right), PlanarMatrix> _matrices = [];

    public ChainLayout Layout => layout;

    public bool IsOperator => isOperator;

    public int Dimension(int sites) => 1 << (isOperator ? 2 * sites : sites);

    /// <summary>The k in left · right = i^k (left XOR right).</summary>
    public static int PowerOfI(int left, int right)
    {
        var power = 0;
        for (; left != 0 && right != 0; left >>= 2, right >>= 2)
        {
            power += Factor.PowerOfI((Pauli)(left & 3), (Pauli)(right & 3));
        }

        return power & 3;
    }

    /// <summary>The matrix of a sum of terms. A state is multiplied from the left only.</summary>
    public PlanarMatrix Matrix(int sites, IEnumerable<CellTerm> terms)
    {
        var matrix = new PlanarMatrix(Dimension(sites), Dimension(sites), isComplex: true);
        foreach (var (coefficient, left, right) in terms)
        {
            for (var column = 0; column < matrix.Columns; column++)
            {
                var (row, power) = isOperator
                    ? (left ^ column ^ right, PowerOfI(left, column) + PowerOfI(left ^ column, right))
                    : OnBasisState(left, column);
                matrix.Add(row, column, coefficient * BitPauli.PowerOfI(power));
            }
        }

        return matrix.Simplified();
    }

    /// <summary>Multiplication by a sum from the left.</summary>
    public CellProduct[] FromLeft(PauliSum sum) =>
        [.. sum.Terms.Select(term => Product(term.Coefficient, term.Operator, PauliString.Identity))];

    /// <summary>X ↦ W X W.</summary>
    public CellProduct[] FromBothSides(PauliSum sum) =>
    [
        .. sum.Terms.SelectMany(
            _ => sum.Terms, (left, right) => Product(left.Coefficient * right.Coefficient, left.Operator, right.Operator)),
    ];

    /// <summary>The train whose vector on each cell is the product of its sites' vectors.</summary>
    public TensorTrain Product(Func<int, Complex[]> ofSite, TrainWork work) => TensorTrain.Product(
        Enumerable.Range(0, layout.Cells).Select(cell =>
        {
            var entries = layout.Sites(cell).Select(ofSite)
                .Aggregate((low, high) => [.. high.SelectMany(_ => low, (first, second) => first * second)]);
            return PlanarMatrix.Of(entries.Length, 1, (row, _) => entries[row]);
        }),
        work);

    /// <summary>The identity operator.</summary>
    public TensorTrain Identity(TrainWork work) => Product(_ => [1, 0, 0, 0], work);

    /// <summary>The adjoint of an operator's tensor, as it acts on a state: from (left bond, s) to (s', right bond).</summary>
    public PlanarMatrix AdjointOnState(TensorTrain train, int cell)
    {
        var (tensor, left, strings) = (train[cell], train.LeftBond(cell), train.Dimension(cell));
        var dimension = Dimension(layout.Width(cell));
        var matrix = new PlanarMatrix(dimension * tensor.Columns, left * dimension, isComplex: true);
        for (var row = 0; row < tensor.Rows; row++)
        {
            for (var state = 0; state < dimension; state++)
            {
                var (image, power) = OnBasisState(row % strings, state);
                for (var right = 0; right < tensor.Columns; right++)
                {
                    var entry = Complex.Conjugate(tensor[row, right]) * BitPauli.PowerOfI(power);
                    matrix.Add((image * tensor.Columns) + right, (row / strings * dimension) + state, entry);
                }
            }
        }

        return matrix.Simplified();
    }

    /// <summary>P|state⟩ = i^power |image⟩, from Y = iXZ.</summary>
    private static (int Image, int Power) OnBasisState(int code, int state)
    {
        var power = 0;
        for (var bit = 1; code != 0; bit <<= 1, code >>= 2)
        {
            var letter = (Pauli)(code & 3);
            power += (letter == Pauli.Y ? 1 : 0) + (letter is Pauli.Z or Pauli.Y && (state & bit) != 0 ? 2 : 0);
            state ^= letter is Pauli.X or Pauli.Y ? bit : 0;
        }

        return (state, power);
    }

    private CellProduct Product(Complex coefficient, PauliString left, PauliString right)
    {
        int[] factors = [.. left.Packed, .. right.Packed];
        var (first, last) = factors.Length == 0 ? (0, 0) : layout.Span(factors);
        var (lefts, rights) = (layout.Codes(left.Packed, first, last), layout.Codes(right.Packed, first, last));
        return new(coefficient, first, [.. lefts.Select((code, k) => Known(layout.Width(first + k), code, rights[k]))]);
    }

    /// <summary>Equal matrices are one object, by which a <see cref="Sandwich"/> knows them.</summary>
    private PlanarMatrix? Known(int sites, int left, int right) => left == 0 && right == 0 ? null
        : _matrices.GetValueOrDefault((sites, left, right)) ?? (_matrices[(sites, left, right)] = Matrix(sites, [new(1, left, right)]));
}
