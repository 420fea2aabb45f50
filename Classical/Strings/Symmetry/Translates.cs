using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Finds the places where a lattice looks the same, under a <see cref="Translation"/>. What is computed at one then serves them
/// all, so a large regular lattice costs no more than its bulk and its edges. Every match is exact. One thread uses an instance.
/// </summary>
/// <param name="terms">The strings of H.</param>
/// <param name="sites">The period of the translations.</param>
/// <param name="coefficientOf">For each term, a number that is equal only for equal coefficients.</param>
/// <param name="letters">The state of each site, if that must match too.</param>
internal sealed class Translates(SiteIndex terms, int sites, Func<int, long> coefficientOf, string? letters = null)
{
    private readonly Dictionary<long[], int> _numbers = new(new SequenceComparer<long>());
    private readonly int[] _kinds = new int[sites];

    // The first site of each kind, with its terms, by their hash.
    private readonly Dictionary<ulong, (int Site, int[] Terms)> _firsts = [];
    private ulong[] _hashes = [];
    private long[] _list = [];
    private int[] _shifted = [];

    /// <summary>A number that two sites share only if they have the same state and the same terms, shifted.</summary>
    public int Kind(int site) => _kinds[site] != 0 ? _kinds[site] : _kinds[site] = 1 + FirstLike(site);

    /// <summary>A number that two shifts of a region share just if they take each of its sites to sites of one kind.</summary>
    public int Surroundings(ReadOnlySpan<int> region, int distance)
    {
        var translation = new Translation(distance, sites);
        Scratch.Reserve(ref _list, region.Length);
        for (var k = 0; k < region.Length; k++)
        {
            _list[k] = Kind(translation.Of(region[k]));
        }

        return Number(_list.AsSpan(0, region.Length));
    }

    /// <summary>A number that two strings share just if they look the same from their origins, and lie on sites of one kind.</summary>
    public int Shape(PauliString pauli, int origin)
    {
        Scratch.Reserve(ref _list, 2 * pauli.Weight);
        for (var k = 0; k < pauli.Weight; k++)
        {
            var site = pauli.Support[k];
            (_list[2 * k], _list[(2 * k) + 1]) = (Factor.Moved(pauli.Packed[k], site - origin), Kind(site));
        }

        return Number(_list.AsSpan(0, 2 * pauli.Weight));
    }

    /// <summary>Numbers distinct lists from 1.</summary>
    public int Number(ReadOnlySpan<long> list)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _numbers.GetAlternateLookup<ReadOnlySpan<long>>(), list, out var isKnown);
        return isKnown ? number : number = _numbers.Count;
    }

    private int FirstLike(int site)
    {
        var touching = terms.On(site).ToArray();
        var hash = Bits.Mix(letters?[site] ?? 0UL);
        Scratch.Reserve(ref _hashes, touching.Length);
        for (var k = 0; k < touching.Length; k++)
        {
            _hashes[k] = Bits.Mix((ulong)coefficientOf(touching[k]));
            foreach (var factor in Shifted(touching[k], -site))
            {
                _hashes[k] = Bits.Mix(_hashes[k] + (ulong)factor + 1);
            }

            hash += _hashes[k];
        }

        // The hashes only propose a match, and an order in which to compare the terms.
        _hashes.AsSpan(0, touching.Length).Sort(touching.AsSpan());
        if (_firsts.TryAdd(hash, (site, touching)))
        {
            return site;
        }

        var (first, ofFirst) = _firsts[hash];
        var isAlike = letters?[site] == letters?[first] && touching.Length == ofFirst.Length;
        for (var k = 0; isAlike && k < touching.Length; k++)
        {
            isAlike = coefficientOf(touching[k]) == coefficientOf(ofFirst[k])
                && Shifted(touching[k], first - site).SequenceEqual(terms[ofFirst[k]].Packed);
        }

        return isAlike ? first : site;
    }

    private ReadOnlySpan<int> Shifted(int term, int distance) => new Translation(distance, sites).Of(terms[term].Packed, ref _shifted);
}
