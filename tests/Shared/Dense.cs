using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QuantumShadow.Classical;

namespace QuantumShadow.Testing;

/// <summary>Textbook matrices, the independent truth of the tests. Site 0 is the top bit of an index.</summary>
internal static class Dense
{
    private static readonly MatrixBuilder<Complex> Build = Matrix<Complex>.Build;

    public static Matrix<Complex> Of(Pauli letter) => Build.DenseOfRowMajor(2, 2, letter switch
    {
        Pauli.X => [0, 1, 1, 0],
        Pauli.Y => [0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0],
        Pauli.Z => [1, 0, 0, -1],
        _ => new Complex[] { 1, 0, 0, 1 },
    });

    public static Matrix<Complex> Of(PauliSum sum, int sites) => sum.Terms.Aggregate(
        Build.Dense(1 << sites, 1 << sites),
        (total, term) => total + (term.Coefficient * Tensor(Enumerable.Range(0, sites).Select(site => Of(term.Operator[site])))));

    /// <summary>The density matrix of a product state written with the letters <c>0 1 + - r l</c>.</summary>
    public static Matrix<Complex> Density(string letters) => Tensor(letters.Select(letter =>
    {
        var axis = letter switch { '0' or '1' => Pauli.Z, '+' or '-' => Pauli.X, _ => Pauli.Y };
        return (Of(Pauli.I) + ((letter is '0' or '+' or 'r' ? 1 : -1) * Of(axis))) / 2;
    }));

    /// <summary>exp(A), by a Taylor series with scaling and squaring.</summary>
    public static Matrix<T> Exp<T>(Matrix<T> exponent)
        where T : struct, IEquatable<T>, IFormattable, INumberBase<T>
    {
        var squarings = Math.Max(0, (int)Math.Ceiling(Math.Log2(exponent.L1Norm() + 1e-300)) + 1);
        var scaled = exponent / T.CreateChecked(Math.Pow(2, squarings));
        var term = Matrix<T>.Build.DenseIdentity(exponent.RowCount);
        var total = term;
        for (var order = 1; order <= 16; order++)
        {
            term = term * scaled / T.CreateChecked(order);
            total += term;
        }

        return Enumerable.Range(0, squarings).Aggregate(total, (power, _) => power * power);
    }

    /// <summary>exp(iHt) O exp(-iHt).</summary>
    public static Matrix<Complex> Heisenberg(PauliSum hamiltonian, PauliSum observable, int sites, double time)
    {
        var evolution = Exp(new Complex(0, -time) * Of(hamiltonian, sites));
        return evolution.ConjugateTranspose() * Of(observable, sites) * evolution;
    }

    /// <summary>⟨O(t)⟩ in the product state <paramref name="letters"/>.</summary>
    public static double[] Curve(PauliSum hamiltonian, PauliSum observable, string letters, IEnumerable<double> times) =>
        [.. times.Select(time => (Density(letters) * Heisenberg(hamiltonian, observable, letters.Length, time)).Trace().Real)];

    private static Matrix<Complex> Tensor(IEnumerable<Matrix<Complex>> factors) =>
        factors.Aggregate(Build.DenseIdentity(1), (product, factor) => product.KroneckerProduct(factor));
}
