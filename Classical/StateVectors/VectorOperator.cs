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
    public const int MinSites = 4;

    // Wider vectors are permuted one number at a time where the processor lacks them.
    private const int Lanes = 4;
    private const int Tile = 4 * Lanes;

    private readonly int _dimension;

    // Sorted by their flips within a tile, so that a tile is permuted once for each pattern, not for each term.
    private readonly (int Flips, int Signs)[] _terms;
    private readonly int[] _endOfPattern = new int[Tile];

    // For each term, a tile of its coefficient with the sign of each place, and then the negative of that.
    private readonly double[] _coefficients;

    public VectorOperator(ReadOnlySpan<PauliTerm> terms, Complex factor, int sites)
    {
        _dimension = 1 << sites;
        var byPattern = new List<(int Flips, int Signs, double Coefficient)>[Tile];
        var count = 0;
        foreach (var term in terms)
        {
            var pauli = new BitPauli(term.Operator.Packed);
            var coefficient = factor * term.Coefficient * pauli.Phase;
            var alike = byPattern[pauli.Flips % Tile] ??= [];
            count -= alike.Count;
            if (coefficient.Real != 0)
            {
                alike.Add((pauli.Flips, pauli.Signs, coefficient.Real));
            }

            if (coefficient.Imaginary != 0)
            {
                alike.Add((pauli.Flips | _dimension, pauli.Signs | _dimension, coefficient.Imaginary));
            }

            count += alike.Count;
        }

        (_terms, _coefficients) = (new (int, int)[count], new double[2 * Tile * count]);
        for (int pattern = 0, term = 0; pattern < Tile; _endOfPattern[pattern++] = term)
        {
            foreach (var (flips, signs, coefficient) in byPattern[pattern] ?? [])
            {
                for (var place = 0; place < 2 * Tile; place++)
                {
                    _coefficients[(2 * Tile * term) + place] =
                        (place < Tile ? 1 : -1) * coefficient * BitPauli.Parity((place % Tile) & signs);
                }

                _terms[term++] = (flips & -Tile, signs);
            }
        }
    }

    /// <summary>The operator times a vector.</summary>
    public double[] Times(double[] vector, RunControl control)
    {
        var product = new double[vector.Length];
        VectorBlocks.ForEach(
            vector.Length, control, (_, start, scratch) => Apply(vector, start, product.AsSpan(start, scratch.Length)));
        return product;
    }

    /// <summary>⟨bra|operator|ket⟩.</summary>
    public Complex Between(double[] bra, double[] ket, RunControl control)
    {
        var parts = new Complex[VectorBlocks.Chunks(_dimension)];
        VectorBlocks.ForEach(_dimension, control, (chunk, start, block) =>
        {
            ReadOnlySpan<double> real = bra.AsSpan(start), imaginary = bra.AsSpan(_dimension + start);
            Apply(ket, start, block);
            parts[chunk] += new Complex(VectorBlocks.Dot(block, real), -VectorBlocks.Dot(block, imaginary));
            Apply(ket, _dimension + start, block);
            parts[chunk] += new Complex(VectorBlocks.Dot(block, imaginary), VectorBlocks.Dot(block, real));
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
        fixed (double* source = vector, target = block, coefficients = _coefficients)
        {
            for (int pattern = 0, first = 0; pattern < Tile; first = _endOfPattern[pattern++])
            {
                var terms = _terms.AsSpan(first.._endOfPattern[pattern]);
                var halves = Vector256<int>.Indices ^ Vector256.Create(2 * (pattern % Lanes));
                for (var offset = 0; offset < block.Length && !terms.IsEmpty; offset += Tile)
                {
                    Vector256<double> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                    var tiles = coefficients + (2 * Tile * first);
                    foreach (var (flips, signs) in terms)
                    {
                        var from = (uint)((start + offset) ^ flips);
                        var signed =
                            (Vector256<double>*)(tiles + (Tile * ((uint)BitOperations.PopCount(from & (uint)signs) & 1)));
                        var amplitudes = (Vector256<double>*)(source + from);
                        sum0 = Vector256.MultiplyAddEstimate(signed[0], amplitudes[0], sum0);
                        sum1 = Vector256.MultiplyAddEstimate(signed[1], amplitudes[1], sum1);
                        sum2 = Vector256.MultiplyAddEstimate(signed[2], amplitudes[2], sum2);
                        sum3 = Vector256.MultiplyAddEstimate(signed[3], amplitudes[3], sum3);
                        tiles += 2 * Tile;
                    }

                    var tile = (Vector256<double>*)(target + offset);
                    tile[pattern / Lanes] += Vector256.ShuffleNative(sum0.AsInt32(), halves).AsDouble();
                    tile[(pattern / Lanes) ^ 1] += Vector256.ShuffleNative(sum1.AsInt32(), halves).AsDouble();
                    tile[(pattern / Lanes) ^ 2] += Vector256.ShuffleNative(sum2.AsInt32(), halves).AsDouble();
                    tile[(pattern / Lanes) ^ 3] += Vector256.ShuffleNative(sum3.AsInt32(), halves).AsDouble();
                }
            }
        }
    }
}
