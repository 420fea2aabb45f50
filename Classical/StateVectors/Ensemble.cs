using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>A density matrix Σ |v⟩⟨v|, whose vectors are not normalised one by one. Site s is bit s of an index.</summary>
/// <param name="Members">The number of vectors.</param>
/// <param name="Write">Writes a member's real and imaginary parts into spans of zeros.</param>
internal sealed record Ensemble(int Members, Action<int, Span<double>, Span<double>> Write)
{
    /// <summary>The one vector in which each site has the given amplitudes.</summary>
    public static Ensemble Product((double Zero, Complex One)[] amplitudes) => new(1, (_, real, imaginary) =>
    {
        real[0] = 1;
        for (var site = 0; site < amplitudes.Length; site++)
        {
            var (zero, one) = amplitudes[site];
            for (int low = 0, high = 1 << site; low < 1 << site; low++, high++)
            {
                var product = one * new Complex(real[low], imaginary[low]);
                (real[high], imaginary[high]) = (product.Real, product.Imaginary);
                (real[low], imaginary[low]) = (zero * real[low], zero * imaginary[low]);
            }
        }
    });
}
