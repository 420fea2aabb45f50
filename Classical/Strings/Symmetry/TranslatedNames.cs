namespace QuantumShadow.Classical;

/// <summary>
/// Orbits under a group with translations, which are too many to try. Only those are tried that bring one of the string's rarest
/// letters into the first unit cell.
/// </summary>
internal sealed class TranslatedNames(SiteGroup group) : OrbitNames
{
    private readonly List<(int[] Point, int Shift)> _least = [];
    private int[] _sites = [];
    private int[] _buffer = [];

    public override Orbit Represent(Span<int> factors)
    {
        var name = Name(factors);
        Scratch.Reserve(ref _buffer, 2 * factors.Length);
        Span<int> image = _buffer.AsSpan(0, factors.Length), least = _buffer.AsSpan(factors.Length, factors.Length);
        var copies = 0;
        foreach (var (point, shift) in _least)
        {
            group.Image(factors, point, shift, image);
            Consider(image, least, ref copies);
        }

        least.CopyTo(factors);
        return new Orbit(name, copies);
    }

    public override uint NameOfProduct(ReadOnlySpan<int> row, ReadOnlySpan<int> term) => Name(Product(row, term));

    private static Pauli RarestLetter(ReadOnlySpan<int> factors)
    {
        Span<int> counts = [int.MaxValue, 0, 0, 0];
        foreach (var factor in factors)
        {
            counts[(int)Factor.Letter(factor)]++;
        }

        var rarest = 0;
        for (var letter = 1; letter < counts.Length; letter++)
        {
            rarest = counts[letter] > 0 && counts[letter] < counts[rarest] ? letter : rarest;
        }

        return (Pauli)rarest;
    }

    /// <summary>The least hash. The elements that give it are left in a list.</summary>
    private uint Name(ReadOnlySpan<int> factors)
    {
        var (name, anchorLetter, translations) = (uint.MaxValue, RarestLetter(factors), group.Translations);
        Scratch.Reserve(ref _sites, factors.Length);
        _least.Clear();
        foreach (var point in group.Points)
        {
            for (var k = 0; k < factors.Length; k++)
            {
                _sites[k] = point[Factor.Site(factors[k])];
            }

            for (var anchor = 0; anchor < factors.Length; anchor++)
            {
                if (Factor.Letter(factors[anchor]) != anchorLetter)
                {
                    continue;
                }

                var (shift, hash) = (translations.Offset(_sites[anchor]), 0u);
                for (var k = 0; k < factors.Length; k++)
                {
                    var moved = Factor.Of(translations.Back(_sites[k], shift), Factor.Letter(factors[k]));
                    hash += (uint)(Bits.Mix((ulong)moved) >> 32);
                }

                if (hash < name)
                {
                    name = hash;
                    _least.Clear();
                }

                // Two anchors in one cell give one element.
                if (hash == name && !_least.Contains((point, shift)))
                {
                    _least.Add((point, shift));
                }
            }
        }

        return name;
    }
}
