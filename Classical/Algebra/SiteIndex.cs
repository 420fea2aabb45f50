using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>A list of strings, indexed by their factors and so by their sites.</summary>
internal sealed class SiteIndex
{
    private readonly PauliString[] _strings;

    // The strings that have each factor, end to end. The factors of one site are consecutive.
    private readonly int[] _starts;
    private readonly int[] _byFactor;

    public SiteIndex(PauliString[] strings, int sites)
    {
        (_strings, Sites, _starts) = (strings, sites, new int[Factor.Of(sites, Pauli.I) + 1]);
        foreach (var pauli in strings)
        {
            foreach (var factor in pauli.Packed)
            {
                _starts[factor]++;
            }
        }

        for (var factor = 1; factor < _starts.Length; factor++)
        {
            _starts[factor] += _starts[factor - 1];
        }

        // Filling each list from its end leaves its start behind.
        _byFactor = new int[_starts[^1]];
        for (var place = strings.Length - 1; place >= 0; place--)
        {
            foreach (var factor in strings[place].Packed)
            {
                _byFactor[--_starts[factor]] = place;
            }
        }
    }

    public int Sites { get; }

    /// <summary>The number of factors in all strings.</summary>
    public int Factors => _byFactor.Length;

    public PauliString this[int place] => _strings[place];

    /// <summary>The places of the strings that act on a site, each once, in no order.</summary>
    public ReadOnlySpan<int> On(int site) =>
        site >= Sites ? [] : _byFactor.AsSpan(_starts[Factor.Of(site, Pauli.I)].._starts[Factor.Of(site + 1, Pauli.I)]);

    /// <summary>The places of the strings that have a factor, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> With(int factor) =>
        Factor.Site(factor) >= Sites ? [] : _byFactor.AsSpan(_starts[factor], _starts[factor + 1] - _starts[factor]);
}
