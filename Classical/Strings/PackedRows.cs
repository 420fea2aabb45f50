using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The rows of G on the first strings of a <see cref="PackedStore{TKey}"/>.</summary>
internal sealed class PackedRows<TKey> : IRowReader
    where TKey : unmanaged, IPackedKey<TKey>
{
    private readonly PackedStore<TKey> _store;
    private readonly TermTable<TKey> _table;
    private readonly int _count;
    private readonly int[] _codes;

    public PackedRows(PackedStore<TKey> store, TermTable<TKey> table, int count)
    {
        (_store, _table, _count) = (store, table, count);
        _codes = new int[table.Terms.Length];
        var values = new double[2 * table.Terms.Length];
        var pair = -2;
        for (var k = 0; k < _codes.Length; k++)
        {
            var coefficient = store.Terms.Coefficient(table.Terms[k]);
            pair += k > 0 && store.Terms.Rank(table.Terms[k]) == store.Terms.Rank(table.Terms[k - 1]) ? 0 : 2;
            (values[pair], values[pair + 1]) = (2 * Math.Abs(coefficient), -2 * Math.Abs(coefficient));
            _codes[k] = coefficient > 0 ? pair : pair + 1;
        }

        Values = values.AsSpan(0, pair + 2).ToArray();
    }

    public double[] Values { get; }

    public int Read(int row, ref Link[] links)
    {
        var (store, table) = (_store, _table);
        var key = store[row];
        var candidates = 0;
        for (var word = 0; word < table.Words; word++)
        {
            Scratch.Reserve(ref links, candidates + 64);
            for (var found = table.Anticommuting(key, word); found != 0; found &= found - 1)
            {
                var term = (64 * word) + BitOperations.TrailingZeroCount(found);
                store.Prefetch(key.Times(table.Keys[term]));
                links[candidates++] = new Link(0, 0, term);
            }
        }

        var count = 0;
        var ownY = key.CountY();
        var buffer = links;
        for (var k = 0; k < candidates; k++)
        {
            var term = buffer[k].Term;
            var termKey = table.Keys[term];
            var product = key.Times(termKey);
            var column = store.Find(product);
            if ((uint)column < (uint)_count)
            {
                // A string is i^(its number of Y) X^x Z^z.
                var powerOfI = termKey.CountY() + ownY - product.CountY() + (2 * termKey.Crossings(key));
                buffer[count++] = new Link(column, StringStore.SignedCode(_codes[term], powerOfI), table.Terms[term]);
            }
        }

        return count;
    }
}
