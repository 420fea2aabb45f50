using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>The terms of a Hamiltonian, the identity aside, numbered from the strongest down and indexed by their factors.</summary>
internal sealed class TermIndex
{
    // For each term, whether it has clashed with the string in hand an odd number of times. It is left blank between calls.
    [ThreadStatic]
    private static byte[]? _clashParities;

    private readonly PauliString[] _strings;
    private readonly double[] _coefficients;

    // Terms of one size form a rank.
    private readonly int[] _rankOf;
    private readonly int[] _rankStarts;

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

        for (var rank = 0; rank < rankCount; rank++)
        {
            _rankStarts[rank + 1] += _rankStarts[rank];
        }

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
                LongestWeight = Math.Max(LongestWeight, _strings[term].Weight);
                AreReal &= Factor.Parity(_strings[term].Packed) == 0;
            }
        }

        BySite = new SiteIndex(_strings, hamiltonian.Sites);
    }

    public int Count => _strings.Length;

    public int Sites => BySite.Sites;

    public SiteIndex BySite { get; }

    /// <summary>Whether every term is a real matrix. Each then changes the parity of a string's number of Y.</summary>
    public bool AreReal { get; } = true;

    public int Ranks => _rankStarts.Length - 1;

    public TermRange All => new(0, Count);

    /// <summary>The most sites that a term acts on.</summary>
    public int LongestWeight { get; }

    public PauliString this[int term] => _strings[term];

    public ReadOnlySpan<int> Factors(int term) => _strings[term].Packed;

    public double Coefficient(int term) => _coefficients[term];

    /// <summary>(2c)², the square of the entries that a term makes in G.</summary>
    public double SquaredRate(int term) => 4 * _coefficients[term] * _coefficients[term];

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

    /// <summary>The terms in a range that have a factor, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> With(int factor, TermRange range)
    {
        var terms = BySite.With(factor);
        return range.From == 0 && range.To == Count
            ? terms
            : terms[Sorted.CountBelow(terms, range.From)..Sorted.CountBelow(terms, range.To)];
    }

    /// <summary>The terms in a range that anticommute with a string, ascending, in a buffer that grows as needed.</summary>
    public Span<int> Anticommuting(ReadOnlySpan<int> factors, TermRange range, ref int[] buffer)
    {
        var terms = AnticommutingInAnyOrder(factors, range, ref buffer);
        terms.Sort();
        return terms;
    }

    /// <summary>A term anticommutes with a string when an odd number of their factors do.</summary>
    public Span<int> AnticommutingInAnyOrder(ReadOnlySpan<int> factors, TermRange range, ref int[] buffer)
    {
        _clashParities ??= [];
        Scratch.Reserve(ref _clashParities, Count);
        var (parities, clashes) = (_clashParities, 0);
        foreach (var factor in factors)
        {
            var (one, other) = Factor.Anticommuting(factor);
            ReadOnlySpan<int> first = With(one, range), second = With(other, range);
            Scratch.Reserve(ref buffer, clashes + first.Length + second.Length);
            clashes = Clash(second, parities, buffer, Clash(first, parities, buffer, clashes));
        }

        var (terms, count) = (buffer, 0);
        for (var k = 0; k < clashes; k++)
        {
            var term = terms[count] = terms[k];
            count += parities[term];
            parities[term] = 0;
        }

        return terms.AsSpan(0, count);
    }

    /// <summary>+2|c| and -2|c| for each rank: the entries that the terms make in G.</summary>
    public double[] EntriesByRank()
    {
        var values = new double[2 * Ranks];
        for (var term = 0; term < Count; term = RankEnd(term))
        {
            values[2 * Rank(term)] = 2 * Math.Abs(Coefficient(term));
            values[(2 * Rank(term)) + 1] = -2 * Math.Abs(Coefficient(term));
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Clash(ReadOnlySpan<int> terms, byte[] parities, int[] list, int count)
    {
        foreach (var term in terms)
        {
            parities[term] ^= 1;
            list[count++] = term;
        }

        return count;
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
}

/// <summary>The terms of a <see cref="TermIndex"/> from one number up to, but without, another.</summary>
internal readonly record struct TermRange(int From, int To);
