namespace QuantumShadow.Classical;

/// <summary>The sites on which a string acts, ascending, for code that has no need of its letters.</summary>
internal ref struct Support(ReadOnlySpan<int> factors)
{
    private readonly ReadOnlySpan<int> _factors = factors;
    private int _place = -1;

    public readonly int Current => this[_place];

    public readonly int this[int place] => Factor.Site(_factors[place]);

    public readonly Support GetEnumerator() => this;

    public bool MoveNext() => ++_place < _factors.Length;
}
