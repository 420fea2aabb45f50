using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

/// <summary>Fermion operators from their action on occupation numbers, with no Pauli algebra. Mode 0 is the top bit.</summary>
internal static class Fock
{
    public static Matrix<Complex> Annihilate(int mode, int modes)
    {
        var bit = 1 << (modes - 1 - mode);
        return Matrix<Complex>.Build.Dense(1 << modes, 1 << modes, (row, column) =>
            (column & bit) != 0 && row == (column ^ bit) ? 1 - (2 * (int.PopCount(column >> (modes - mode)) % 2)) : 0);
    }

    public static Matrix<Complex> Create(int mode, int modes) => Annihilate(mode, modes).Transpose();

    public static Matrix<Complex> Number(int mode, int modes) => Create(mode, modes) * Annihilate(mode, modes);

    public static Matrix<Complex> Majorana(int index, int modes) => index % 2 == 0
        ? Create(index / 2, modes) + Annihilate(index / 2, modes)
        : Complex.ImaginaryOne * (Create(index / 2, modes) - Annihilate(index / 2, modes));
}
