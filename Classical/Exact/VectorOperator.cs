using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuantumShadow.Classical;

/// <summary>
/// A sum of Pauli strings as it acts on a state vector, with no matrix. The vector holds all real parts and then all
/// imaginary parts. That makes i one more bit flip with a sign, and every term a real signed permutation.
/// </summary>
internal sealed class VectorOperator
{
    /// <summary>The fewest sites whose amplitudes fill a tile. Smaller systems get idle sites.</summary>
    public const int MinSites = 5;

    private const int Lanes = 8;
    private const int Tile = 4 * Lanes;

    private readonly int _dimension;

    // Sorted by their flips within a hardware vector, so that lanes are permuted once for each pattern, not for each term.
    private readonly (int Flips, int Signs)[] _terms;
    private readonly int[] _endOfPattern = new int[Lanes];

    // For each term, its coefficient with the sign of each lane, and then the negative of that.
    private readonly Vector512<double>[] _coefficients;

    public VectorOperator(ReadOnlySpan<PauliTerm> terms, Complex factor, int sites)
    {
        _dimension = 1 << sites;
        var byPattern = new List<(int Flips, int Signs, double Coefficient)>[Lanes];
        foreach (var term in terms)
        {
            var pauli = new BitPauli(term.Operator.Packed);
            var coefficient = factor * term.Coefficient * pauli.Phase;
            var alike = byPattern[pauli.Flips % Lanes] ??= [];
            if (coefficient.Real != 0)
            {
                alike.Add((pauli.Flips, pauli.Signs, coefficient.Real));
            }

            if (coefficient.Imaginary != 0)
            {
                alike.Add((pauli.Flips | _dimension, pauli.Signs | _dimension, coefficient.Imaginary));
            }
        }

        _terms = new (int, int)[2 * terms.Length];
        _coefficients = new Vector512<double>[2 * _terms.Length];
        Span<double> lanes = stackalloc double[Lanes];
        for (int pattern = 0, count = 0; pattern < Lanes; _endOfPattern[pattern++] = count)
        {
            foreach (var (flips, signs, coefficient) in byPattern[pattern] ?? [])
            {
                for (var lane = 0; lane < Lanes; lane++)
                {
                    lanes[lane] = coefficient * BitPauli.Parity(lane & signs);
                }

                _coefficients[2 * count] = Vector512.Create<double>(lanes);
                _coefficients[(2 * count) + 1] = -_coefficients[2 * count];
                _terms[count++] = (flips & -Lanes, signs);
            }
        }
    }

    /// <summary>The operator times a vector.</summary>
    public double[] Times(double[] vector, RunControl control)
    {
        var product = new double[vector.Length];
        Blocks.ForEach(vector.Length, control, (_, start, scratch) => Apply(vector, start, product.AsSpan(start, scratch.Length)));
        return product;
    }

    /// <summary>⟨bra|operator|ket⟩.</summary>
    public Complex Between(double[] bra, double[] ket, RunControl control)
    {
        var parts = new Complex[Blocks.Chunks(_dimension)];
        Blocks.ForEach(_dimension, control, (chunk, start, block) =>
        {
            ReadOnlySpan<double> real = bra.AsSpan(start), imaginary = bra.AsSpan(_dimension + start);
            Apply(ket, start, block);
            parts[chunk] += new Complex(Blocks.Dot(block, real), -Blocks.Dot(block, imaginary));
            Apply(ket, _dimension + start, block);
            parts[chunk] += new Complex(Blocks.Dot(block, imaginary), Blocks.Dot(block, real));
        });

        var total = Complex.Zero;
        foreach (var part in parts)
        {
            total += part;
        }

        return total;
    }

    /// <summary>Writes the entries of the product from <paramref name="start"/> on, a whole number of tiles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Apply(double[] vector, int start, Span<double> block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, 2 * _dimension);
        ArgumentOutOfRangeException.ThrowIfNotEqual((start | block.Length) % Tile, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + block.Length, vector.Length);
        block.Clear();
        fixed (double* source = vector, target = block)
        fixed (Vector512<double>* coefficients = _coefficients)
        {
            for (int pattern = 0, first = 0; pattern < Lanes; first = _endOfPattern[pattern++])
            {
                var end = _endOfPattern[pattern];
                var order = Vector512<long>.Indices ^ Vector512.Create((long)pattern);
                for (var offset = 0; offset < block.Length && first < end; offset += Tile)
                {
                    Vector512<double> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                    for (var term = first; term < end; term++)
                    {
                        var (flips, signs) = _terms[term];
                        var from = (start + offset) ^ flips;
                        var signed = coefficients + (2 * term);
                        sum0 = AddTerm(sum0, source, from, signs, signed);
                        sum1 = AddTerm(sum1, source, from ^ Lanes, signs, signed);
                        sum2 = AddTerm(sum2, source, from ^ (2 * Lanes), signs, signed);
                        sum3 = AddTerm(sum3, source, from ^ (3 * Lanes), signs, signed);
                    }

                    var tile = (Vector512<double>*)(target + offset);
                    tile[0] += Vector512.Shuffle(sum0, order);
                    tile[1] += Vector512.Shuffle(sum1, order);
                    tile[2] += Vector512.Shuffle(sum2, order);
                    tile[3] += Vector512.Shuffle(sum3, order);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector512<double> AddTerm(
        Vector512<double> sum, double* source, int from, int signs, Vector512<double>* signed) =>
        Vector512.MultiplyAddEstimate(signed[BitOperations.PopCount((uint)(from & signs)) & 1], Vector512.Load(source + from), sum);
}
