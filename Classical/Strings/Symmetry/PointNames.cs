using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QuantumShadow.Classical;

/// <summary>The hash of each factor's image under each listed permutation, eight permutations to a vector.</summary>
internal sealed class PointTable
{
    public const int Lanes = 8;

    public PointTable(int[][] points)
    {
        var sites = points[0].Length;
        Points = points;
        Blocks = (points.Length + Lanes - 1) / Lanes;
        Hashes = new Vector256<uint>[4 * sites * Blocks];
        Inverses = new int[points.Length][];
        var lanes = MemoryMarshal.Cast<Vector256<uint>, uint>(Hashes.AsSpan());
        for (var factor = 0; factor < 4 * sites; factor++)
        {
            for (var lane = 0; lane < Blocks * Lanes; lane++)
            {
                // Spare lanes repeat the identity, which changes no minimum.
                var point = points[lane < points.Length ? lane : 0];
                var image = Factor.Of(point[Factor.Site(factor)], Factor.Letter(factor));
                lanes[(factor * Blocks * Lanes) + lane] = OrbitNames.Hash(image);
            }
        }

        for (var element = 0; element < points.Length; element++)
        {
            Inverses[element] = new int[sites];
            for (var site = 0; site < sites; site++)
            {
                Inverses[element][points[element][site]] = site;
            }
        }
    }

    public int[][] Points { get; }

    public int[][] Inverses { get; }

    /// <summary>The vectors for each factor.</summary>
    public int Blocks { get; }

    public Vector256<uint>[] Hashes { get; }

    public static double Bytes(int sites, int points) => 32.0 * sites * ((4 * ((points + Lanes - 1) / Lanes)) + (points / 4.0));
}

/// <summary>
/// Orbits under a few listed permutations. A product's image is the product of the images, so a string's hashes are found once,
/// and each term's are XORed in.
/// </summary>
internal sealed class PointNames(PointTable table) : OrbitNames
{
    private readonly Vector256<uint>[] _row = new Vector256<uint>[table.Blocks];
    private readonly Vector256<uint>[] _hashes = table.Hashes;
    private int[] _buffer = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Orbit Represent(Span<int> factors)
    {
        var name = uint.MaxValue;
        for (var block = 0; block < _row.Length; block++)
        {
            name = Math.Min(name, Least(Hashes(factors, block)));
        }

        Scratch.Reserve(ref _buffer, 2 * factors.Length);
        Span<int> image = _buffer.AsSpan(0, factors.Length), least = _buffer.AsSpan(factors.Length, factors.Length);
        var copies = 0;
        for (var block = 0; block < _row.Length; block++)
        {
            for (var lanes = Matching(Hashes(factors, block), name, block); lanes != 0; lanes &= lanes - 1)
            {
                Permute(factors, table.Points[Element(block, lanes)], image);
                Consider(image, least, ref copies);
            }
        }

        least.CopyTo(factors);
        return new Orbit(name, copies);
    }

    public override void Load(ReadOnlySpan<int> row)
    {
        for (var block = 0; block < _row.Length; block++)
        {
            _row[block] = Hashes(row, block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override uint NameOfProduct(ReadOnlySpan<int> row, ReadOnlySpan<int> term)
    {
        var least = _row[0] ^ Hashes(term, 0);
        for (var block = 1; block < _row.Length; block++)
        {
            least = Vector256.Min(least, _row[block] ^ Hashes(term, block));
        }

        return Least(least);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Represents(
        ReadOnlySpan<int> stored, uint name, ReadOnlySpan<int> row, ReadOnlySpan<int> term, byte[] letters)
    {
        for (var block = 0; block < _row.Length; block++)
        {
            for (var lanes = Matching(_row[block] ^ Hashes(term, block), name, block); lanes != 0; lanes &= lanes - 1)
            {
                var inverse = table.Inverses[Element(block, lanes)];
                var differences = 0;
                foreach (var factor in stored)
                {
                    differences |= letters[inverse[Factor.Site(factor)]] ^ (int)Factor.Letter(factor);
                }

                if (differences == 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static int Element(int block, uint lanes) => (PointTable.Lanes * block) + BitOperations.TrailingZeroCount(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Least(Vector256<uint> hashes)
    {
        var four = Vector128.Min(hashes.GetLower(), hashes.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }

    /// <summary>
    /// The image, by an insertion sort. A reflection turns the order round, so it is then read from the far end.
    /// </summary>
    private static void Permute(ReadOnlySpan<int> factors, int[] point, Span<int> image)
    {
        var reverses = factors.Length > 1 && point[Factor.Site(factors[0])] > point[Factor.Site(factors[^1])];
        for (var count = 0; count < factors.Length; count++)
        {
            var factor = factors[reverses ? factors.Length - 1 - count : count];
            var moved = Factor.Of(point[Factor.Site(factor)], Factor.Letter(factor));
            var place = count;
            for (; place > 0 && image[place - 1] > moved; place--)
            {
                image[place] = image[place - 1];
            }

            image[place] = moved;
        }
    }

    /// <summary>One bit for each permutation of a block whose hash is the name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Matching(Vector256<uint> hashes, uint name, int block)
    {
        var lanesInUse = Math.Min(PointTable.Lanes, table.Points.Length - (PointTable.Lanes * block));
        return Vector256.Equals(hashes, Vector256.Create(name)).ExtractMostSignificantBits() & ((1u << lanesInUse) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<uint> Hashes(ReadOnlySpan<int> factors, int block)
    {
        var hashes = Vector256<uint>.Zero;
        foreach (var factor in factors)
        {
            hashes ^= _hashes[(factor * _row.Length) + block];
        }

        return hashes;
    }
}
