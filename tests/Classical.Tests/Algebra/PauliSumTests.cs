using System.Numerics;
using CsCheck;
using static QuantumShadow.Classical.PauliString;

namespace QuantumShadow.Classical.Tests;

public class PauliSumTests
{
    [Fact]
    public void Arithmetic_matches_dense_matrices() => Gen.Select(Seeded.Hermitian(3, 5), Seeded.Hermitian(3, 4)).ForAll(pair =>
    {
        var (a, b) = pair;
        var (left, right) = (Dense.Of(a, 3), Dense.Of(b, 3));

        Close.Equal(left - (2 * right), Dense.Of(a - (2 * b), 3));
        Close.Equal(left * right, Dense.Of(a * b, 3));
        Close.Equal((left * right) - (right * left), Dense.Of(PauliSum.Commutator(a, b), 3));
        Close.Equal((left * right).ConjugateTranspose(), Dense.Of((a * b).Adjoint(), 3));
        Assert.Equal(left.FrobeniusNorm() / Math.Sqrt(8), a.Norm, 1e-12);
    });

    [Fact]
    public void Equal_strings_are_summed_in_the_order_of_first_appearance() =>
        Assert.Equal([new(3, Z(1)), new(1, X(0))], (Z(1) + X(0) + (2 * Z(1))).Terms);

    [Fact]
    public void Terms_that_cancel_up_to_rounding_are_dropped() =>
        Assert.Equal(PauliSum.Zero, (0.1 * X(0)) + (0.2 * X(0)) - (0.3 * X(0)));

    [Theory]
    [InlineData(1e-16, true)]
    [InlineData(1e-6, false)]
    public void Only_rounding_sized_imaginary_parts_count_as_Hermitian(double imaginary, bool hermitian) =>
        Assert.Equal(hermitian, (new Complex(1, imaginary) * X(0)).IsHermitian);

    [Fact]
    public void A_coefficient_that_is_not_finite_is_refused() =>
        Assert.Contains("X3", Assert.Throws<InvalidProblemException>(() => double.NaN * X(3)).Message);
}
