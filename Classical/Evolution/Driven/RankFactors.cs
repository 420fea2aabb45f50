namespace QuantumShadow.Classical;

/// <summary>The way from the envelope back to the parts of H(t). Its terms of one rank, or size, have one history.</summary>
internal static class RankFactors
{
    /// <summary>By part and rank, the part's coefficient over the envelope's.</summary>
    public static double[][] Of(Dynamics dynamics, TermIndex envelope)
    {
        var factors = Array.ConvertAll(dynamics.Parts, _ => new double[envelope.Ranks]);
        for (var term = 0; term < envelope.Count; term = envelope.RankEnd(term))
        {
            foreach (var (part, coefficient) in dynamics.Shares[envelope[term]])
            {
                factors[part][envelope.Rank(term)] = coefficient / envelope.Coefficient(term);
            }
        }

        return factors;
    }
}
