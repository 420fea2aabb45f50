using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>The rows of G on the first strings of a <see cref="PackedStore{TKey}"/>.</summary>
internal sealed class PackedRows<TKey> : IRowReader
    where TKey : unmanaged, IPackedKey<TKey>
{
    // Look-ups are started for this many rows, and only then awaited.
    private const int RowsInFlight = 16;

    private readonly TermTable<TKey> _table;
    private readonly KeyTable<TKey> _keys;
    private readonly CosetList _cosets;
    private readonly OutlyingTerms<TKey>? _outlying;
    private readonly int _count;
    private readonly Term[] _terms;
    private readonly int _strongTerms;

    public PackedRows(
        TermIndex terms, TermTable<TKey> table, OutlyingTerms<TKey>? outlying, KeyTable<TKey> keys, CosetList cosets, int count)
    {
        (_table, _outlying, _keys, _cosets, _count) = (table, outlying, keys, cosets, count);
        _strongTerms = Sorted.CountBelow(table.Terms, cosets.StrongTerms);
        _terms = new Term[table.Terms.Length];
        var values = new double[2 * _terms.Length];
        var pair = -2;
        for (var k = 0; k < _terms.Length; k++)
        {
            var coefficient = terms.Coefficient(table.Terms[k]);
            pair += k > 0 && terms.Rank(table.Terms[k]) == terms.Rank(table.Terms[k - 1]) ? 0 : 2;
            (values[pair], values[pair + 1]) = (2 * Math.Abs(coefficient), -2 * Math.Abs(coefficient));
            _terms[k] = new Term(table.Keys[k], table.Keys[k].Phase(), coefficient > 0 ? pair : pair + 1, table.Terms[k]);
        }

        Values = values.AsSpan(0, pair + 2).ToArray();
    }

    public double[] Values { get; }

    public void Read(int firstRow, Span<int> ends, ref Link[] links)
    {
        Span<Flip> flips = stackalloc Flip[64];
        var written = 0;
        for (var row = firstRow; row < firstRow + ends.Length;)
        {
            var inCoset = _cosets.TryFind(row, out var start, out var end) && end <= _count;
            var known = flips[..(inCoset ? FindFlips(start, flips) : 0)];
            var unknown = new TermRange(inCoset ? _strongTerms : 0, _terms.Length);
            for (end = Math.Min(end, firstRow + ends.Length); row < end; row = Math.Min(end, row + RowsInFlight))
            {
                var groupEnds = ends.Slice(row - firstRow, Math.Min(RowsInFlight, end - row));
                StartLookUps(row, groupEnds, unknown, known.Length, written, ref links);
                written = Finish(row, groupEnds, start, known, written, links);
            }
        }
    }

    /// <summary>The link from a string to its product with a term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Link LinkTo(int column, TKey key, int phase, in Term term)
    {
        var powerOfI = StringAlgebra.PowerOfI(term.Key, key, term.Phase + phase);
        return new Link(column, StringStore.SignedCode(term.Code, powerOfI), term.Number);
    }

    /// <summary>How each strong term that acts in a coset changes an offset into it.</summary>
    private int FindFlips(int start, Span<Flip> flips)
    {
        var count = 0;
        for (var word = 0; word << 6 < _strongTerms; word++)
        {
            for (var found = _table.Anticommuting(_keys[start], word, new TermRange(0, _strongTerms)); found != 0; found &= found - 1)
            {
                var term = (64 * word) + BitOperations.TrailingZeroCount(found);
                flips[count++] = new Flip(term, _keys.Find(_keys[start].Times(_terms[term].Key)) - start);
            }
        }

        return count;
    }

    /// <summary>Lists, after a gap for each row's known links, the terms whose products must be looked up.</summary>
    private void StartLookUps(int firstRow, Span<int> ends, TermRange range, int gap, int written, ref Link[] links)
    {
        var (table, keys, terms) = (_table, _keys, _terms);
        for (var row = 0; row < ends.Length; row++)
        {
            var key = keys[firstRow + row];
            written += gap;
            if (_outlying is not null)
            {
                ends[row] = written = _outlying.List(firstRow + row, range.From, ref links, written);
                continue;
            }

            Scratch.Reserve(ref links, written);
            for (var word = range.From >> 6; word << 6 < range.To; word++)
            {
                Scratch.Reserve(ref links, written + 64);
                var buffer = links;
                for (var found = table.Anticommuting(key, word, range); found != 0; found &= found - 1)
                {
                    var term = (64 * word) + BitOperations.TrailingZeroCount(found);
                    keys.Prefetch(key.Times(terms[term].Key));
                    buffer[written++] = new Link(0, 0, term);
                }
            }

            ends[row] = written;
        }
    }

    /// <summary>Writes the links over that list, and drops the products that are not in the basis.</summary>
    private int Finish(int firstRow, Span<int> ends, int cosetStart, ReadOnlySpan<Flip> flips, int written, Link[] links)
    {
        var (keys, terms) = (_keys, _terms);
        var listed = written;
        for (var row = 0; row < ends.Length; row++)
        {
            var key = keys[firstRow + row];
            var phase = key.Phase();
            var offset = firstRow + row - cosetStart;
            foreach (var flip in flips)
            {
                links[written++] = LinkTo(cosetStart + (offset ^ flip.Bits), key, phase, terms[flip.Term]);
            }

            for (listed += flips.Length; listed < ends[row]; listed++)
            {
                ref readonly var term = ref terms[links[listed].Term];
                var column = keys.Find(key.Times(term.Key));
                if ((uint)column < (uint)_count)
                {
                    links[written++] = LinkTo(column, key, phase, term);
                }
            }

            ends[row] = written;
        }

        return written;
    }

    private readonly record struct Term(TKey Key, int Phase, int Code, int Number);

    private readonly record struct Flip(int Term, int Bits);
}
