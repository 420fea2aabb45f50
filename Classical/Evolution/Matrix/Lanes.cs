using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace QuantumShadow.Classical;

/// <summary>The running sum of one row of a product, or of several rows that are worked as one.</summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    int Width { get; }

    double Total { get; }

    /// <summary>This sum, plus an entry times what it points to in a vector.</summary>
    TSelf Plus(nuint position, nuint code, double* vector, double* values);

    /// <summary>Sets target[row] = product · this + kept · target[row], and adds its square to a sum.</summary>
    TSelf Store(double* target, nuint row, double product, double kept, TSelf squares);
}

/// <summary>One row.</summary>
internal readonly unsafe struct SingleRow(double sum) : ILanes<SingleRow>
{
    public int Width => 1;

    public double Total { get; } = sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SingleRow Plus(nuint position, nuint code, double* vector, double* values) =>
        new(Total + (values[code] * vector[position]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SingleRow Store(double* target, nuint row, double product, double kept, SingleRow squares)
    {
        var result = (product * Total) + (kept * target[row]);
        target[row] = result;
        return new(squares.Total + (result * result));
    }
}

/// <summary>
/// Four rows. In an entry, lane k reads the vector at the position XOR k, and the code stands for four values of one size, each
/// with its sign or zero. Rows of a coset have their links in just such fours.
/// </summary>
internal readonly unsafe struct Tile(Vector256<double> sums) : ILanes<Tile>
{
    public const int Lanes = CosetList.RowsInTile;

    /// <summary>The codes for one size of value: each lane is a digit in base 3, for zero, plus and minus.</summary>
    public const int Patterns = 81;

    private readonly Vector256<double> _sums = sums;

    public static ReadOnlySpan<byte> LaneDigits => [1, 3, 9, 27];

    public int Width => Lanes;

    public double Total => _sums[0] + _sums[1] + _sums[2] + _sums[3];

    // For each XOR of the lane, the order of the vector's 32-bit halves.
    private static ReadOnlySpan<int> Permutations =>
        [0, 1, 2, 3, 4, 5, 6, 7, 2, 3, 0, 1, 6, 7, 4, 5, 4, 5, 6, 7, 0, 1, 2, 3, 6, 7, 4, 5, 2, 3, 0, 1];

    /// <summary>The four values of each code, given single values in pairs of plus and minus.</summary>
    public static double[] Values(double[] pairs)
    {
        var values = new double[pairs.Length / 2 * Patterns * Lanes];
        for (var k = 0; k < values.Length; k++)
        {
            var (code, lane) = Math.DivRem(k, Lanes);
            var (size, pattern) = Math.DivRem(code, Patterns);
            var digit = pattern / LaneDigits[lane] % 3;
            values[k] = digit == 0 ? 0 : pairs[(2 * size) + digit - 1];
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile Plus(nuint position, nuint code, double* vector, double* values)
    {
        // The four elements lie in one aligned group, and the position's last two bits say how they are exchanged.
        var elements = Avx2.IsSupported
            ? Avx2.PermuteVar8x32(
                Vector256.Load((int*)(vector + (position & ~(nuint)3))),
                Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(Permutations), 8 * (position & 3))).AsDouble()
            : Vector256.Create(vector[position], vector[position ^ 1], vector[position ^ 2], vector[position ^ 3]);
        return new(_sums + (elements * Vector256.Load(values + (Lanes * code))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile Store(double* target, nuint row, double product, double kept, Tile squares)
    {
        var result = (_sums * product) + (Vector256.Load(target + (Lanes * row)) * kept);
        result.Store(target + (Lanes * row));
        return new(squares._sums + (result * result));
    }
}
