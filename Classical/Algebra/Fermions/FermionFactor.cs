using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// An operator on one mode that either keeps its occupation or flips it: |0⟩ goes to <paramref name="FromEmpty"/> times,
/// and |1⟩ to <paramref name="FromFilled"/> times, the same or the other state. Products of such operators are of this kind too.
/// </summary>
internal readonly record struct FermionFactor(int Mode, bool Flips, Complex FromEmpty, Complex FromFilled)
{
    public static FermionFactor Create(int mode) => new(mode, true, 1, 0);

    public static FermionFactor Annihilate(int mode) => new(mode, true, 0, 1);

    public static FermionFactor Number(int mode) => new(mode, false, 0, 1);

    /// <summary>Z = 1 - 2n.</summary>
    public static FermionFactor Parity(int mode) => new(mode, false, 1, -1);

    /// <summary>γ(2j) = a†(j) + a(j) and γ(2j + 1) = i (a†(j) - a(j)).</summary>
    public static FermionFactor Majorana(int index) =>
        index % 2 == 0 ? new(index / 2, true, 1, 1) : new(index / 2, true, Complex.ImaginaryOne, -Complex.ImaginaryOne);

    /// <summary>The coefficient of X if the factor flips, and otherwise of the identity.</summary>
    public Complex SymmetricPart => (FromEmpty + FromFilled) / 2;

    /// <summary>The coefficient of Y if the factor flips, and otherwise of Z.</summary>
    public Complex AntisymmetricPart => (FromEmpty - FromFilled) * (Flips ? new Complex(0, -0.5) : 0.5);

    /// <summary>The product of two factors on one mode; the right one acts first.</summary>
    public static FermionFactor operator *(FermionFactor left, FermionFactor right) => new(
        left.Mode,
        left.Flips ^ right.Flips,
        right.FromEmpty * (right.Flips ? left.FromFilled : left.FromEmpty),
        right.FromFilled * (right.Flips ? left.FromEmpty : left.FromFilled));
}
