using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// The Gibbs state exp(-βH)/Z, computed on first use. Up to <see cref="MaxSites"/> sites it is a dense matrix. A longer chain's is a
/// matrix product, converged to 1e-6, or in a run with a tolerance to a fiftieth of that.
/// </summary>
public sealed class ThermalState : QuantumState
{
    private const double DefaultAccuracy = 1e-6;

    private readonly Lock _gate = new();
    private readonly (ChainTerms Terms, ChainLayout Layout)? _chain;
    private readonly GibbsStrings? _strings;
    private SquareMatrix? _density;

    // A chain's segments are cooled as strings reach them. The copy that belongs to one run does so under that run's limits.
    private readonly bool _isOfOneRun;
    private RunControl _control = RunControl.Default;

    /// <summary>The state at inverse temperature <paramref name="beta"/>.</summary>
    /// <exception cref="InvalidProblemException">
    /// There are more than <see cref="MaxSites"/> sites and they are no chain, or H is not Hermitian.
    /// </exception>
    public ThermalState(PauliSum hamiltonian, double beta, int sites)
        : base(sites)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        (Hamiltonian, Beta) = (hamiltonian, Refusal.RequireFinite("state.beta", beta));
        RequireSites(hamiltonian.Sites);
        hamiltonian.RequireHermitian("Hamiltonian", "hamiltonian");
        if (sites > MaxSites)
        {
            const string Need = "a chain, a ring or a two-leg ladder, with short-range terms";
            var cure = $"Use at most {MaxSites} sites, or beta = 0 (infinite temperature), which works at any size.";
            var terms = new ChainTerms(sites, [hamiltonian], [], []);
            var layout = terms.Layout(GibbsChain.MostWidth)
                ?? throw Refusal.Invalid("state.beta", $"A thermal state on {sites} sites needs {Need}, and this is none. {cure}");
            (_chain, _strings) = ((terms, layout), new GibbsStrings(terms, layout, beta, ChainAccuracy));
        }
    }

    private ThermalState(ThermalState other, double accuracy)
        : base(other.Sites)
    {
        (Hamiltonian, Beta, ChainAccuracy, _chain, _isOfOneRun) = (other.Hamiltonian, other.Beta, accuracy, other._chain, true);
        _strings = new GibbsStrings(_chain!.Value.Terms, _chain.Value.Layout, Beta, accuracy);
    }

    /// <summary>The most sites that a thermal state may have, unless they form a chain.</summary>
    public static int MaxSites => 12;

    /// <summary>The inverse temperature.</summary>
    public double Beta { get; }

    internal PauliSum Hamiltonian { get; }

    /// <summary>The accuracy of an expectation value that comes from a matrix product.</summary>
    internal double ChainAccuracy { get; } = DefaultAccuracy;

    internal override bool IsExact => _strings is null;

    internal override bool IsMixed => true;

    internal static void RequireSmall(int sites, string key)
    {
        if (sites > MaxSites)
        {
            var cure = $"Use at most {MaxSites} sites, or beta = 0 (infinite temperature), which works at any size.";
            throw Refusal.Invalid(key, $"A thermal state on {sites} sites is a dense matrix of 4^{sites} entries. {cure}");
        }
    }

    /// <summary>The same state for one run, which needs its expectation values to some accuracy, or else to the default.</summary>
    internal ThermalState ForRun(double? accuracy) => IsExact || _isOfOneRun ? this : new(this, accuracy ?? DefaultAccuracy);

    internal override double Expectation(ReadOnlySpan<int> factors) =>
        _strings?.Expectation(factors, _control) ?? Density(RunControl.Default).TraceWith(new BitPauli(factors)).Real;

    internal override void Prepare(RunControl control)
    {
        if (IsExact)
        {
            Density(control);
        }
        else if (_isOfOneRun)
        {
            _control = control;
        }
    }

    internal override bool IsStationary(PauliSum hamiltonian) => hamiltonian.Equals(Hamiltonian);

    internal override StringFunctional CorrelationWith(PauliSum right, RunControl control)
    {
        if (_strings is not null)
        {
            return factors => Correlation(_strings, factors, right, control);
        }

        var product = SquareMatrix.Of(right, Sites, control).Times(Density(control), control);
        return factors => product.TraceWith(new BitPauli(factors));
    }

    internal override Ensemble Ensemble(RunControl control) => GibbsMatrix.Root(Hamiltonian, Beta, Sites, control).Columns();

    private static Complex Correlation(GibbsStrings strings, ReadOnlySpan<int> factors, PauliSum right, RunControl control)
    {
        var total = Complex.Zero;
        foreach (var (coefficient, pauli) in right.Span)
        {
            control.ThrowIfStopped();
            var product = new int[factors.Length + pauli.Weight];
            var length = Factor.Multiply(factors, pauli.Packed, product, out var powerOfI);
            total += coefficient * BitPauli.PowerOfI(powerOfI) * strings.Expectation(product.AsSpan(0, length), control);
        }

        return total;
    }

    private SquareMatrix Density(RunControl control)
    {
        if (Volatile.Read(ref _density) is { } ready)
        {
            return ready;
        }

        lock (_gate)
        {
            return _density ??= GibbsMatrix.Density(Hamiltonian, Beta, Sites, control);
        }
    }
}
