namespace QuantumShadow.Classical;

/// <summary>The terms of some operators as a graph on the sites: what proposes a symmetry, and what proves it.</summary>
internal sealed class TermGraph
{
    private readonly IReadOnlyList<PauliSum> _operators;
    private readonly List<Term> _terms = [];
    private readonly HashSet<Term> _known;
    private readonly SiteIndex _bySite;

    public TermGraph(IReadOnlyList<PauliSum> operators, int sites)
    {
        for (var owner = 0; owner < operators.Count; owner++)
        {
            foreach (var (coefficient, pauli) in operators[owner].Span)
            {
                _terms.Add(new Term(owner, coefficient.Real, coefficient.Imaginary, pauli));
            }
        }

        (_operators, _known) = (operators, [.. _terms]);
        _bySite = new SiteIndex(Array.ConvertAll([.. _terms], term => term.Operator), sites);
    }

    public int Sites => _bySite.Sites;

    /// <summary>The number of factors in all terms, which a pass over the graph costs.</summary>
    public int Size => _bySite.Factors + Sites;

    /// <summary>
    /// Whether a permutation takes every term to a term of the same operator, with exactly the same coefficient.
    /// </summary>
    public bool IsKeptBy(Func<int, int> permutation) =>
        _terms.TrueForAll(term => _known.Contains(term with { Operator = term.Operator.Moved(permutation) }));

    /// <summary>The fewest terms that lead from some sites to each site; -1 where none do.</summary>
    public int[] Distances(IEnumerable<int> from)
    {
        var distances = new int[Sites];
        Array.Fill(distances, -1);
        var crossed = new bool[_terms.Count];
        var queue = new Queue<int>();
        foreach (var site in from)
        {
            Reach(site, 0);
        }

        while (queue.TryDequeue(out var site))
        {
            foreach (var term in _bySite.On(site))
            {
                foreach (var other in crossed[term] ? default : _bySite[term].Support)
                {
                    Reach(other, distances[site] + 1);
                }

                crossed[term] = true;
            }
        }

        return distances;

        void Reach(int site, int distance)
        {
            if (distances[site] < 0)
            {
                distances[site] = distance;
                queue.Enqueue(site);
            }
        }
    }

    /// <summary>The colours after one round of refinement by every operator.</summary>
    public ulong[] Refined(ulong[] colours)
    {
        var refined = (ulong[])colours.Clone();
        for (var owner = 0; owner < _operators.Count; owner++)
        {
            Colours.Refine(colours, _operators[owner].Span, refined, owner);
        }

        return refined;
    }

    private sealed record Term(int Owner, double Real, double Imaginary, PauliString Operator);
}
