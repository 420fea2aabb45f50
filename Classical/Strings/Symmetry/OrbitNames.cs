using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>An orbit of strings, as <see cref="OrbitNames.Represent"/> found it.</summary>
/// <param name="Name">A hash that all its strings share. Other orbits may share it too.</param>
/// <param name="Stabiliser">The number of elements that keep one of its strings. The orbit's size is the group's order over this.</param>
internal readonly record struct Orbit(uint Name, int Stabiliser);

/// <summary>
/// Names the orbit of a string by the least hash of its images, and represents it by the image with that hash. A name only says
/// where to look: strings are always compared in full. One thread uses an instance.
/// </summary>
internal abstract class OrbitNames
{
    private int[] _product = [];

    /// <summary>Replaces a string by the representative of its orbit.</summary>
    public abstract Orbit Represent(Span<int> factors);

    /// <summary>Prepares for the products of one string with terms.</summary>
    public virtual void Load(ReadOnlySpan<int> row)
    {
    }

    public abstract uint NameOfProduct(ReadOnlySpan<int> row, ReadOnlySpan<int> term);

    /// <summary>Whether a string represents the orbit of a product.</summary>
    /// <param name="stored">The string.</param>
    /// <param name="name">The product's name.</param>
    /// <param name="row">The string that was loaded.</param>
    /// <param name="term">The term.</param>
    /// <param name="letters">The product's letter on every site.</param>
    public virtual bool Represents(
        ReadOnlySpan<int> stored, uint name, ReadOnlySpan<int> row, ReadOnlySpan<int> term, byte[] letters)
    {
        var product = Product(row, term);
        Represent(product);
        return product.SequenceEqual(stored);
    }

    /// <summary>The factors of a product, valid until the next one is made.</summary>
    public Span<int> Product(ReadOnlySpan<int> row, ReadOnlySpan<int> term)
    {
        Scratch.Reserve(ref _product, row.Length + term.Length);
        return _product.AsSpan(0, Factor.Multiply(term, row, _product, out _));
    }

    /// <summary>A hash under which a product's is the XOR of its factors', since Y's is that of X and Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint Hash(int factor)
    {
        var bits = Bits.Mix(Bits.Mix((ulong)Factor.Site(factor) + 1));
        var (hasX, hasZ) = ((uint)factor & 1, ((uint)factor >> 1) & 1);
        return (hasX * (uint)(bits >> 32)) ^ (hasZ * (uint)(bits >> 8));
    }

    /// <summary>
    /// Takes in an image whose hash is the least. Of unequal ones, which only chance gives, the first in order is kept.
    /// </summary>
    protected static void Consider(ReadOnlySpan<int> image, Span<int> least, ref int copies)
    {
        var order = copies == 0 ? -1 : image.SequenceCompareTo(least);
        if (order < 0)
        {
            image.CopyTo(least);
            copies = 0;
        }

        copies += order <= 0 ? 1 : 0;
    }
}

/// <summary>With no symmetry, each string is an orbit.</summary>
internal sealed class SingleNames : OrbitNames
{
    private uint _row;

    public override Orbit Represent(Span<int> factors) => new(Name(factors), 1);

    public override void Load(ReadOnlySpan<int> row) => _row = Name(row);

    public override uint NameOfProduct(ReadOnlySpan<int> row, ReadOnlySpan<int> term) => _row ^ Name(term);

    public override bool Represents(
        ReadOnlySpan<int> stored, uint name, ReadOnlySpan<int> row, ReadOnlySpan<int> term, byte[] letters)
    {
        var differences = 0;
        foreach (var factor in stored)
        {
            differences |= letters[Factor.Site(factor)] ^ (int)Factor.Letter(factor);
        }

        return differences == 0;
    }

    private static uint Name(ReadOnlySpan<int> factors)
    {
        var name = 0u;
        foreach (var factor in factors)
        {
            name ^= Hash(factor);
        }

        return name;
    }
}
