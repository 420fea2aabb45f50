using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>A term of one part of a Hamiltonian, or a jump operator, on the sites of one cell or of two.</summary>
/// <param name="Part">The part; 0 for a jump operator.</param>
/// <param name="IsJump">Whether it is a jump operator.</param>
/// <param name="Strings">Its coefficients and codes. Of two cells, the second has the low bits.</param>
internal sealed record LocalTerm(int Part, bool IsJump, (Complex Coefficient, int Code)[] Strings)
{
    /// <summary>Half of a bound on the rate at which it changes an operator.</summary>
    public double Size => Math.Pow(Strings.Sum(term => term.Coefficient.Magnitude), IsJump ? 2 : 1);

    /// <summary>The same on sites that lie further up in the code.</summary>
    public LocalTerm Shifted(int sites) =>
        this with { Strings = Array.ConvertAll(Strings, term => (term.Coefficient, term.Code << (2 * sites))) };
}

/// <summary>The parts of a Hamiltonian and the jump operators, indexed by site, so that only the cells in use cost more.</summary>
internal sealed class ChainTerms
{
    private readonly IReadOnlyList<PauliSum> _parts;
    private readonly IReadOnlyList<PauliSum> _jumps;
    private readonly LocalTerm[] _onEverySite;

    // The strings of each part in turn, and then a string on the sites of each jump operator.
    private readonly PauliString[] _supports;
    private readonly SiteIndex _index;

    /// <summary>Indexes the terms.</summary>
    /// <param name="sites">The number of sites.</param>
    /// <param name="parts">The Hermitian parts of the Hamiltonian.</param>
    /// <param name="jumps">Jump operators.</param>
    /// <param name="jumpsOfSite">Jump operators on site 0, which every site has.</param>
    public ChainTerms(int sites, IReadOnlyList<PauliSum> parts, IReadOnlyList<PauliSum> jumps, IEnumerable<PauliSum> jumpsOfSite)
    {
        (_parts, _jumps) = (parts, jumps);
        _onEverySite = [.. jumpsOfSite.Select(jump => Jump(jump, pauli => (int)pauli[0]))];
        _supports = [.. parts.SelectMany(part => part.Strings()), .. jumps.Select(Support)];
        _index = new SiteIndex(_supports, sites);
    }

    public int Parts => _parts.Count;

    /// <inheritdoc cref="ChainLayout.Find"/>
    public ChainLayout? Layout(int mostWidth) => ChainLayout.Find(_index, _supports, mostWidth);

    /// <summary>Whether two terms' strings all commute, so that what the terms do commutes too.</summary>
    public static bool Commute(IEnumerable<LocalTerm> first, IEnumerable<LocalTerm> second)
    {
        int[] codes = [.. second.SelectMany(term => term.Strings, (_, each) => each.Code)];
        return first.SelectMany(term => term.Strings).All(each => codes.All(code => CellAlgebra.PowerOfI(each.Code, code) % 2 == 0));
    }

    /// <summary>The terms that act on one cell alone.</summary>
    public List<LocalTerm> Within(ChainLayout layout, int cell) =>
    [
        .. Spanning(layout, cell, cell),
        .. Enumerable.Range(0, layout.Width(cell)).SelectMany(_ => _onEverySite, (site, jump) => jump.Shifted(site)),
    ];

    /// <summary>The terms that join a cell to the next.</summary>
    public List<LocalTerm> Across(ChainLayout layout, int cell) => Spanning(layout, cell, cell + 1);

    /// <summary>
    /// The sites of a string at which some term fails to commute with it. A Jordan-Wigner tail has none, if the parity is conserved.
    /// </summary>
    public IEnumerable<int> MovingSites(PauliString pauli) => pauli.Factors.Select(factor => factor.Site).Where(site =>
    {
        foreach (var place in _index.On(site))
        {
            if (place >= _supports.Length - _jumps.Count || Factor.Anticommute(_supports[place].Packed, pauli.Packed))
            {
                return true;
            }
        }

        return _onEverySite.Any(jump => jump.Strings.Any(term => CellAlgebra.PowerOfI(term.Code, (int)pauli[site]) % 2 == 1));
    });

    private static LocalTerm Jump(PauliSum jump, Func<PauliString, int> code) =>
        new(0, true, [.. jump.Terms.Select(term => (term.Coefficient, code(term.Operator)))]);

    private static PauliString Support(PauliSum jump) =>
        new([.. jump.Terms.SelectMany(term => term.Operator.Factors, (_, factor) => (factor.Site, Pauli.Z)).Distinct()]);

    private List<LocalTerm> Spanning(ChainLayout layout, int first, int last)
    {
        return
        [
            .. layout.Sites(first).SelectMany(site => _index.On(site).ToArray()).Distinct().Order()
                .Where(place => layout.Span(_supports[place].Packed) == (first, last))
                .Select(Term),
        ];

        LocalTerm Term(int place)
        {
            for (var part = 0; part < _parts.Count; place -= _parts[part++].Span.Length)
            {
                if (place < _parts[part].Span.Length)
                {
                    var (coefficient, pauli) = _parts[part].Span[place];
                    return new(part, false, [(coefficient.Real, Code(pauli))]);
                }
            }

            return Jump(_jumps[place], Code);
        }

        int Code(PauliString pauli) => layout.Codes(pauli.Packed, first, last) is var codes && first == last
            ? codes[0]
            : (codes[0] << (2 * layout.Width(last))) | codes[1];
    }
}
