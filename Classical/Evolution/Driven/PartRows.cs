namespace QuantumShadow.Classical;

/// <summary>The rows of G for one part of a driven Hamiltonian, picked from the rows of its envelope.</summary>
internal sealed class PartRows : IRowReader
{
    private readonly IRowReader _envelope;
    private readonly TermIndex _terms;

    /// <param name="envelope">The rows of the envelope.</param>
    /// <param name="terms">Its terms.</param>
    /// <param name="factors">For each rank of them, the part's coefficient over the envelope's.</param>
    public PartRows(IRowReader envelope, TermIndex terms, double[] factors)
    {
        (_envelope, _terms, Values) = (envelope, terms, terms.EntriesByRank());
        for (var code = 0; code < Values.Length; code++)
        {
            Values[code] *= factors[code / 2];
        }
    }

    public double[] Values { get; }

    public void Read(int firstRow, Span<int> ends, ref Link[] links)
    {
        _envelope.Read(firstRow, ends, ref links);
        for (int row = 0, read = 0, written = 0; row < ends.Length; row++)
        {
            for (; read < ends[row]; read++)
            {
                // Every reader's codes come in pairs of plus and minus.
                var code = (2 * _terms.Rank(links[read].Term)) + (links[read].Code & 1);
                if (Values[code] != 0)
                {
                    links[written++] = links[read] with { Code = code };
                }
            }

            ends[row] = written;
        }
    }
}
