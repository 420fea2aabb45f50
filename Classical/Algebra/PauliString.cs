using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace QuantumShadow.Classical;

/// <summary>
/// A product of Pauli operators on distinct sites, such as X0 Z2, with no phase. It is Hermitian and squares to one.
/// Only the sites that it acts on are stored. The default value is the identity.
/// </summary>
public readonly struct PauliString : IEquatable<PauliString>
{
    private readonly int[]? _factors;

    /// <summary>The product of the given letters, in any order. Each site may be named once.</summary>
    /// <exception cref="InvalidProblemException">A site is negative, too large or repeated.</exception>
    public PauliString(params ReadOnlySpan<(int Site, Pauli Letter)> factors)
    {
        var packed = new int[factors.Length];
        var count = 0;
        foreach (var (site, letter) in factors)
        {
            if (site is < 0 or > Factor.MaxSite)
            {
                throw new InvalidProblemException(
                    string.Create(CultureInfo.InvariantCulture, $"Site {site} does not exist: sites count from 0 to {Factor.MaxSite}."));
            }

            if (letter != Pauli.I)
            {
                packed[count++] = Factor.Of(site, letter);
            }
        }

        Array.Resize(ref packed, count);
        Array.Sort(packed);
        for (var k = 1; k < count; k++)
        {
            if (Factor.Site(packed[k]) == Factor.Site(packed[k - 1]))
            {
                throw new InvalidProblemException(
                    $"Site {Factor.Site(packed[k])} is named twice in one string. Multiply two strings instead.");
            }
        }

        _factors = packed;
    }

    private PauliString(int[] ascendingFactors) => _factors = ascendingFactors;

    /// <summary>The empty product.</summary>
    public static PauliString Identity => default;

    /// <summary>The number of sites on which the string is not the identity.</summary>
    public int Weight => Packed.Length;

    /// <summary>The highest site acted on, plus one; 0 for the identity.</summary>
    public int Sites => Packed.IsEmpty ? 0 : Factor.Site(Packed[^1]) + 1;

    /// <summary>The letters other than the identity, by ascending site.</summary>
    public IEnumerable<(int Site, Pauli Letter)> Factors => (_factors ?? []).Select(f => (Factor.Site(f), Factor.Letter(f)));

    /// <summary>The factors in the form of <see cref="Factor"/>, ascending.</summary>
    internal ReadOnlySpan<int> Packed => _factors;

    internal Support Support => new(_factors);

    /// <summary>The letter on a site.</summary>
    public Pauli this[int site] => Factor.LetterOn(site, Packed);

    /// <summary>X on one site.</summary>
    public static PauliString X(int site) => new((site, Pauli.X));

    /// <summary>Y on one site.</summary>
    public static PauliString Y(int site) => new((site, Pauli.Y));

    /// <summary>Z on one site.</summary>
    public static PauliString Z(int site) => new((site, Pauli.Z));

    /// <summary>The product, whose coefficient is exactly 1, i, -1 or -i.</summary>
    public static PauliTerm operator *(PauliString left, PauliString right)
    {
        var product = new int[left.Weight + right.Weight];
        Array.Resize(ref product, Factor.Multiply(left.Packed, right.Packed, product, out var powerOfI));
        return new PauliTerm(BitPauli.PowerOfI(powerOfI), new PauliString(product));
    }

    /// <summary>The string with a coefficient.</summary>
    public static PauliSum operator *(Complex coefficient, PauliString pauli) => new([new PauliTerm(coefficient, pauli)]);

    /// <summary>The sum of two strings.</summary>
    public static PauliSum operator +(PauliString left, PauliString right) => (PauliSum)left + right;

    /// <summary>The difference of two strings.</summary>
    public static PauliSum operator -(PauliString left, PauliString right) => (PauliSum)left - right;

    /// <summary>Whether the two have the same letter on every site.</summary>
    public static bool operator ==(PauliString left, PauliString right) => left.Equals(right);

    /// <summary>Whether the two differ on some site.</summary>
    public static bool operator !=(PauliString left, PauliString right) => !left.Equals(right);

    /// <summary>Whether the two commute. Otherwise they anticommute.</summary>
    public bool CommutesWith(PauliString other) => !Factor.Anticommute(Packed, other.Packed);

    /// <inheritdoc/>
    public bool Equals(PauliString other) => Packed.SequenceEqual(other.Packed);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is PauliString other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(Packed));
        return hash.ToHashCode();
    }

    /// <summary>The text form, such as <c>X0 Z2</c>; <c>1</c> for the identity.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var factor in Packed)
        {
            text.Append(text.Length == 0 ? "" : " ").Append("IXZY"[factor & 3]).Append(Factor.Site(factor));
        }

        return text.Length == 0 ? "1" : text.ToString();
    }

    /// <summary>Copies factors that are already packed and ascending.</summary>
    internal static PauliString FromPacked(ReadOnlySpan<int> ascendingFactors) => new(ascendingFactors.ToArray());

    /// <summary>The same letters on other sites, which must be distinct.</summary>
    internal PauliString Moved(Func<int, int> image)
    {
        var moved = Packed.ToArray();
        foreach (ref var factor in moved.AsSpan())
        {
            factor = Factor.Moved(factor, image(Factor.Site(factor)));
        }

        Array.Sort(moved);
        return new PauliString(moved);
    }
}
