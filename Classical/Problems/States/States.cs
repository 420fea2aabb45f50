namespace QuantumShadow.Classical;

/// <summary>The states that a problem file can name.</summary>
internal static class States
{
    /// <summary>The names that <see cref="Named"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = ["zeros", "domain-wall", "neel", "plus", "infinite-temperature"];

    /// <summary>The state with one of <see cref="Names"/>, or the <see cref="ProductState"/> with one letter a site.</summary>
    /// <exception cref="InvalidProblemException">The text is neither, or has the wrong number of letters.</exception>
    public static QuantumState Named(string initial, int sites)
    {
        ArgumentNullException.ThrowIfNull(initial);
        return initial switch
        {
            "zeros" => ProductState.Zeros(sites),
            "domain-wall" => ProductState.DomainWall(sites),
            "neel" => ProductState.Neel(sites),
            "plus" => ProductState.Plus(sites),
            "infinite-temperature" => new InfiniteTemperatureState(sites),
            _ => Spelled(initial, sites),
        };
    }

    /// <summary>The Gibbs state of a Hamiltonian. At <paramref name="beta"/> = 0 the lattice may have any size.</summary>
    /// <exception cref="InvalidProblemException">It is no chain, and has over <see cref="ThermalState.MaxSites"/> sites.</exception>
    public static QuantumState Thermal(PauliSum hamiltonian, double beta, int sites) =>
        beta == 0 ? new InfiniteTemperatureState(sites) : new ThermalState(hamiltonian, beta, sites);

    private static ProductState Spelled(string letters, int sites)
    {
        const string Key = "state.initial";
        if (!letters.AsSpan().Trim(ProductState.Alphabet).IsEmpty)
        {
            var names = string.Join(", ", Names);
            throw Refusal.Invalid(
                Key, $"\"{letters}\" is not a state. Choose from {names}, or give each site one of 0 1 + - r l.");
        }

        return letters.Length == sites
            ? new ProductState(letters)
            : throw Refusal.Invalid(Key, $"The state has {letters.Length} letters for {sites} sites. Give one letter a site.");
    }
}
