using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

public class PlanarMatrixTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(4, 8, 16)]
    [InlineData(7, 300, 19)]
    public void Products_are_MathNets_for_real_and_complex_factors(int rows, int inner, int columns)
    {
        foreach (var kinds in Enumerable.Range(0, 4))
        {
            var (left, right) = (Random(rows, inner, isComplex: kinds % 2 == 1), Random(inner, columns, isComplex: kinds > 1));

            Close.Equal(left * right, AsMathNet(AsPlanar(left) * AsPlanar(right)), 1e-11);
        }
    }

    [Fact]
    public void The_exponential_is_that_of_the_dense_series()
    {
        var exponent = Random(9, 9, isComplex: true);

        Close.Equal(Dense.Exp(exponent), AsMathNet(AsPlanar(exponent).Exponential()), 1e-10);
    }

    [Theory]
    [InlineData(6, 3, true)]
    [InlineData(60, 20, true)]
    [InlineData(60, 20, false)]
    public void A_truncation_is_nearly_the_best_and_tells_what_it_discards(int size, int bond, bool isComplex)
    {
        var singular = Enumerable.Range(0, size).Select(k => Math.Pow(0.8, k)).ToArray();
        var diagonal = Matrix<Complex>.Build.DenseDiagonal(size, size, k => singular[k]);
        var theta = Random(size + 5, size, isComplex).QR().Q * diagonal * Random(size, size, isComplex).QR().Q;

        var (remainder, rows, discarded) = new Truncation(bond, 1e-12).Split(AsPlanar(theta), 1, new TrainWork(RunControl.Default));

        var least = singular.Skip(bond).Sum(value => value * value) / singular.Sum(value => value * value);
        Close.Equal(Matrix<Complex>.Build.DenseIdentity(bond), AsMathNet(rows * rows.Adjoint()));
        Assert.Equal(Math.Pow((theta - AsMathNet(remainder * rows)).FrobeniusNorm() / theta.FrobeniusNorm(), 2), discarded, 1e-12);
        Assert.InRange(discarded / least, 1 - 1e-9, 1.5);
    }

    private static Matrix<Complex> Random(int rows, int columns, bool isComplex) =>
        Matrix<Complex>.Build.Random(rows, columns, seed: rows + columns).Map(entry => isComplex ? entry : entry.Real);

    private static PlanarMatrix AsPlanar(Matrix<Complex> matrix) => PlanarMatrix.Of(matrix.RowCount, matrix.ColumnCount, matrix.At);

    private static Matrix<Complex> AsMathNet(PlanarMatrix matrix) =>
        Matrix<Complex>.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);
}
