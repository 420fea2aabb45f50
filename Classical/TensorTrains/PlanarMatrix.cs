using System.Numerics;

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

    public static PlanarMatrix operator *(PlanarMatrix left, PlanarMatrix right)
    {
        var shape = (left.Rows, left.Columns, right.Columns);
        var product = new PlanarMatrix(left.Rows, right.Columns, left.IsComplex || right.IsComplex);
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

    public PlanarMatrix RowsBetween(int from, int to) =>
        new(to - from, columns, real[(from * columns)..(to * columns)], imaginary?[(from * columns)..(to * columns)]);

    /// <summary>These rows, and then those of a matrix that is complex if this is.</summary>
    public PlanarMatrix Above(PlanarMatrix other) =>
        new(rows + other.Rows, columns, [.. real, .. other.Real], imaginary is null ? null : [.. imaginary, .. other.Imaginary!]);

    public PlanarMatrix Transpose() => Swapped(rows, columns, 1);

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
    public PlanarMatrix OnMiddleIndex(int outer, PlanarMatrix matrix)
    {
        var inner = real.Length / outer / matrix.Columns;
        return (matrix * Swapped(outer, matrix.Columns, inner)).Swapped(matrix.Rows, outer, inner).WithColumns(inner);
    }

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

    private double SumOfSizes(double[]? part, int row) =>
        part is null ? 0 : new ArraySegment<double>(part, row * columns, columns).Sum(Math.Abs);

    /// <summary>Reads the entries as T[a, b, c], and gives T[b, a, c] with a row for each b.</summary>
    private PlanarMatrix Swapped(int first, int second, int third)
    {
        return new(second, first * third, Swap(real), imaginary is null ? null : Swap(imaginary));

        double[] Swap(double[] from)
        {
            var to = GC.AllocateUninitializedArray<double>(from.Length);
            for (var a = 0; a < first; a++)
            {
                for (var b = 0; b < second; b++)
                {
                    if (third == 1)
                    {
                        to[(b * first) + a] = from[(a * second) + b];
                    }
                    else
                    {
                        from.AsSpan(((a * second) + b) * third, third).CopyTo(to.AsSpan(((b * first) + a) * third));
                    }
                }
            }

            return to;
        }
    }
}
