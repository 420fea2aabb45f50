using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>A string on a fixed number of sites, with a bit for each generator. A word holds 32 sites, in two halves.</summary>
internal interface IPackedKey<TSelf> : IMonomial<TSelf>
    where TSelf : unmanaged, IPackedKey<TSelf>
{
    bool Same(TSelf other);

    /// <summary>Mixes the key into a running hash.</summary>
    ulong Hash(ulong seed);

    /// <summary>The generators that anticommute with this string.</summary>
    TSelf Clashes();

    /// <summary>The XOR of one table entry for each four bits of the key; each has 16 entries, one after the other.</summary>
    ulong Fold(ref ulong tables);
}

/// <summary>A Pauli string on up to 32 sites: their X bits below their Z bits.</summary>
internal readonly struct WordKey(ulong bits) : IPackedKey<WordKey>
{
    private readonly ulong _bits = bits;

    public WordKey Times(WordKey other) => new(_bits ^ other._bits);

    public bool Same(WordKey other) => _bits == other._bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed) => Bits.Mix(seed ^ _bits);

    public int Phase() => Crossings(this);

    public int Crossings(WordKey right) => BitOperations.PopCount((_bits >> 32) & right._bits);

    public WordKey Clashes() => new(BitOperations.RotateLeft(_bits, 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Fold(ref ulong tables) =>
        FoldQuarter(ref tables, 0) ^ FoldQuarter(ref tables, 4) ^ FoldQuarter(ref tables, 8) ^ FoldQuarter(ref tables, 12);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong FoldQuarter(ref ulong tables, int first) =>
        Entry(ref tables, first) ^ Entry(ref tables, first + 1) ^ Entry(ref tables, first + 2) ^ Entry(ref tables, first + 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Entry(ref ulong tables, int nibble) =>
        Unsafe.Add(ref tables, (nuint)(16 * nibble) + (nuint)((_bits >> (4 * nibble)) & 15));
}

/// <summary>A string on twice as many sites as its halves, which commute.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct DoubleKey<THalf>(THalf low, THalf high) : IPackedKey<DoubleKey<THalf>>
    where THalf : unmanaged, IPackedKey<THalf>
{
    private readonly THalf _low = low;
    private readonly THalf _high = high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleKey<THalf> Times(DoubleKey<THalf> other) => new(_low.Times(other._low), _high.Times(other._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Same(DoubleKey<THalf> other) => _low.Same(other._low) && _high.Same(other._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed) => _high.Hash(_low.Hash(seed));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Phase() => _low.Phase() + _high.Phase();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Crossings(DoubleKey<THalf> right) => _low.Crossings(right._low) + _high.Crossings(right._high);

    public DoubleKey<THalf> Clashes() => new(_low.Clashes(), _high.Clashes());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Fold(ref ulong tables) => _low.Fold(ref tables) ^ _high.Fold(ref Unsafe.Add(ref tables, 32 * Unsafe.SizeOf<THalf>()));
}
