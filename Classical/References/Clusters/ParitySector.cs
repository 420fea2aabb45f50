namespace QuantumShadow.Classical;

/// <summary>
/// A product state is an eigenstate of its parity P, the product of each site's own axis. Where H conserves P, as XXZ and the
/// transverse Ising model do for states along Z, the other sites fix the last one. Leaving it out halves the state vector.
/// </summary>
internal sealed class ParitySector
{
    private readonly PauliString _parity;
    private readonly double _eigenvalue;
    private readonly int _last;

    private ParitySector(ProductState state)
    {
        _parity = new PauliString([.. Enumerable.Range(0, state.Sites).Select(site => (site, state.Axis(site)))]);
        (_eigenvalue, _last) = (state.Expectation(_parity.Packed), state.Sites - 1);
    }

    /// <summary>The state's sector; null if H does not conserve its parity.</summary>
    public static ParitySector? Of(ProductState state, PauliSum hamiltonian)
    {
        var sector = new ParitySector(state);
        return hamiltonian.Terms.All(term => term.Operator.CommutesWith(sector._parity)) ? sector : null;
    }

    /// <summary>An operator within the sector, on all sites but the last. A term that changes the parity has no part there.</summary>
    public PauliSum Restricted(PauliSum sum) => new(sum.Terms.Where(term => term.Operator.CommutesWith(_parity)).Select(Restricted));

    /// <summary>
    /// P is its eigenvalue here, so a term may be multiplied by their ratio. That leaves it with I on the last site, or with the one
    /// letter that is taken to flip it. The other sites imply that flip.
    /// </summary>
    private PauliTerm Restricted(PauliTerm term)
    {
        var flip = _parity[_last] == Pauli.X ? Pauli.Z : Pauli.X;
        if (term.Operator[_last] is var letter and not Pauli.I && letter != flip)
        {
            var product = term.Operator * _parity;
            term = product with { Coefficient = _eigenvalue * term.Coefficient * product.Coefficient };
        }

        return term.Operator[_last] == Pauli.I ? term : term with { Operator = PauliString.FromPacked(term.Operator.Packed[..^1]) };
    }
}
