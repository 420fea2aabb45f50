namespace QuantumShadow.Classical;

/// <summary>The terms of a Hamiltonian, the identity aside, numbered from the strongest down and indexed by their factors.</summary>
internal sealed class TermIndex
{
    private readonly PauliString[] _strings;
    private readonly double[] _coefficients;

    // Terms of one size form a rank.
    private readonly int[] _rankOf;
    private readonly int[] _rankStarts;

    private readonly int[] _factorStarts;
    private readonly int[] _termsByFactor;

    public TermIndex(PauliSum hamiltonian)
    {
        var ranks = RanksBySize(hamiltonian.Span, out var rankCount);
        _rankStarts = new int[rankCount + 1];
        foreach (var rank in ranks)
        {
            if (rank >= 0)
            {
                _rankStarts[rank + 1]++;
            }
        }

        Accumulate(_rankStarts);
        var count = _rankStarts[^1];
        (_strings, _coefficients, _rankOf) = (new PauliString[count], new double[count], new int[count]);
        var next = (int[])_rankStarts.Clone();
        for (var k = 0; k < ranks.Length; k++)
        {
            if (ranks[k] >= 0)
            {
                var term = next[ranks[k]]++;
                (_strings[term], _coefficients[term]) = (hamiltonian.Span[k].Operator, hamiltonian.Span[k].Coefficient.Real);
                _rankOf[term] = ranks[k];
                AreReal &= Factor.CountY(_strings[term].Packed) % 2 == 0;
            }
        }

        Sites = hamiltonian.Sites;
        _factorStarts = new int[(4 * Sites) + 1];
        _termsByFactor = IndexByFactor();
    }

    public int Count => _strings.Length;

    public int Sites { get; }

    /// <summary>Whether every term is a real matrix. Each then changes the parity of a string's number of Y.</summary>
    public bool AreReal { get; } = true;

    public int Ranks => _rankStarts.Length - 1;

    public PauliString this[int term] => _strings[term];

    public double Coefficient(int term) => _coefficients[term];

    public int Rank(int term) => _rankOf[term];

    /// <summary>The first term weaker than this one.</summary>
    public int RankEnd(int term) => _rankStarts[_rankOf[term] + 1];

    /// <summary>The number of terms whose coefficients have at least this size.</summary>
    public int CountAtLeast(double size)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Math.Abs(_coefficients[middle]) >= size ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The terms in a range that have a letter on a site, ascending.</summary>
    public ReadOnlySpan<int> With(int site, Pauli letter, TermRange range)
    {
        if (site >= Sites)
        {
            return [];
        }

        var factor = Factor.Of(site, letter);
        var terms = _termsByFactor.AsSpan(_factorStarts[factor], _factorStarts[factor + 1] - _factorStarts[factor]);
        return range.From == 0 && range.To == Count
            ? terms
            : terms[Sorted.CountBelow(terms, range.From)..Sorted.CountBelow(terms, range.To)];
    }

    /// <summary>The terms in a range that anticommute with a string, ascending, in a buffer that grows as needed.</summary>
    public Span<int> Anticommuting(ReadOnlySpan<int> factors, TermRange range, ref int[] buffer)
    {
        var clashes = 0;
        foreach (var factor in factors)
        {
            for (var letter = Pauli.X; letter <= Pauli.Y; letter++)
            {
                var terms = letter == Factor.Letter(factor) ? [] : With(Factor.Site(factor), letter, range);
                Scratch.Reserve(ref buffer, clashes + terms.Length);
                foreach (var term in terms)
                {
                    buffer[clashes++] = term;
                }
            }
        }

        // A term anticommutes when it clashes on an odd number of sites, so equal neighbours cancel.
        buffer.AsSpan(0, clashes).Sort();
        var count = 0;
        for (var k = 0; k < clashes; k++)
        {
            if (count > 0 && buffer[count - 1] == buffer[k])
            {
                count--;
            }
            else
            {
                buffer[count++] = buffer[k];
            }
        }

        return buffer.AsSpan(0, count);
    }

    /// <summary>Each term's rank, 0 for the largest size; -1 for a term that moves nothing.</summary>
    private static int[] RanksBySize(ReadOnlySpan<PauliTerm> terms, out int rankCount)
    {
        // The bits of positive doubles sort as the doubles do; negated, the largest comes first.
        var keys = new long[terms.Length];
        var distinct = new long[terms.Length];
        var count = 0;
        for (var k = 0; k < terms.Length; k++)
        {
            keys[k] = terms[k].Operator.Weight == 0 ? 0 : -BitConverter.DoubleToInt64Bits(Math.Abs(terms[k].Coefficient.Real));
            if (keys[k] != 0 && (count == 0 || distinct[count - 1] != keys[k]))
            {
                distinct[count++] = keys[k];
            }
        }

        distinct.AsSpan(0, count).Sort();
        rankCount = 0;
        for (var k = 0; k < count; k++)
        {
            if (k == 0 || distinct[k] != distinct[rankCount - 1])
            {
                distinct[rankCount++] = distinct[k];
            }
        }

        var ranks = new int[terms.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            ranks[k] = keys[k] == 0 ? -1 : distinct.AsSpan(0, rankCount).BinarySearch(keys[k]);
        }

        return ranks;
    }

    private static void Accumulate(int[] counts)
    {
        for (var k = 1; k < counts.Length; k++)
        {
            counts[k] += counts[k - 1];
        }
    }

    private int[] IndexByFactor()
    {
        foreach (var pauli in _strings)
        {
            foreach (var factor in pauli.Packed)
            {
                _factorStarts[factor]++;
            }
        }

        // Filling each list from its end leaves its start behind.
        Accumulate(_factorStarts);
        var terms = new int[_factorStarts[^1]];
        for (var term = Count - 1; term >= 0; term--)
        {
            foreach (var factor in _strings[term].Packed)
            {
                terms[--_factorStarts[factor]] = term;
            }
        }

        return terms;
    }
}

/// <summary>The terms of a <see cref="TermIndex"/> from one number up to, but without, another.</summary>
internal readonly record struct TermRange(int From, int To);
