using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>Classical Gram-Schmidt, in chunks that stay in the cache.</summary>
/// <remarks>
/// Once an eigenvalue of G has converged, the Lanczos recurrence amplifies rounding until it shows in the first digits of the
/// last vectors. The curve does not feel that, but a circuit's angles do, so these sums round alike on every processor.
/// </remarks>
internal static class GramSchmidt
{
    private const int ChunkLength = 4096;

    /// <summary>Makes a vector orthogonal to orthonormal ones, which may stop short. Returns the norm it was left with.</summary>
    public static double Orthogonalise(double[] vector, double norm, List<double[]> others, RunControl control)
    {
        // A pass that removes most of the vector leaves its rounding errors large beside the rest; a second pass removes them.
        var left = RemoveOverlaps(vector, others, control);
        return left < norm / 2 ? RemoveOverlaps(vector, others, control) : left;
    }

    /// <summary>O⊥ = Õ - Σ ⟨K_r, Õ⟩ K_r, in place. Returns ‖O⊥‖.</summary>
    private static double RemoveOverlaps(double[] vector, List<double[]> others, RunControl control)
    {
        var chunks = (vector.Length + ChunkLength - 1) / ChunkLength;
        var partial = new double[chunks * others.Count];
        control.ForEach(chunks, chunk =>
        {
            for (var k = 0; k < others.Count; k++)
            {
                var other = Chunk(others[k], chunk);
                var own = Chunk(vector, chunk)[..other.Length];
                partial[(chunk * others.Count) + k] = VectorBlocks.Dot(other, own);
            }
        });

        var overlaps = new double[others.Count];
        for (var k = 0; k < partial.Length; k++)
        {
            overlaps[k % others.Count] += partial[k];
        }

        var squaredNorms = new double[chunks];
        control.ForEach(chunks, chunk =>
        {
            var own = Chunk(vector, chunk);
            for (var k = 0; k < others.Count; k++)
            {
                var other = Chunk(others[k], chunk);
                TensorPrimitives.MultiplyAdd(other, -overlaps[k], own[..other.Length], own);
            }

            squaredNorms[chunk] = VectorBlocks.Dot(own, own);
        });
        return Math.Sqrt(squaredNorms.Sum());
    }

    private static Span<double> Chunk(double[] vector, int chunk)
    {
        var start = Math.Min(vector.Length, chunk * ChunkLength);
        return vector.AsSpan(start, Math.Min(ChunkLength, vector.Length - start));
    }
}
