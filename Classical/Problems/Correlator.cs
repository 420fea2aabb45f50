namespace QuantumShadow.Classical;

/// <summary>A correlation function of the observable, to be computed in place of its expectation value.</summary>
public abstract record Correlator
{
    private protected Correlator()
    {
    }
}

/// <summary>⟨A(t) B(t')⟩, A being the observable. It is complex, since the two need not commute.</summary>
/// <param name="With">The operator B. Neither it nor A need be Hermitian.</param>
/// <param name="At">The time t' of B.</param>
public sealed record TwoPointCorrelator(PauliSum With, double At = 0) : Correlator
{
    /// <summary>
    /// Asks for the integral D(t) of a current's correlator, and for its power law over these times. For a profile at infinite
    /// temperature, these are the times over which its diffusion constant is fitted; if null, the second half.
    /// </summary>
    public TimeWindow? Fit { get; init; }
}

/// <summary>The out-of-time-order correlator Tr(√ρ W V(t) W √ρ V(t)), V being the observable and ρ the Gibbs state.</summary>
/// <param name="W">The Hermitian operator that detects the spread of V.</param>
/// <param name="Beta">The inverse temperature. At 0 the lattice may have any size.</param>
public sealed record OtocCorrelator(PauliSum W, double Beta = 0) : Correlator
{
    /// <summary>Refuses to make a circuit of a driven OTOC.</summary>
    internal static void RequireCircuit(Problem problem)
    {
        if (problem is { Correlator: OtocCorrelator, Drives.Count: > 0 })
        {
            const string Cure = "Remove [[drive]], or run without a circuit.";
            throw Refusal.Invalid("correlator.kind", $"The circuit of an OTOC evolves its two copies under a constant H. {Cure}");
        }
    }

    /// <summary>W √ρ, whose entries are the amplitudes of the thermofield double after W has acted on it.</summary>
    internal SquareMatrix PerturbedRoot(PauliSum hamiltonian, int sites, RunControl control)
    {
        W.RequireHermitian("operator W", "correlator.w");
        var root = GibbsMatrix.Root(hamiltonian, Refusal.RequireFinite("correlator.beta", Beta), sites, control);
        return root.Times(SquareMatrix.Of(W, sites, control), control).Adjoint(control);
    }
}

/// <summary>The OTOC at infinite temperature with each W of a profile: one curve for each place, from one evolved V.</summary>
/// <param name="W">The Hermitian operators that detect the spread of V, the observable.</param>
public sealed record OtocProfile(Profile W) : Correlator;

/// <summary>The times from one to another, both included.</summary>
/// <param name="From">The first time.</param>
/// <param name="To">The last time.</param>
public sealed record TimeWindow(double From, double To)
{
    // The times of a grid are multiples of a step, and may miss an end by their rounding.
    internal bool Contains(double time) => time >= From * (1 - 1e-12) && time <= To * (1 + 1e-12);
}
