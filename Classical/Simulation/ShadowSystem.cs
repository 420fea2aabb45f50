namespace QuantumShadow.Classical;

/// <summary>
/// What pruning leaves of a Hamiltonian and an observable, whatever the scheme: K operators O_j, the generator that evolves
/// their expectation values x_j, and the coordinates c with ⟨O(t)⟩ ≈ Offset + c · x(t).
/// </summary>
public sealed class ShadowSystem
{
    private readonly Solution _solution;

    internal ShadowSystem(PrunedOperator pruned, Solution solution) =>
        (Pruned, Generator, _solution) = (pruned, pruned.Basis.Driven(RunControl.Default)?.Parts[0] ?? pruned.Generator, solution);

    /// <summary>The Pauli strings kept: the operators themselves, or what the Krylov vectors are made of.</summary>
    public PauliBasis Basis => Pruned.Basis;

    /// <summary>G, on the K operators. It is that of H alone; <see cref="Expectation"/> adds drives and dissipation.</summary>
    public Generator Generator { get; }

    /// <summary>K. It is 0 for a constant observable.</summary>
    public int Dimension => Pruned.Dimension;

    /// <summary>⌈log₂ K⌉, and at least 1.</summary>
    public int Qubits => Pruned.Qubits;

    /// <summary>The observable's constant part.</summary>
    public double Offset => Pruned.Offset;

    /// <summary>The Lanczos coefficients b_1 ... b_(K-1) of a Krylov or hybrid basis; null for a Pauli basis.</summary>
    public IReadOnlyList<double>? Lanczos => Pruned.Lanczos;

    internal PrunedOperator Pruned { get; }

    /// <summary>Prunes the algebra of an observable, and builds H_S on what is left.</summary>
    /// <exception cref="InvalidProblemException">An operator is not Hermitian, or the options make no sense.</exception>
    /// <exception cref="LimitExceededException">The basis passes the size limit or the memory.</exception>
    public static ShadowSystem Build(
        PauliSum hamiltonian, PauliSum observable, PruningOptions options, RunControl? control = null) =>
        Prune(new Problem { Hamiltonian = hamiltonian, Observable = observable, Pruning = options }, control)[0];

    /// <summary>One system for each string of the observable, whose values add up. The first carries the constant.</summary>
    /// <exception cref="InvalidProblemException">An operator is not Hermitian, or the options make no sense.</exception>
    /// <exception cref="LimitExceededException">A basis passes the size limit or the memory.</exception>
    public static IReadOnlyList<ShadowSystem> BuildSplit(
        PauliSum hamiltonian, PauliSum observable, PruningOptions options, RunControl? control = null) =>
        Prune(new Problem { Hamiltonian = hamiltonian, Observable = observable, Pruning = options, Split = true }, control);

    /// <summary>The observable's K coordinates.</summary>
    public double[] Coordinates() => Pruned.Coordinates();

    /// <summary>The expectation values of the K operators, not normalised.</summary>
    public double[] ShadowState(QuantumState state, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Pruned.ShadowState(state, control ?? RunControl.Default).ToDense(Dimension);
    }

    /// <summary>The pruned ⟨O(t)⟩ at each time, with no step error.</summary>
    public double[] Expectation(QuantumState state, IReadOnlyList<double> times, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(times);
        return _solution.Expectation(Pruned, state, times, control ?? RunControl.Default);
    }

    private static ShadowSystem[] Prune(Problem problem, RunControl? control)
    {
        ArgumentNullException.ThrowIfNull(problem.Hamiltonian, "hamiltonian");
        ArgumentNullException.ThrowIfNull(problem.Observable, "observable");
        ArgumentNullException.ThrowIfNull(problem.Pruning, "options");
        var scheme = SchemeList.Of(problem.Pruning);
        scheme.Validate(problem.Pruning);
        problem.Hamiltonian.RequireHermitian("Hamiltonian", "hamiltonian");
        problem.Observable.RequireHermitian("observable", "observable");
        scheme.RequireEnd(problem.Pruning);
        var solution = scheme.Begin(new Study(problem, control ?? RunControl.Default)).Build();
        return [.. solution.Systems.Select(system => new ShadowSystem(system, solution))];
    }
}
