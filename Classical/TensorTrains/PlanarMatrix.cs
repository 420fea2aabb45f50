using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// A dense matrix by rows, with its real and imaginary parts apart. A real one has no imaginary part, and costs a quarter. Once
/// it is filled it is never changed, so reshaped matrices share their entries.
/// </summary>
internal sealed class PlanarMatrix(int rows, int columns, double[] real, double[]? imaginary)
{
    public PlanarMatrix(int rows, int columns, bool isComplex)
        : this(rows, columns, new double[rows * columns], isComplex ? new double[rows * columns] : null)
    {
    }

    public static PlanarMatrix One { get; } = new(1, 1, [1], null);

    public int Rows => rows;

    public int Columns => columns;

    public double[] Real => real;

    public double[]? Imaginary => imaginary;

    public bool IsComplex => imaginary is not null;

    /// <summary>Σ |entry|².</summary>
    public double Weight => VectorBlocks.Dot(real, real) + (imaginary is null ? 0 : VectorBlocks.Dot(imaginary, imaginary));

    public Complex this[int row, int column] => new(real[(row * columns) + column], imaginary?[(row * columns) + column] ?? 0);

    /// <summary>The matrix of these entries, which is real if they all are.</summary>
    public static PlanarMatrix Of(int rows, int columns, Func<int, int, Complex> entry)
    {
        var matrix = new PlanarMatrix(rows, columns, isComplex: true);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                matrix.Add(row, column, entry(row, column));
            }
        }

        return matrix.Simplified();
    }

    public static PlanarMatrix operator *(PlanarMatrix left, PlanarMatrix right) => TimesEach(left, right);

    /// <summary>Adds to an entry of a matrix that is being filled.</summary>
    public void Add(int row, int column, Complex value)
    {
        real[(row * columns) + column] += value.Real;
        imaginary?[(row * columns) + column] += value.Imaginary;
    }

    /// <summary>Adds a multiple of another matrix to one that is being filled.</summary>
    public void Add(double factor, PlanarMatrix other)
    {
        VectorBlocks.Combine(1, real, factor, other.Real);
        if (other.Imaginary is not null)
        {
            VectorBlocks.Combine(1, imaginary, factor, other.Imaginary);
        }
    }

    /// <summary>The same without an imaginary part that is zero.</summary>
    public PlanarMatrix Simplified() =>
        imaginary is null || Array.Exists(imaginary, value => value != 0) ? this : new(rows, columns, real, null);

    public PlanarMatrix Scaled(double factor)
    {
        var scaled = new PlanarMatrix(rows, columns, IsComplex);
        scaled.Add(factor, this);
        return scaled;
    }

    /// <summary>The same entries in the same order, in another number of rows.</summary>
    public PlanarMatrix WithRows(int count) => new(count, real.Length / count, real, imaginary);

    public PlanarMatrix WithColumns(int count) => new(real.Length / count, count, real, imaginary);

    public PlanarMatrix RowsFrom(int first) => Cut(first, 0, rows - first, columns);

    public PlanarMatrix ColumnsFrom(int first) => Cut(0, first, rows, columns - first);

    /// <summary>The rows before one, and then those of another matrix, which is complex only if this is.</summary>
    public PlanarMatrix WithRowsFrom(int first, PlanarMatrix other) =>
        other.CopyTo(Cut(0, 0, first + other.Rows, columns), (0, 0), (first, 0), (other.Rows, columns));

    /// <summary>The same for columns.</summary>
    public PlanarMatrix WithColumnsFrom(int first, PlanarMatrix other) =>
        other.CopyTo(Cut(0, 0, rows, first + other.Columns), (0, 0), (0, first), (rows, other.Columns));

    public PlanarMatrix Transpose() => new(columns, rows, Transposed(real), imaginary is null ? null : Transposed(imaginary));

    public PlanarMatrix Adjoint()
    {
        var transpose = Transpose();
        if (transpose.Imaginary is { } part)
        {
            VectorBlocks.Combine(-1, part, 0, part);
        }

        return transpose;
    }

    /// <summary>Reads the entries as T[a, s, b], and gives Σ_s M[s', s] T[a, s, b] with a row for each a and s'.</summary>
    /// <param name="outer">The number of values of a.</param>
    /// <param name="matrix">M.</param>
    public PlanarMatrix OnMiddleIndex(int outer, PlanarMatrix matrix) => TimesEach(matrix, WithRows(outer * matrix.Columns));

    /// <summary>The exponential, by a Taylor series of a fraction of the matrix, squared again and again.</summary>
    public PlanarMatrix Exponential()
    {
        const double Rounding = 1e-17;
        var size = Enumerable.Range(0, rows).Max(row => SumOfSizes(real, row) + SumOfSizes(imaginary, row));
        var squarings = size <= 0.5 ? 0 : (int)Math.Ceiling(Math.Log2(2 * size));
        var fraction = Math.ScaleB(1, -squarings);
        var sum = new PlanarMatrix(rows, rows, IsComplex);
        for (var row = 0; row < rows; row++)
        {
            sum.Add(row, row, 1);
        }

        var term = Scaled(fraction);
        for (var order = 2; term.Weight > Rounding * Rounding * rows; order++)
        {
            sum.Add(1, term);
            term = (term * this).Scaled(fraction / order);
        }

        for (var squaring = 0; squaring < squarings; squaring++)
        {
            sum *= sum;
        }

        return sum;
    }

    /// <summary>One matrix times each of some that lie above each other.</summary>
    private static PlanarMatrix TimesEach(PlanarMatrix left, PlanarMatrix right)
    {
        var shape = (left.Rows, left.Columns, right.Columns);
        var product = new PlanarMatrix(right.Rows / left.Columns * left.Rows, right.Columns, left.IsComplex || right.IsComplex);
        RealProduct.Add(1, left.Real, right.Real, product.Real, shape);
        if (left.Imaginary is not null)
        {
            RealProduct.Add(1, left.Imaginary, right.Real, product.Imaginary!, shape);
        }

        if (right.Imaginary is not null)
        {
            RealProduct.Add(1, left.Real, right.Imaginary, product.Imaginary!, shape);
        }

        if (left.Imaginary is not null && right.Imaginary is not null)
        {
            RealProduct.Add(-1, left.Imaginary, right.Imaginary, product.Real, shape);
        }

        return product;
    }

    private PlanarMatrix Cut(int row, int column, int height, int width) =>
        CopyTo(new(height, width, IsComplex), (row, column), (0, 0), (height, width));

    private PlanarMatrix CopyTo(PlanarMatrix target, (int Row, int Column) from, (int Row, int Column) to, (int Rows, int Columns) size)
    {
        for (var row = 0; row < size.Rows; row++)
        {
            var (source, place) = (((from.Row + row) * columns) + from.Column, ((to.Row + row) * target.Columns) + to.Column);
            real.AsSpan(source, size.Columns).CopyTo(target.Real.AsSpan(place));
            if (imaginary is not null)
            {
                imaginary.AsSpan(source, size.Columns).CopyTo(target.Imaginary.AsSpan(place));
            }
            else
            {
                target.Imaginary?.AsSpan(place, size.Columns).Clear();
            }
        }

        return target;
    }

    private double SumOfSizes(double[]? part, int row) =>
        part is null ? 0 : new ArraySegment<double>(part, row * columns, columns).Sum(Math.Abs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Transposed(double[] from)
    {
        var to = GC.AllocateUninitializedArray<double>(from.Length);
        for (var column = 0; column < columns; column++)
        {
            var target = to.AsSpan(column * rows, rows);
            for (int row = 0, place = column; row < target.Length; row++, place += columns)
            {
                target[row] = from[place];
            }
        }

        return to;
    }
}
