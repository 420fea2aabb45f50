using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// A Hermitian string, i^Phase g1 g2 ..., of distinct generators in a fixed order. Each generator squares to 1, and any two commute
/// or anticommute. For Pauli strings they are the X of every site and then the Z, with Y = iXZ.
/// </summary>
internal interface IMonomial<TSelf>
    where TSelf : struct, IMonomial<TSelf>
{
    /// <summary>The string of the generators that just one of the two has: their product, up to a power of i.</summary>
    TSelf Times(TSelf other);

    /// <summary>The power of i that makes the product of the generators Hermitian: for a Pauli string, its number of Y.</summary>
    int Phase();

    /// <summary>The swaps of anticommuting generators that put these, followed by another string's, in order.</summary>
    int Crossings(TSelf right);
}

/// <summary>The rules for the product of two strings. Every sign in G comes from here.</summary>
internal static class StringAlgebra
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Anticommute<T>(T left, T right)
        where T : struct, IMonomial<T> => ((left.Crossings(right) + right.Crossings(left)) & 1) != 0;

    /// <summary>The k in <c>left · right = i^k left.Times(right)</c>, from 0 to 3. It is odd if they anticommute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PowerOfI<T>(T left, T right)
        where T : struct, IMonomial<T> => PowerOfI(left, right, left.Phase() + right.Phase());

    /// <summary>The same, for a loop that already has the sum of their phases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PowerOfI<T>(T left, T right, int phases)
        where T : struct, IMonomial<T> => (phases - left.Times(right).Phase() + (2 * left.Crossings(right))) & 3;

    /// <summary>The sign in i T P = ± R, for anticommuting strings with T P = i^k R: 0 for plus, at k = 3, and 1 for minus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SignBit(int powerOfI) => (~powerOfI >> 1) & 1;
}
