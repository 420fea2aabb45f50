namespace QuantumShadow.Classical;

/// <summary>A shift of every site by one distance, around a ring of sites.</summary>
internal readonly record struct Translation(int Distance, int Period)
{
    public Translation Inverse => this with { Distance = -Distance };

    public int Of(int site) => Distance == 0 || site >= Period ? site : (site + Distance + Period) % Period;

    /// <summary>The shifted factors, ascending. They may already lie in the buffer.</summary>
    public ReadOnlySpan<int> Of(ReadOnlySpan<int> factors, ref int[] buffer)
    {
        if (Distance == 0)
        {
            return factors;
        }

        Scratch.Reserve(ref buffer, factors.Length);
        var shifted = buffer.AsSpan(0, factors.Length);
        var wraps = false;
        for (var k = 0; k < factors.Length; k++)
        {
            shifted[k] = Factor.Moved(factors[k], Of(Factor.Site(factors[k])));
            wraps |= k > 0 && shifted[k] < shifted[k - 1];
        }

        if (wraps)
        {
            shifted.Sort();
        }

        return shifted;
    }

    public PauliString Of(PauliString pauli) => pauli.Moved(Of);
}
