namespace QuantumShadow.Classical;

/// <summary>The terms of some operators as a graph on the sites: what proposes a symmetry, and what proves it.</summary>
internal sealed class TermGraph
{
    private readonly Term[] _terms;
    private readonly HashSet<Term> _known;

    // The terms that touch each site, end to end.
    private readonly int[] _starts;
    private readonly int[] _touching;

    public TermGraph(IReadOnlyList<PauliSum> operators, int sites)
    {
        Sites = sites;
        var terms = new List<Term>();
        for (var owner = 0; owner < operators.Count; owner++)
        {
            foreach (var (coefficient, pauli) in operators[owner].Span)
            {
                terms.Add(new Term(owner, coefficient.Real, coefficient.Imaginary, pauli));
            }
        }

        _terms = [.. terms];
        _known = [.. terms];
        _starts = new int[sites + 2];
        foreach (var term in _terms)
        {
            foreach (var factor in term.Operator.Packed)
            {
                _starts[Factor.Site(factor) + 2]++;
            }
        }

        for (var site = 2; site < _starts.Length; site++)
        {
            _starts[site] += _starts[site - 1];
        }

        _touching = new int[_starts[^1]];
        for (var term = 0; term < _terms.Length; term++)
        {
            foreach (var factor in _terms[term].Operator.Packed)
            {
                _touching[_starts[Factor.Site(factor) + 1]++] = term;
            }
        }
    }

    public int Sites { get; }

    /// <summary>The number of factors in all terms, which a pass over the graph costs.</summary>
    public int Size => _touching.Length + Sites;

    /// <summary>
    /// Whether a permutation takes every term to a term of the same operator, with exactly the same coefficient.
    /// </summary>
    public bool IsKeptBy(Func<int, int> permutation)
    {
        int[] buffer = [];
        foreach (var term in _terms)
        {
            var factors = term.Operator.Packed;
            Scratch.Reserve(ref buffer, factors.Length);
            var image = buffer.AsSpan(0, factors.Length);
            for (var k = 0; k < factors.Length; k++)
            {
                image[k] = Factor.Of(permutation(Factor.Site(factors[k])), Factor.Letter(factors[k]));
            }

            image.Sort();
            if (!_known.Contains(term with { Operator = PauliString.FromPacked(image) }))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The fewest terms that lead from some sites to each site; -1 where none do.</summary>
    public int[] Distances(IEnumerable<int> from)
    {
        var distances = new int[Sites];
        Array.Fill(distances, -1);
        var crossed = new bool[_terms.Length];
        var queue = new Queue<int>();
        foreach (var site in from)
        {
            Reach(site, 0);
        }

        while (queue.TryDequeue(out var site))
        {
            foreach (var term in _touching.AsSpan(_starts[site].._starts[site + 1]))
            {
                foreach (var factor in crossed[term] ? [] : _terms[term].Operator.Packed)
                {
                    Reach(Factor.Site(factor), distances[site] + 1);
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

    /// <summary>
    /// Mixes into each site's colour those of its terms and their other sites. A symmetry keeps colours that it kept.
    /// </summary>
    public ulong[] Refined(ulong[] colours)
    {
        var refined = (ulong[])colours.Clone();
        foreach (var term in _terms)
        {
            var ofTerm = Bits.Mix(Bits.Mix(BitConverter.DoubleToUInt64Bits(term.Real + 0.0)) + (ulong)term.Owner);
            foreach (var factor in term.Operator.Packed)
            {
                ofTerm += Bits.Mix(colours[Factor.Site(factor)] + (ulong)Factor.Letter(factor));
            }

            foreach (var factor in term.Operator.Packed)
            {
                refined[Factor.Site(factor)] += Bits.Mix(ofTerm + (ulong)Factor.Letter(factor));
            }
        }

        return refined;
    }

    private sealed record Term(int Owner, double Real, double Imaginary, PauliString Operator);
}
