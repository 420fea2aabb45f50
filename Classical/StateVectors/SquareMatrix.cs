using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>An operator on a few sites as a dense matrix, for thermal states. Site s is bit s of an index.</summary>
internal sealed class SquareMatrix
{
    // Columns of the product that share one pass over the left factor.
    private const int Panel = 16;

    // Column by column, each with its real parts and then its imaginary parts, like a state vector.
    private readonly double[] _entries;
    private readonly int _sites;

    public SquareMatrix(int sites, RunControl control)
    {
        (_sites, Size) = (sites, 1 << sites);
        control.RequireMemory(16.0 * Size * Size, $"A dense matrix on {sites} sites", "Use fewer sites, or beta = 0.");
        _entries = new double[2 * Size * Size];
    }

    public int Size { get; }

    public Complex this[int row, int column]
    {
        get => new(_entries[(2 * Size * column) + row], _entries[(2 * Size * column) + Size + row]);
        set => (_entries[(2 * Size * column) + row], _entries[(2 * Size * column) + Size + row]) = (value.Real, value.Imaginary);
    }

    public static SquareMatrix Of(PauliSum sum, int sites, RunControl control) =>
        Of(sum.Terms.Select(term => (new BitPauli(term.Operator.Packed), term.Coefficient)), sites, control);

    /// <summary>The matrix of a sum. Strings with the same flips differ in signs alone, so one transform sums them.</summary>
    public static SquareMatrix Of(IEnumerable<(BitPauli Pauli, Complex Coefficient)> terms, int sites, RunControl control)
    {
        var byFlips = new SquareMatrix(sites, control);
        var used = new HashSet<int>();
        foreach (var (pauli, coefficient) in terms)
        {
            byFlips[pauli.Signs, pauli.Flips] = coefficient * pauli.Phase;
            used.Add(pauli.Flips);
        }

        var matrix = new SquareMatrix(sites, control);
        foreach (var flips in used)
        {
            VectorBlocks.Hadamard(byFlips.Real(flips));
            VectorBlocks.Hadamard(byFlips.Imaginary(flips));
            for (var column = 0; column < matrix.Size; column++)
            {
                matrix[column ^ flips, column] = byFlips[column, flips];
            }
        }

        return matrix;
    }

    /// <summary>A column's real parts, followed by its imaginary parts.</summary>
    public Span<double> Column(int column) => _entries.AsSpan(2 * Size * column, 2 * Size);

    /// <summary>The mixture of the columns, whose density matrix is M M†.</summary>
    public Ensemble Columns() => new(Size, (column, real, imaginary) =>
    {
        Real(column).CopyTo(real);
        Imaginary(column).CopyTo(imaginary);
    });

    /// <summary>Tr(P M).</summary>
    public Complex TraceWith(BitPauli pauli)
    {
        var total = Complex.Zero;
        for (var row = 0; row < Size; row++)
        {
            total += pauli.Sign(row) * this[row, row ^ pauli.Flips];
        }

        return pauli.Phase * total;
    }

    /// <summary>The real part of Tr(M† other).</summary>
    public double Overlap(SquareMatrix other) => VectorBlocks.Dot(_entries, other._entries);

    public void Scale(double factor) => VectorBlocks.Combine(factor, _entries, 0, _entries);

    /// <summary>M · right. Zeros of the right factor cost nothing.</summary>
    public SquareMatrix Times(SquareMatrix right, RunControl control)
    {
        var product = new SquareMatrix(_sites, control);
        control.ForEach(Math.Max(1, Size / Panel), panel =>
        {
            for (var inner = 0; inner < Size; inner++)
            {
                for (var column = panel * Panel; column < Math.Min(Size, (panel + 1) * Panel); column++)
                {
                    var entry = right[inner, column];
                    if (entry.Real != 0)
                    {
                        VectorBlocks.Combine(1, product.Column(column), entry.Real, Column(inner));
                    }

                    if (entry.Imaginary != 0)
                    {
                        VectorBlocks.Combine(1, product.Real(column), -entry.Imaginary, Imaginary(inner));
                        VectorBlocks.Combine(1, product.Imaginary(column), entry.Imaginary, Real(inner));
                    }
                }
            }
        });
        return product;
    }

    public SquareMatrix Adjoint(RunControl control)
    {
        var adjoint = new SquareMatrix(_sites, control);
        for (var column = 0; column < Size; column++)
        {
            for (var row = 0; row < Size; row++)
            {
                adjoint[column, row] = Complex.Conjugate(this[row, column]);
            }
        }

        return adjoint;
    }

    private Span<double> Real(int column) => Column(column)[..Size];

    private Span<double> Imaginary(int column) => Column(column)[Size..];
}
