using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>The sites that a search has reached, each with its place in a packed key, in the order of their arrival.</summary>
internal sealed unsafe class SiteFrame<TKey>
    where TKey : unmanaged, IPackedKey<TKey>
{
    private readonly Dictionary<int, int> _places = [];
    private readonly int[] _sites = new int[Capacity];

    public static int Capacity => 4 * Unsafe.SizeOf<TKey>();

    public ReadOnlySpan<int> Sites => _sites.AsSpan(0, _places.Count);

    /// <summary>Gives each of a string's sites a place; false, with nothing changed, if they do not all fit.</summary>
    public bool TryReach(ReadOnlySpan<int> factors)
    {
        var needed = _places.Count;
        foreach (var factor in factors)
        {
            needed += _places.ContainsKey(Factor.Site(factor)) ? 0 : 1;
        }

        foreach (var factor in needed <= Capacity ? factors : [])
        {
            if (_places.TryAdd(Factor.Site(factor), _places.Count))
            {
                _sites[_places.Count - 1] = Factor.Site(factor);
            }
        }

        return needed <= Capacity;
    }

    /// <summary>Packs the factors on reached sites, and says whether that is all of them.</summary>
    public bool TryPack(ReadOnlySpan<int> factors, out TKey key)
    {
        var (packed, whole) = (default(TKey), true);
        foreach (var factor in factors)
        {
            if (_places.TryGetValue(Factor.Site(factor), out var place))
            {
                ((ulong*)&packed)[place / 32] |= (((ulong)factor & 1) | (((ulong)factor & 2) << 31)) << (place % 32);
            }
            else
            {
                whole = false;
            }
        }

        key = packed;
        return whole;
    }

    /// <summary>The key's factors, ascending, in a buffer that grows as needed.</summary>
    public Span<int> Unpack(TKey key, ref int[] buffer)
    {
        Scratch.Reserve(ref buffer, Capacity);
        var count = 0;
        for (var word = 0; word < Capacity / 32; word++)
        {
            var bits = ((ulong*)&key)[word];
            for (var support = (uint)(bits | (bits >> 32)); support != 0; support &= support - 1)
            {
                var bit = System.Numerics.BitOperations.TrailingZeroCount(support);
                var factor = Factor.Of(_sites[(32 * word) + bit], (Pauli)(((bits >> bit) & 1) | ((bits >> (bit + 31)) & 2)));
                var slot = count++;
                for (; slot > 0 && buffer[slot - 1] > factor; slot--)
                {
                    buffer[slot] = buffer[slot - 1];
                }

                buffer[slot] = factor;
            }
        }

        return buffer.AsSpan(0, count);
    }

    /// <summary>A test of whether every factor of a key is admitted.</summary>
    public LetterFilter Filter(Func<int, Pauli, bool> admits)
    {
        var barred = new uint[4 * Capacity / 32];
        for (var place = 0; place < _places.Count; place++)
        {
            for (var letter = Pauli.X; letter <= Pauli.Y; letter++)
            {
                barred[(4 * (place / 32)) + (int)letter] |= admits(_sites[place], letter) ? 0 : 1u << (place % 32);
            }
        }

        return new LetterFilter(barred);
    }

    /// <param name="barred">For each word and letter, the places where that letter is not admitted.</param>
    internal readonly struct LetterFilter(uint[] barred)
    {
        public bool Admits(TKey key)
        {
            var clashes = 0u;
            for (var word = 0; word < Capacity / 32; word++)
            {
                var bits = ((ulong*)&key)[word];
                var (x, z) = ((uint)bits, (uint)(bits >> 32));
                clashes |= (x & ~z & barred[(4 * word) + (int)Pauli.X])
                    | (z & ~x & barred[(4 * word) + (int)Pauli.Z])
                    | (x & z & barred[(4 * word) + (int)Pauli.Y]);
            }

            return clashes == 0;
        }
    }
}
