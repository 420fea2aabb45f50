using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

public class StringAlgebraTests
{
    private const int Sites = 3;

    private static readonly PauliString[] Strings = [.. Enumerable.Range(0, 1 << (2 * Sites)).Select(
        bits => new PauliString([.. Enumerable.Range(0, Sites).Select(site => (site, (Pauli)((bits >> (2 * site)) & 3)))]))];

    [Fact]
    public void Packed_Pauli_strings_multiply_as_their_matrices()
    {
        var frame = new SiteFrame<WordKey>();
        Assert.All(Strings, pauli => Assert.True(frame.TryReach(pauli.Packed)));

        AssertLaws(Strings.ToDictionary(pauli => frame.TryPack(pauli.Packed, out var key) ? key : default, MatrixOf));
    }

    [Fact]
    public void Majorana_monomials_obey_the_same_rules()
    {
        // Jordan-Wigner, by hand: X or Y, after Z on every lower site.
        var gammas = Enumerable.Range(0, 2 * Sites).Select(k => MatrixOf(new PauliString(
            [.. Enumerable.Range(0, k / 2).Select(site => (site, Pauli.Z)), (k / 2, k % 2 == 0 ? Pauli.X : Pauli.Y)]))).ToArray();

        AssertLaws(Enumerable.Range(0, 1 << gammas.Length).Select(bits => new Majoranas((uint)bits)).ToDictionary(
            monomial => monomial,
            monomial => gammas.Where((_, k) => ((monomial.Bits >> k) & 1) == 1).Aggregate(
                BitPauli.PowerOfI(monomial.Phase()) * MatrixOf(PauliString.Identity), (product, gamma) => product * gamma)));
    }

    [Fact]
    public void Lists_of_factors_multiply_as_their_matrices()
    {
        var matrices = Strings.ToDictionary(pauli => pauli, MatrixOf);
        foreach (var (left, a) in matrices)
        {
            Assert.Equal(a.Equals(a.Conjugate()) ? 0 : 1, Factor.Parity(left.Packed));
            foreach (var (right, b) in matrices)
            {
                var (phase, product) = left * right;
                Assert.Equal(a * b, phase * matrices[product]);
                Assert.Equal(!(a * b).Equals(b * a), Factor.Anticommute(left.Packed, right.Packed));
            }
        }
    }

    private static Matrix<Complex> MatrixOf(PauliString pauli) => Dense.Of(pauli, Sites);

    private static void AssertLaws<T>(Dictionary<T, Matrix<Complex>> matrices)
        where T : struct, IMonomial<T>
    {
        Assert.Equal(1 << (2 * Sites), matrices.Count);
        foreach (var (left, a) in matrices)
        {
            Assert.Equal(a, a.ConjugateTranspose());
            foreach (var (right, b) in matrices)
            {
                var (powerOfI, product) = (StringAlgebra.PowerOfI(left, right), matrices[left.Times(right)]);
                Assert.Equal(a * b, BitPauli.PowerOfI(powerOfI) * product);
                Assert.Equal(!(a * b).Equals(b * a), StringAlgebra.Anticommute(left, right));
                if (StringAlgebra.Anticommute(left, right))
                {
                    Assert.Equal(Complex.ImaginaryOne * a * b, StringAlgebra.SignBit(powerOfI) == 0 ? product : -product);
                }
            }
        }
    }

    /// <summary>A product of Majorana operators, with a bit for each. Any two of them anticommute.</summary>
    private readonly record struct Majoranas(uint Bits) : IMonomial<Majoranas>
    {
        public Majoranas Times(Majoranas other) => new(Bits ^ other.Bits);

        public int Phase() => Crossings(this);

        public int Crossings(Majoranas right)
        {
            var crossings = 0;
            for (var higher = Bits >> 1; higher != 0; higher >>= 1)
            {
                crossings += BitOperations.PopCount(higher & right.Bits);
            }

            return crossings;
        }
    }
}
