namespace QuantumShadow.Classical;

/// <summary>Colour refinement, which tells sites apart by their surroundings. A symmetry keeps the colours that it kept.</summary>
internal static class Colours
{
    /// <summary>
    /// Adds to each site's refined colour a hash of each of its terms, with the colours of that term's sites. A sum does not depend
    /// on the order of the terms or of the sites. Terms of different owners count as different.
    /// </summary>
    public static void Refine(ReadOnlySpan<ulong> colours, ReadOnlySpan<PauliTerm> terms, Span<ulong> refined, int owner = 0)
    {
        foreach (var (coefficient, pauli) in terms)
        {
            var ofTerm = Bits.Mix(Bits.Mix(BitConverter.DoubleToUInt64Bits(coefficient.Real + 0.0)) + (ulong)owner);
            foreach (var factor in pauli.Packed)
            {
                ofTerm += Bits.Mix(colours[Factor.Site(factor)] + (ulong)Factor.Letter(factor));
            }

            foreach (var factor in pauli.Packed)
            {
                refined[Factor.Site(factor)] += Bits.Mix(ofTerm + (ulong)Factor.Letter(factor));
            }
        }
    }
}
