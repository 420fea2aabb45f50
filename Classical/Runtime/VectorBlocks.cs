using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QuantumShadow.Classical;

/// <summary>Arithmetic on stretches of a state vector that are short enough to stay in the first-level cache.</summary>
internal static class VectorBlocks
{
    public const int Length = 1 << 10;

    // Enough work to be worth handing to another thread.
    private const int ChunkLength = 1 << 14;

    public static int Chunks(int length) => Math.Max(1, length / ChunkLength);

    /// <summary>Calls <paramref name="body"/> with the chunk, the start and a scratch span of each block of a vector.</summary>
    public static void ForEach(int length, RunControl control, Action<int, int, Span<double>> body) =>
        control.ForEach(Chunks(length), chunk =>
        {
            Span<double> scratch = stackalloc double[Math.Min(Length, length)];
            var end = Math.Min(length, (chunk + 1) * ChunkLength);
            for (var start = chunk * ChunkLength; start < end; start += Length)
            {
                body(chunk, start, scratch);
            }
        });

    /// <summary>target = keep · target + weight · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double keep, Span<double> target, double weight, ReadOnlySpan<double> source)
    {
        source = source[..target.Length];
        var k = 0;
        for (; k <= target.Length - Vector256<double>.Count; k += Vector256<double>.Count)
        {
            var added = weight * Vector256.LoadUnsafe(in source[k]);
            ((keep * Vector256.LoadUnsafe(in target[k])) + added).StoreUnsafe(ref target[k]);
        }

        for (; k < target.Length; k++)
        {
            target[k] = (keep * target[k]) + (weight * source[k]);
        }
    }

    /// <summary>
    /// target += Σ weight · source, from a place in each source on. Four sources share one pass over the target.
    /// </summary>
    public static void AddSeveral(Span<double> target, ReadOnlySpan<double> weights, List<double[]> sources, int start)
    {
        Span<int> batch = stackalloc int[4];
        var count = 0;
        for (var source = 0; source < weights.Length; source++)
        {
            batch[count] = source;
            count += weights[source] == 0 ? 0 : 1;
            if (count == batch.Length)
            {
                AddFour(target, weights, sources, batch, start);
                count = 0;
            }
        }

        foreach (var source in batch[..count])
        {
            Combine(1, target, weights[source], sources[source].AsSpan(start));
        }
    }

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>The same to the last bit on every processor, which the sums of <c>TensorPrimitives</c> are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        ref var x = ref MemoryMarshal.GetReference(left);
        ref var y = ref MemoryMarshal.GetReference(right);
        var (first, second) = (Vector256<double>.Zero, Vector256<double>.Zero);
        var k = 0;
        for (; k <= left.Length - 8; k += 8)
        {
            first += Vector256.LoadUnsafe(ref x, (nuint)k) * Vector256.LoadUnsafe(ref y, (nuint)k);
            second += Vector256.LoadUnsafe(ref x, (nuint)k + 4) * Vector256.LoadUnsafe(ref y, (nuint)k + 4);
        }

        var lanes = first + second;
        var total = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (; k < left.Length; k++)
        {
            total += left[k] * right[k];
        }

        return total;
    }

    /// <summary>Replaces a vector of 2^n numbers by its Walsh-Hadamard transform, unnormalised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Hadamard(Span<double> values)
    {
        if (values.Length < 2)
        {
            return;
        }

        // Halving keeps all but the last few levels inside the cache.
        var low = values[..(values.Length / 2)];
        var high = values[low.Length..];
        if (low.Length > 1)
        {
            Hadamard(low);
            Hadamard(high);
        }

        var k = 0;
        for (; k <= low.Length - Vector256<double>.Count; k += Vector256<double>.Count)
        {
            var (first, second) = (Vector256.LoadUnsafe(in low[k]), Vector256.LoadUnsafe(in high[k]));
            (first + second).StoreUnsafe(ref low[k]);
            (first - second).StoreUnsafe(ref high[k]);
        }

        for (; k < low.Length; k++)
        {
            (low[k], high[k]) = (low[k] + high[k], low[k] - high[k]);
        }
    }

    /// <summary>The target's length must be a whole number of vector registers, as a block's is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFour(
        Span<double> target, ReadOnlySpan<double> weights, List<double[]> sources, ReadOnlySpan<int> chosen, int start)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(target);
        var first = Registers(sources[chosen[0]], start, target.Length);
        var second = Registers(sources[chosen[1]], start, target.Length);
        var third = Registers(sources[chosen[2]], start, target.Length);
        var fourth = Registers(sources[chosen[3]], start, target.Length);
        var (a, b) = (Vector256.Create(weights[chosen[0]]), Vector256.Create(weights[chosen[1]]));
        var (c, d) = (Vector256.Create(weights[chosen[2]]), Vector256.Create(weights[chosen[3]]));
        for (var k = 0; k < sums.Length; k++)
        {
            sums[k] += (a * first[k]) + (b * second[k]) + ((c * third[k]) + (d * fourth[k]));
        }
    }

    private static ReadOnlySpan<Vector256<double>> Registers(double[] vector, int start, int length) =>
        MemoryMarshal.Cast<double, Vector256<double>>(vector.AsSpan(start, length));
}
