namespace QuantumShadow.Classical;

/// <summary>Hashes of 64 bits that, unlike those of <see cref="HashCode"/>, are the same in every process.</summary>
internal static class Fingerprint
{
    /// <summary>A hash extended by one more value, with the mixing of SplitMix64.</summary>
    public static long Of(long hash, long value)
    {
        var bits = ((ulong)hash * 0xD1342543DE82EF95) + (ulong)value + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }

    public static long Of(double coefficient) => Of(0, BitConverter.DoubleToInt64Bits(coefficient));

    /// <summary>A hash extended by a string as it is seen from a site, so that translates look alike.</summary>
    public static long Of(long hash, PauliString pauli, int origin)
    {
        foreach (var factor in pauli.Packed)
        {
            hash = Of(hash, factor - Factor.Of(origin, Pauli.I));
        }

        return hash;
    }
}
