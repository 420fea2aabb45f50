using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>The terms of some operators as a graph on the sites: what proposes a symmetry, and what proves it.</summary>
internal sealed class TermGraph
{
    // A permutation is first tried on about this many terms, spread over all, since most that fail do so nearly everywhere.
    private const int SampledTerms = 1000;

    private readonly IReadOnlyList<PauliSum> _operators;
    private readonly PauliTerm[] _terms;
    private readonly int[] _owners;
    private readonly SiteIndex _bySite;
    private readonly RunControl _control;

    // The place of each term, by its hash. Should two hashes meet, a symmetry is missed, but none is made up.
    private readonly Dictionary<ulong, int> _byHash;

    public TermGraph(IReadOnlyList<PauliSum> operators, int sites, RunControl control)
    {
        var count = operators.Sum(sum => sum.Terms.Count);
        (_operators, _control, _terms, _owners, _byHash) = (operators, control, new PauliTerm[count], new int[count], new(count));
        for (int owner = 0, term = 0; owner < operators.Count; owner++)
        {
            foreach (var each in operators[owner].Span)
            {
                (_terms[term], _owners[term]) = (each, owner);
                _byHash[Hash(term, each.Operator.Packed)] = term++;
            }
        }

        _bySite = new SiteIndex(Array.ConvertAll(_terms, term => term.Operator), sites);
    }

    public int Sites => _bySite.Sites;

    /// <summary>The number of factors in all terms, which a pass over the graph costs.</summary>
    public int Size => _bySite.Factors + Sites;

    /// <summary>
    /// Whether a permutation takes every term to a term of the same operator, with exactly the same coefficient.
    /// </summary>
    public bool IsKeptBy(Func<int, int> permutation)
    {
        _control.ThrowIfStopped();
        var stride = _terms.Length / SampledTerms;
        return (stride <= 1 || Keeps(permutation, stride | 1)) && Keeps(permutation, stride: 1);
    }

    /// <summary>
    /// Colours that also tell how each site is reached from some sites. They are handed on layer by layer, so one pass takes what
    /// sets those sites apart to the edge of the lattice.
    /// </summary>
    /// <param name="colours">The colours so far.</param>
    /// <param name="from">The sites that are singled out.</param>
    /// <param name="fixesUnreached">Whether a site that no terms lead to gets a colour of its own.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong[] SingledOut(ulong[] colours, IEnumerable<int> from, bool fixesUnreached)
    {
        var (settled, gathered, crossed) = ((ulong[])colours.Clone(), new ulong[Sites], new bool[_terms.Length]);
        var (order, isReached) = (new List<int>(Sites), new bool[Sites]);
        foreach (var site in from.Distinct())
        {
            isReached[site] = true;
            order.Add(site);
        }

        for (int start = 0, end = order.Count; start < end; (start, end) = (end, order.Count))
        {
            for (var k = start; k < end; k++)
            {
                settled[order[k]] = Bits.Mix(settled[order[k]] + gathered[order[k]] + 1);
            }

            for (var k = start; k < end; k++)
            {
                foreach (var term in _bySite.On(order[k]))
                {
                    if (crossed[term])
                    {
                        continue;
                    }

                    crossed[term] = true;
                    Colours.Refine(settled, _terms.AsSpan(term, 1), gathered, _owners[term]);
                    foreach (var site in _terms[term].Operator.Support)
                    {
                        if (!isReached[site])
                        {
                            isReached[site] = true;
                            order.Add(site);
                        }
                    }
                }
            }
        }

        // Terms within a layer, and those that lead on from it, add to a site after its colour was handed on.
        for (var site = 0; site < Sites; site++)
        {
            settled[site] = Bits.Mix(settled[site] + (fixesUnreached && !isReached[site] ? (ulong)site + 2 : gathered[site]));
        }

        return settled;
    }

    /// <summary>The colours that the terms on each site give it.</summary>
    public ulong[] FirstColours()
    {
        ulong[] blank = new ulong[Sites], colours = new ulong[Sites];
        for (var owner = 0; owner < _operators.Count; owner++)
        {
            Colours.Refine(blank, _operators[owner].Span, colours, owner);
        }

        return colours;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Keeps(Func<int, int> permutation, int stride)
    {
        int[] buffer = [];
        for (var term = 0; term < _terms.Length; term += stride)
        {
            var factors = _terms[term].Operator.Packed;
            Scratch.Reserve(ref buffer, factors.Length);
            var image = buffer.AsSpan(0, factors.Length);
            for (var k = 0; k < image.Length; k++)
            {
                image[k] = Factor.Moved(factors[k], permutation(Factor.Site(factors[k])));
            }

            image.Sort();
            if (!_byHash.TryGetValue(Hash(term, image), out var other) || _owners[other] != _owners[term]
                || _terms[other].Coefficient != _terms[term].Coefficient || !image.SequenceEqual(_terms[other].Operator.Packed))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Of a string within the operator that has a term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Hash(int term, ReadOnlySpan<int> factors)
    {
        var hash = Bits.Mix((ulong)_owners[term] + 1);
        foreach (var factor in factors)
        {
            hash = Bits.Mix(hash + (ulong)factor);
        }

        return hash;
    }
}
