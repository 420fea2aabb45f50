using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// What pruning leaves of a Hamiltonian and an observable, whatever the scheme: K operators O_j, the generator that evolves
/// their expectation values x_j, and the coordinates c with ⟨O(t)⟩ ≈ Offset + c · x(t).
/// </summary>
public sealed class ShadowSystem
{
    private readonly Translation _translation;

    private ShadowSystem(PauliBasis basis, Generator generator, SparseVector observable)
    {
        (Basis, Generator, Observable, Origin) = (basis, generator, observable, this);
        Offset = basis.Graph.Offset;
    }

    private ShadowSystem(ShadowSystem origin, Translation translation, double factor, double offset)
        : this(origin.Basis.Translated(translation), origin.Generator, origin.Observable.Times(factor))
    {
        (Origin, Krylov, Lanczos) = (origin, origin.Krylov, origin.Lanczos);
        (_translation, Factor, Offset) = (translation, factor, offset);
    }

    /// <summary>The Pauli strings kept: the operators themselves, or what the Krylov vectors are made of.</summary>
    public PauliBasis Basis { get; }

    /// <summary>G, on the K operators.</summary>
    public Generator Generator { get; }

    /// <summary>K. It is 0 for a constant observable.</summary>
    public int Dimension => Generator.Dimension;

    /// <summary>⌈log₂ K⌉, and at least 1.</summary>
    public int Qubits => Dimension <= 2 ? 1 : BitOperations.Log2((uint)Dimension - 1) + 1;

    /// <summary>The observable's constant part.</summary>
    public double Offset { get; }

    /// <summary>The Lanczos coefficients b_1 ... b_(K-1) of a Krylov or hybrid basis; null for a Pauli basis.</summary>
    public IReadOnlyList<double>? Lanczos { get; private init; }

    /// <summary>The coordinates c.</summary>
    internal SparseVector Observable { get; }

    /// <summary>The vectors of a Krylov or hybrid basis. It may hold more than <see cref="Dimension"/> of them.</summary>
    internal KrylovBasis? Krylov { get; private init; }

    /// <summary>The system of which this is a shifted, scaled copy; otherwise itself.</summary>
    internal ShadowSystem Origin { get; }

    /// <summary>This system's coordinates over its origin's.</summary>
    internal double Factor { get; } = 1;

    /// <summary>Prunes the algebra of an observable, and builds H_S on what is left.</summary>
    /// <exception cref="InvalidProblemException">An operator is not Hermitian, or the options make no sense.</exception>
    /// <exception cref="LimitExceededException">The basis passes the size limit or the memory.</exception>
    public static ShadowSystem Build(PauliSum hamiltonian, PauliSum observable, PruningOptions options, RunControl? control = null)
    {
        control ??= RunControl.Default;
        return new Pruner(Pruner.Prepare(hamiltonian, observable, options, control), observable, options, control).Build(options);
    }

    /// <summary>One system for each string of the observable, whose values add up. The first carries the constant.</summary>
    /// <exception cref="InvalidProblemException">An operator is not Hermitian, or the options make no sense.</exception>
    /// <exception cref="LimitExceededException">A basis passes the size limit or the memory.</exception>
    public static IReadOnlyList<ShadowSystem> BuildSplit(
        PauliSum hamiltonian, PauliSum observable, PruningOptions options, RunControl? control = null)
    {
        control ??= RunControl.Default;
        return new SplitPruner(Pruner.Prepare(hamiltonian, observable, options, control), observable, control).Build(options);
    }

    /// <summary>The observable's K coordinates.</summary>
    public double[] Coordinates() => Observable.ToDense(Dimension);

    /// <summary>The expectation values of the K operators, not normalised.</summary>
    public double[] ShadowState(QuantumState state, RunControl? control = null) =>
        Expectations(state, control ?? RunControl.Default).ToDense(Dimension);

    /// <summary>The pruned ⟨O(t)⟩ at each time, with no step error.</summary>
    public double[] Expectation(QuantumState state, IReadOnlyList<double> times, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(times);
        control ??= RunControl.Default;
        var values = Generator.Curves(Observable, [Expectations(state, control)], times, control)[0];
        for (var point = 0; point < values.Length; point++)
        {
            values[point] += Offset;
        }

        return values;
    }

    /// <summary>The system whose operators are these strings.</summary>
    internal static ShadowSystem OnStrings(PauliBasis basis, RunControl control) =>
        new(basis, basis.Generator(control), basis.Coordinates(basis.Graph.Observable));

    /// <summary>The system whose operators are the first Krylov vectors.</summary>
    internal static ShadowSystem OnKrylov(KrylovBasis krylov, int dimension)
    {
        var links = new double[Math.Max(0, dimension - 1)];
        for (var m = 1; m < dimension; m++)
        {
            links[m - 1] = krylov.Link(m);
        }

        var generator = dimension == 0 ? Generator.FromEntries(0, []) : Generator.Chain(links);
        return new ShadowSystem(krylov.Strings(dimension), generator, SparseVector.Of([krylov.Norm])) { Krylov = krylov, Lanczos = links };
    }

    /// <summary>The shadow state.</summary>
    internal SparseVector Expectations(QuantumState state, RunControl control)
    {
        ArgumentNullException.ThrowIfNull(state);
        return FromStrings(Basis.Expectations(state, control));
    }

    /// <summary>Projects a vector over <see cref="Basis"/> on the K operators.</summary>
    internal SparseVector FromStrings(SparseVector overStrings) =>
        Krylov is null ? overStrings : SparseVector.Of(Krylov.Project(overStrings, Dimension));

    /// <summary>Writes a vector over the K operators as one over <see cref="Basis"/>.</summary>
    internal double[] ToStrings(double[] coordinates) => Krylov?.Combine(coordinates) ?? coordinates;

    internal ShadowSystem Translated(Translation translation, double factor, double offset) => new(this, translation, factor, offset);

    /// <summary>Shifts and scales a system made from <see cref="Origin"/> as this one is shifted and scaled.</summary>
    internal ShadowSystem Alike(ShadowSystem fromOrigin) =>
        Origin == this ? fromOrigin : fromOrigin.Translated(_translation, Factor, Offset);
}
