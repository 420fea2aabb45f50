using System.Buffers;
using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// The map a†(j) = Z(0)…Z(j-1) (X(j) - iY(j))/2. The strings of Z that cancel are never written, so a hop between
/// neighbours costs the same anywhere on a long chain.
/// </summary>
internal static class JordanWigner
{
    /// <summary>Adds the Pauli strings of a product of fermion operators. The factors are overwritten.</summary>
    public static void Expand(Complex coefficient, Span<FermionFactor> factors, TermBuffer terms)
    {
        coefficient *= SortByMode(factors);
        factors = MergeModes(factors);

        // A mode is crossed by the string of each flip above it.
        var (crossed, choices, weight) = (false, 0, factors.Length);
        for (var k = factors.Length - 1; k >= 0; k--)
        {
            ref var factor = ref factors[k];
            factor = crossed ? factor * FermionFactor.Parity(factor.Mode) : factor;
            if (factor.FromEmpty == 0 && factor.FromFilled == 0)
            {
                return;
            }

            crossed ^= factor.Flips;
            weight += crossed ? factor.Mode - (k == 0 ? 0 : factors[k - 1].Mode + 1) : 0;
            choices += factor.SymmetricPart != 0 && factor.AntisymmetricPart != 0 ? 1 : 0;
        }

        terms.Expect(Math.Pow(2, choices), Math.Pow(2, choices) * weight);
        var letters = ArrayPool<int>.Shared.Rent(weight);
        for (var choice = 0; choice < 1 << choices; choice++)
        {
            var length = Spell(factors, choice, crossed, letters, out var part);
            terms.Add(coefficient * part, PauliString.FromPacked(letters.AsSpan(0, length)));
        }

        ArrayPool<int>.Shared.Return(letters);
    }

    /// <summary>Adds coefficient · (a†(i) a(j) + a†(j) a(i)), which between two modes is (X Z…Z X + Y Z…Z Y)/2.</summary>
    public static void AddHop(double coefficient, int i, int j, TermBuffer terms)
    {
        var (low, high) = (Math.Min(i, j), Math.Max(i, j));
        if (low == high)
        {
            Expand(2 * coefficient, [FermionFactor.Number(low)], terms);
            return;
        }

        var half = new Complex(0, coefficient / 2);
        Expand(-half, [FermionFactor.Majorana((2 * low) + 1), FermionFactor.Majorana(2 * high)], terms);
        Expand(half, [FermionFactor.Majorana(2 * low), FermionFactor.Majorana((2 * high) + 1)], terms);
    }

    // Each bit of the choice picks one of the two letters of a mode that has two.
    private static int Spell(ReadOnlySpan<FermionFactor> factors, int choice, bool crossed, Span<int> letters, out Complex part)
    {
        var (length, site) = (0, 0);
        part = 1;
        foreach (var factor in factors)
        {
            for (; crossed && site < factor.Mode; site++)
            {
                letters[length++] = Factor.Of(site, Pauli.Z);
            }

            var (symmetric, antisymmetric) = (factor.SymmetricPart, factor.AntisymmetricPart);
            var hasZ = symmetric == 0;
            if (!hasZ && antisymmetric != 0)
            {
                (hasZ, choice) = ((choice & 1) == 1, choice >> 1);
            }

            part *= hasZ ? antisymmetric : symmetric;
            if (hasZ || factor.Flips)
            {
                letters[length++] = Factor.Of(factor.Mode, !factor.Flips ? Pauli.Z : hasZ ? Pauli.Y : Pauli.X);
            }

            (crossed, site) = (crossed ^ factor.Flips, factor.Mode + 1);
        }

        return length;
    }

    // A stable merge sort that returns the sign: flips on different modes anticommute.
    private static int SortByMode(Span<FermionFactor> factors)
    {
        if (factors.Length < 2)
        {
            return 1;
        }

        var half = factors.Length / 2;
        var sign = SortByMode(factors[..half]) * SortByMode(factors[half..]);
        var left = half <= 16 ? stackalloc FermionFactor[half] : new FermionFactor[half];
        factors[..half].CopyTo(left);
        var oddFlipsWaiting = false;
        foreach (var factor in left)
        {
            oddFlipsWaiting ^= factor.Flips;
        }

        for (int l = 0, r = half, next = 0; l < half; next++)
        {
            if (r < factors.Length && factors[r].Mode < left[l].Mode)
            {
                sign = oddFlipsWaiting && factors[r].Flips ? -sign : sign;
                factors[next] = factors[r++];
            }
            else
            {
                oddFlipsWaiting ^= left[l].Flips;
                factors[next] = left[l++];
            }
        }

        return sign;
    }

    private static Span<FermionFactor> MergeModes(Span<FermionFactor> sorted)
    {
        var length = 0;
        foreach (var factor in sorted)
        {
            if (length > 0 && sorted[length - 1].Mode == factor.Mode)
            {
                sorted[length - 1] *= factor;
            }
            else
            {
                sorted[length++] = factor;
            }
        }

        return sorted[..length];
    }
}
