namespace QuantumShadow.Classical;

/// <summary>The Gibbs state exp(-βH)/Z of a small system. It is a dense matrix, computed on first use.</summary>
public sealed class ThermalState : QuantumState
{
    private readonly PauliSum _hamiltonian;
    private readonly Lock _gate = new();
    private SquareMatrix? _density;

    /// <summary>The state at inverse temperature <paramref name="beta"/>.</summary>
    /// <exception cref="InvalidProblemException">
    /// There are more than <see cref="MaxSites"/> sites, or H is not Hermitian.
    /// </exception>
    public ThermalState(PauliSum hamiltonian, double beta, int sites)
        : base(sites)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        Beta = Refusal.RequireFinite("state.beta", beta);
        RequireSmall(sites, "state.beta");
        RequireSites(hamiltonian.Sites);
        hamiltonian.RequireHermitian("Hamiltonian", "hamiltonian");
        _hamiltonian = hamiltonian;
    }

    /// <summary>The most sites that a thermal state may have.</summary>
    public static int MaxSites => 12;

    /// <summary>The inverse temperature.</summary>
    public double Beta { get; }

    internal override bool IsMixed => true;

    internal static void RequireSmall(int sites, string key)
    {
        if (sites > MaxSites)
        {
            var cure = $"Use at most {MaxSites} sites, or beta = 0 (infinite temperature), which works at any size.";
            throw Refusal.Invalid(key, $"A thermal state on {sites} sites is a dense matrix of 4^{sites} entries. {cure}");
        }
    }

    internal override double Expectation(ReadOnlySpan<int> factors) =>
        Density(RunControl.Default).TraceWith(new BitPauli(factors)).Real;

    internal override void Prepare(RunControl control) => Density(control);

    internal override bool IsStationary(PauliSum hamiltonian) => hamiltonian.Equals(_hamiltonian);

    internal override StringFunctional CorrelationWith(PauliSum right, RunControl control)
    {
        var product = SquareMatrix.Of(right, Sites, control).Times(Density(control), control);
        return factors => product.TraceWith(new BitPauli(factors));
    }

    internal override Ensemble Ensemble(RunControl control) => GibbsMatrix.Root(_hamiltonian, Beta, Sites, control).Columns();

    private SquareMatrix Density(RunControl control)
    {
        if (Volatile.Read(ref _density) is { } ready)
        {
            return ready;
        }

        lock (_gate)
        {
            return _density ??= GibbsMatrix.Density(_hamiltonian, Beta, Sites, control);
        }
    }
}
