using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>The product of a string with a term that anticommutes with it.</summary>
/// <param name="Term">The term.</param>
/// <param name="Index">The product's index, or -1 if it is not among the strings searched.</param>
/// <param name="Code">If it is, the place of G's entry in <see cref="TermIndex.EntriesByRank"/>.</param>
internal readonly record struct Neighbour(int Term, int Index, int Code);

/// <summary>Says which products are worth looking up.</summary>
internal interface IProductFilter
{
    /// <param name="term">The term.</param>
    /// <param name="weight">The number of sites on which the product acts.</param>
    bool Accepts(int term, int weight);
}

/// <summary>
/// Finds the products of a <see cref="ListedStore"/>'s strings with the terms of H. One thread uses an instance.
/// </summary>
internal sealed class Neighbourhood(ListedStore store)
{
    // The letter of the string in hand on every site. It is left blank between calls.
    [ThreadStatic]
    private static byte[]? _lettersOfThisThread;

    private readonly TermIndex _terms = store.Terms;
    private int[] _anticommuting = [];
    private uint[] _names = [];
    private Neighbour[] _found = [];

    public OrbitNames Names { get; } = store.Group.NewNames();

    /// <summary>
    /// A string's products through a range of terms, looked for among the first strings. They last until the next call.
    /// </summary>
    public Span<Neighbour> Of(int index, TermRange range, int among) => Of(index, range, among, default(Everything));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Neighbour> Of<TFilter>(int index, TermRange range, int among, TFilter filter)
        where TFilter : struct, IProductFilter
    {
        var row = store[index];
        var terms = _terms.AnticommutingInAnyOrder(row, range, ref _anticommuting);
        Scratch.Reserve(ref _names, terms.Length);
        Scratch.Reserve(ref _found, terms.Length);
        _lettersOfThisThread ??= [];
        Scratch.Reserve(ref _lettersOfThisThread, store.SiteLimit);
        var (letters, names, found) = (_lettersOfThisThread, _names, _found);
        Toggle(letters, row);
        Names.Load(row);

        // All look-ups are started, and only then awaited.
        var count = 0;
        foreach (var term in terms)
        {
            var factors = _terms.Factors(term);
            if (typeof(TFilter) == typeof(Everything) || filter.Accepts(term, row.Length + WeightAdded(letters, factors)))
            {
                names[count] = Names.NameOfProduct(row, factors);
                store.Prefetch(names[count]);
                terms[count++] = term;
            }
        }

        for (var k = 0; k < count; k++)
        {
            var column = store.Find(names[k], new Wanted(this, index, terms[k], names[k], among, letters));
            found[k] = new Neighbour(terms[k], column, column < 0 ? 0 : Code(letters, terms[k]));
        }

        Toggle(letters, row);
        return found.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Toggle(byte[] letters, ReadOnlySpan<int> factors)
    {
        foreach (var factor in factors)
        {
            letters[Factor.Site(factor)] ^= (byte)Factor.Letter(factor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WeightAdded(byte[] letters, ReadOnlySpan<int> term)
    {
        var added = 0;
        foreach (var factor in term)
        {
            var letter = letters[Factor.Site(factor)];
            added += (letter == 0 ? 1 : 0) - (letter == (int)Factor.Letter(factor) ? 1 : 0);
        }

        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Code(byte[] letters, int term)
    {
        var powerOfI = 0;
        foreach (var factor in _terms.Factors(term))
        {
            powerOfI += Factor.PowerOfI(Factor.Letter(factor), (Pauli)letters[Factor.Site(factor)]);
        }

        return StringStore.SignedCode((2 * _terms.Rank(term)) + (_terms.Coefficient(term) > 0 ? 0 : 1), powerOfI);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool IsProduct(int candidate, int index, int term, uint name, byte[] letters)
    {
        ReadOnlySpan<int> stored = store[candidate], row = store[index], factors = _terms.Factors(term);
        if (stored.Length != row.Length + WeightAdded(letters, factors))
        {
            return false;
        }

        Toggle(letters, factors);
        var isProduct = Names.Represents(stored, name, row, factors, letters);
        Toggle(letters, factors);
        return isProduct;
    }

    private readonly struct Everything : IProductFilter
    {
        public bool Accepts(int term, int weight) => true;
    }

    private readonly struct Wanted(Neighbourhood owner, int row, int term, uint name, int among, byte[] letters) : IWantedKey
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsAt(int index) => index < among && owner.IsProduct(index, row, term, name, letters);
    }
}
