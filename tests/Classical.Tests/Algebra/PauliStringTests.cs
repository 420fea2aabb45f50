using System.Numerics;
using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class PauliStringTests
{
    [Fact]
    public void Products_and_commutation_match_dense_matrices() => Gen.Select(Seeded.String(4), Seeded.String(4)).ForAll(pair =>
    {
        var (a, b) = pair;
        var (left, right) = (Dense.Of(a, 4), Dense.Of(b, 4));

        Close.Equal(left * right, Dense.Of(a * b, 4), within: 0);
        Assert.Equal((left * right).Equals(right * left), a.CommutesWith(b));
    });

    [Fact]
    public void The_phase_of_a_long_product_is_exact()
    {
        static PauliString All(Pauli letter) => new([.. Enumerable.Range(0, 1001).Select(site => (site * 1000, letter))]);

        Assert.Equal(new PauliTerm(Complex.ImaginaryOne, All(Pauli.Z)), All(Pauli.X) * All(Pauli.Y));
    }

    [Fact]
    public void Factors_are_sorted_and_identities_dropped()
    {
        var pauli = new PauliString((7, Pauli.Z), (3, Pauli.I), (2, Pauli.Y));

        Assert.Equal("Y2 Z7", pauli.ToString());
        Assert.Equal((2, 8, Pauli.I, Pauli.Z), (pauli.Weight, pauli.Sites, pauli[3], pauli[7]));
    }

    [Theory]
    [InlineData(-1, "does not exist")]
    [InlineData(0, "twice")]
    public void A_bad_site_is_refused(int site, string cause) => Assert.Contains(
        cause, Assert.Throws<InvalidProblemException>(() => new PauliString((0, Pauli.X), (site, Pauli.Z))).Message);
}
