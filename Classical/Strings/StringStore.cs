namespace QuantumShadow.Classical;

/// <summary>What came of looking for a string's neighbours.</summary>
internal enum Expansion
{
    /// <summary>Every neighbour is now in the store.</summary>
    Finished,

    /// <summary>One neighbour was added, as asked, and there may be more.</summary>
    Paused,

    /// <summary>A neighbour acts on more sites than this store can hold.</summary>
    TooWide,
}

/// <summary>One way to hold distinct strings in the order of their arrival. <see cref="StringSet"/> picks the way.</summary>
internal abstract class StringStore(TermIndex terms)
{
    public TermIndex Terms { get; } = terms;

    public abstract int Count { get; }

    /// <summary>The runs that <see cref="TryAddCoset"/> made, if this store makes any.</summary>
    public virtual CosetList? Cosets => null;

    /// <summary>The symmetry under which each string stands for its orbit.</summary>
    public virtual SiteGroup Group => SiteGroup.Trivial;

    /// <summary>The entries of G, if this store keeps them as they are found. Under a symmetry it does.</summary>
    public virtual OrbitLinks? Links => null;

    /// <summary>The bytes that the next growth of the store may allocate.</summary>
    public abstract double GrowthBytes { get; }

    /// <summary>The sites on which strings act, and perhaps a few more, in no order.</summary>
    public abstract int[] Sites();

    /// <summary>A string's factors, ascending. They last until the store or the buffer is next used.</summary>
    public abstract ReadOnlySpan<int> Factors(int index, ref int[] buffer);

    /// <summary>The number of strings that one stands for.</summary>
    public virtual int OrbitSize(int index) => 1;

    /// <summary>A string's <see cref="IMonomial{TSelf}.Phase"/>, modulo 2.</summary>
    public abstract int Parity(int index);

    /// <summary>The string's index, or -1.</summary>
    public abstract int IndexOf(ReadOnlySpan<int> factors);

    /// <summary>Adds a string unless it is there; false if it is too wide.</summary>
    public abstract bool TryAdd(ReadOnlySpan<int> factors);

    /// <summary>
    /// Adds the products of a string with the terms in a range that anticommute with it, in the terms' order. A caller that asks for
    /// a pause closes each new string under the strongest terms, and expands the whole of this string's closure.
    /// </summary>
    public abstract Expansion Expand(int index, TermRange range, bool pauseAtFirst);

    /// <summary>
    /// A short cut to the closure of the newest string under the strongest terms, given that no older string lies in that closure.
    /// It works where those terms commute. If it fails, it may have added a part of the closure.
    /// </summary>
    public virtual bool TryAddCoset(TermRange strongest) => false;

    /// <summary>A term, from the given one on, before which none leads these strings to a new one; at most the count of terms.</summary>
    public abstract int NextTerm(int start, int end, int fromTerm);

    /// <summary>The rows of G on the first strings.</summary>
    public abstract IRowReader Rows(int count);

    /// <summary>The same rows, for a caller that will read them all, and so can repay a first pass.</summary>
    public virtual IRowReader EveryRow(int count, RunControl control) => Rows(count);

    /// <summary>For each of the first strings, Σ (2c)² over the terms c T that anticommute with it.</summary>
    public abstract double[] SquaredRates(int count, RunControl control);

    /// <summary>A quick test, by index, that is false only for strings with a factor that is not admitted.</summary>
    public abstract Func<int, bool> Filter(Func<int, Pauli, bool> admits);

    /// <summary>The same strings in a store that holds more sites.</summary>
    public abstract StringStore Wider();

    /// <summary>
    /// The code of G's entry for a term c T and a string P with T P = i^power R. Then i[c T, P] = 2 i^(power + 1) c R, so
    /// power 3 gives +2c. Codes come in pairs, one for each size of coefficient: +2|c|, then -2|c|.
    /// </summary>
    internal static int SignedCode(int codeOfTwiceCoefficient, int powerOfI) => codeOfTwiceCoefficient ^ StringAlgebra.SignBit(powerOfI);
}
