using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical;

/// <summary>How many Schmidt vectors a bond keeps.</summary>
/// <param name="MaxBond">The most that it keeps.</param>
/// <param name="Cutoff">The share of the weight that it may discard before it has that many.</param>
internal sealed record Truncation(int MaxBond, double Cutoff)
{
    /// <summary>The eigenvalues of a reduced density matrix are rounding below this share of their sum.</summary>
    public const double Rounding = 1e-16;

    // Up to this many rows, the eigensolver costs less than a power iteration.
    private const int SmallSubspace = 8;

    /// <summary>
    /// A weak coupling adds less than any cutoff in each step, yet adds up coherently. So this many vectors ignore the cutoff.
    /// </summary>
    public int AlwaysKept { get; init; } = 4;

    /// <summary>
    /// Θ ≈ Remainder · Rows, where the orthonormal Rows span the leading eigenvectors of the reduced density matrix Θ†Θ. The share
    /// of the weight that is discarded is that of these very rows.
    /// </summary>
    /// <param name="theta">Θ.</param>
    /// <param name="expected">About how many vectors will be kept.</param>
    /// <param name="work">Counts the cost.</param>
    public (PlanarMatrix Remainder, PlanarMatrix Rows, double Discarded) Split(PlanarMatrix theta, int expected, TrainWork work)
    {
        var weight = theta.Weight;
        var (subspace, projected) = Subspace(theta, weight, expected, work);
        var discarded = weight - projected.Weight is var outside && outside > 100 * Rounding * weight ? outside : 0;

        // The eigensolver would take most of the time. So it gets only the last rows, among which the cut falls.
        var most = Math.Min(subspace.Rows, MaxBond);
        var sure = subspace.Rows <= SmallSubspace ? 0 : Math.Max(0, most - 4 - (most / 5));
        var doubtful = projected.ColumnsFrom(sure);
        var (weights, vectors) = Eigenvectors(doubtful.Adjoint() * doubtful);
        work.AddEigenvectors(weights.Length, theta.IsComplex);

        var kept = subspace.Rows;
        for (; kept > sure + 1; kept--)
        {
            var smallest = Math.Max(0, weights[kept - sure - 1]);
            if (kept <= MaxBond && smallest > Rounding * weight && (kept <= AlwaysKept || discarded + smallest > Cutoff * weight))
            {
                break;
            }

            discarded += smallest;
        }

        var leading = PlanarMatrix.Of(weights.Length, kept - sure, vectors);
        var remainder = projected.WithColumnsFrom(sure, doubtful * leading);
        var rows = subspace.WithRowsFrom(sure, leading.Adjoint() * subspace.RowsFrom(sure));
        work.AddProducts(2.0 * (theta.Rows + theta.Columns) * weights.Length * weights.Length, theta.IsComplex);
        return (remainder, rows, weight > 0 ? discarded / weight : 0);
    }

    /// <summary>The eigenvalues of a Hermitian matrix, descending, and its eigenvectors by component and number.</summary>
    private static (double[] Values, Func<int, int, Complex> Vectors) Eigenvectors(PlanarMatrix matrix)
    {
        // MathNet fails on entries near the underflow, which the far edge of a light cone has.
        var (size, negligible) = (matrix.Rows, Rounding * Rounding * Math.Sqrt(matrix.Weight));
        double Flushed(double entry) => Math.Abs(entry) < negligible ? 0 : entry;
        if (matrix.IsComplex)
        {
            var complex = Matrix<Complex>.Build
                .Dense(size, size, (row, column) => new(Flushed(matrix[row, column].Real), Flushed(matrix[row, column].Imaginary)))
                .Evd(Symmetricity.Hermitian);
            return Descending(complex.EigenValues, complex.EigenVectors.At);
        }

        var real = Matrix<double>.Build.Dense(size, size, Array.ConvertAll(matrix.Real, Flushed)).Evd(Symmetricity.Hermitian);
        return Descending(real.EigenValues, (row, column) => real.EigenVectors.At(row, column));

        (double[], Func<int, int, Complex>) Descending(IEnumerable<Complex> values, Func<int, int, Complex> vectors) =>
            ([.. values.Select(value => value.Real).Reverse()], (row, column) => vectors(row, size - 1 - column));
    }

    /// <summary>The same numbers at every call, with no pattern that a symmetry of Θ could share.</summary>
    private static PlanarMatrix Scattered(int rows, int columns)
    {
        var matrix = new PlanarMatrix(rows, columns, isComplex: false);
        var state = 1UL;
        foreach (ref var entry in matrix.Real.AsSpan())
        {
            state = (state * 6364136223846793005) + 1442695040888963407;
            entry = (int)(state >> 32) / (double)int.MaxValue;
        }

        return matrix;
    }

    /// <summary>
    /// Orthonormal rows Q that span little more than the vectors to be kept, and ΘQ†. They are random rows after one power
    /// iteration, so they come roughly in the order of their weights.
    /// </summary>
    private (PlanarMatrix Subspace, PlanarMatrix Projected) Subspace(PlanarMatrix theta, double weight, int expected, TrainWork work)
    {
        var rank = Math.Min(theta.Rows, theta.Columns);
        for (var sought = Math.Min(Math.Max(expected + 1, AlwaysKept), MaxBond); ; sought = Math.Min(sought + (sought / 2) + 1, MaxBond))
        {
            var size = Math.Min(sought + (sought / 8) + 3, rank);
            var subspace = OrthonormalRows.Of(size == theta.Rows ? theta : Scattered(size, theta.Rows) * theta);
            var projected = theta * subspace.Adjoint();
            var iterates = size < rank || size > SmallSubspace;
            if (iterates)
            {
                subspace = OrthonormalRows.Of(projected.Adjoint() * theta);
                projected = theta * subspace.Adjoint();
            }

            work.AddProducts((iterates ? 2 : 1) * size * theta.Columns * ((2.0 * theta.Rows) + (4.0 * size)), theta.IsComplex);
            if (size == rank || sought == MaxBond || weight - projected.Weight <= Math.Max(Cutoff / 2, 10 * Rounding) * weight)
            {
                return (subspace, projected);
            }
        }
    }
}
