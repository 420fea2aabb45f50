using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// What pruning leaves of a Hamiltonian and one operator O, whatever the scheme: K operators O_j, the generator that evolves
/// their expectation values x_j, and the coordinates c with ⟨O(t)⟩ ≈ Offset + c · x(t).
/// </summary>
internal sealed class PrunedOperator
{
    private readonly Func<Generator> _generator;
    private readonly Translation _translation;

    private PrunedOperator(PauliBasis basis, int dimension, Func<Generator> generator, SparseVector observable)
    {
        (Basis, Dimension, _generator, Observable) = (basis, dimension, generator, observable);
        Origin = this;
        (Operator, Offset) = (basis.Graph.Observable, basis.Graph.Offset);
    }

    private PrunedOperator(PrunedOperator origin, Translation translation, double factor, double offset)
        : this(origin.Basis.Translated(translation), origin.Dimension, origin._generator, origin.Observable.Times(factor))
    {
        (Origin, Krylov, Lanczos) = (origin, origin.Krylov, origin.Lanczos);
        (_translation, Factor, Offset) = (translation, factor, offset);
    }

    /// <summary>The Pauli strings kept: the operators themselves, or what the Krylov vectors are made of.</summary>
    public PauliBasis Basis { get; }

    /// <summary>G, on the K operators. On strings it is built when it is first needed.</summary>
    public Generator Generator => _generator();

    /// <summary>O; for a shifted copy, that of its origin.</summary>
    public PauliSum Operator { get; private init; }

    /// <summary>Whether its strings were chosen for several operators together.</summary>
    public bool IsSharing => !ReferenceEquals(Operator, Basis.Graph.Observable);

    /// <summary>K. It is 0 for a constant observable.</summary>
    public int Dimension { get; }

    /// <summary>⌈log₂ K⌉, and at least 1.</summary>
    public int Qubits => Dimension <= 2 ? 1 : BitOperations.Log2((uint)Dimension - 1) + 1;

    /// <summary>The observable's constant part.</summary>
    public double Offset { get; private init; }

    /// <summary>The Lanczos coefficients b_1 ... b_(K-1); null for a basis of strings.</summary>
    public IReadOnlyList<double>? Lanczos { get; private init; }

    /// <summary>The coordinates c.</summary>
    public SparseVector Observable { get; }

    /// <summary>The Krylov vectors, if the operators are such. It may hold more than <see cref="Dimension"/> of them.</summary>
    public KrylovBasis? Krylov { get; private init; }

    /// <summary>The operator of which this is a shifted, scaled copy; otherwise itself.</summary>
    public PrunedOperator Origin { get; }

    /// <summary>This operator's coordinates over its origin's.</summary>
    public double Factor { get; } = 1;

    /// <summary>How many sites further on this operator lies than its origin.</summary>
    public int Shift => _translation.Distance;

    /// <summary>The operator that some strings were chosen for, or another that shares them.</summary>
    public static PrunedOperator OnStrings(PauliBasis basis, RunControl control, PauliSum? sharing = null) =>
        new(basis, basis.Count, () => basis.Generator(control), basis.Coordinates(sharing ?? basis.Graph.Observable))
        {
            Operator = sharing ?? basis.Graph.Observable,
            Offset = sharing?[PauliString.Identity].Real ?? basis.Graph.Offset,
        };

    /// <summary>The operator on its first Krylov vectors.</summary>
    public static PrunedOperator OnKrylov(KrylovBasis krylov, int dimension)
    {
        var links = new double[Math.Max(0, dimension - 1)];
        for (var m = 1; m < dimension; m++)
        {
            links[m - 1] = krylov.Link(m);
        }

        var chain = dimension == 0 ? Generator.FromEntries(0, []) : Generator.Chain(links);
        var firstVector = SparseVector.Of([krylov.Norm]);
        return new(krylov.Strings(dimension), dimension, () => chain, firstVector) { Krylov = krylov, Lanczos = links };
    }

    /// <summary>The evolution of the K operators under an edge.</summary>
    public IPropagator Propagator(BasisEdge edge, RunControl control)
    {
        var rates = edge == BasisEdge.Reflecting || Dimension == 0 ? null : EdgeRates(control);
        return Basis.Driven(control)?.Propagator(rates) ?? (rates is null ? Generator : Generator.Damped(rates));
    }

    /// <summary>
    /// The evolution by which escapes are judged. Under a drive it is that of the envelope, which is the same at all times.
    /// </summary>
    public IPropagator TypicalPropagator(RunControl control) =>
        Basis.Graph.Dynamics?.Dissipation is null ? Generator : Generator.Damped(Basis.Driven(control)!.Dissipation.Damping);

    /// <summary>The rate at which an absorbing edge damps each string.</summary>
    public double[] EdgeRates(RunControl control)
    {
        var rates = Basis.EdgeRates(control);
        if (Basis.Driven(control) is { } driven)
        {
            VectorBlocks.Combine(1, rates, 1, driven.Dissipation.Lost);
        }

        return rates;
    }

    /// <summary>Whether no commutator with H leaves the K operators.</summary>
    public bool IsClosed() => Basis.IsClosed() && (Krylov is null || Krylov.Link(Dimension) == 0);

    /// <summary>The observable's K coordinates.</summary>
    public double[] Coordinates() => Observable.ToDense(Dimension);

    /// <summary>The shadow state: the expectation values of the K operators.</summary>
    public SparseVector ShadowState(QuantumState state, RunControl control) => FromStrings(Basis.Expectations(state, control));

    /// <summary>Projects a vector over <see cref="Basis"/> on the K operators.</summary>
    public SparseVector FromStrings(SparseVector overStrings) =>
        Krylov is null ? overStrings : SparseVector.Of(Krylov.Project(overStrings, Dimension));

    /// <summary>Writes a vector over the K operators as one over <see cref="Basis"/>.</summary>
    public double[] ToStrings(double[] coordinates) => Krylov?.Combine(coordinates) ?? coordinates;

    public PrunedOperator Translated(Translation translation, double factor, double offset) =>
        new(this, translation, factor, offset);

    /// <summary>This operator's strings, moved as far as another operator must be to lie on its origin.</summary>
    public PauliBasis BasisAtOriginOf(PrunedOperator other) => Shift == other.Shift
        ? Origin.Basis
        : Origin.Basis.Translated(_translation with { Distance = (Shift - other.Shift) % _translation.Period });

    /// <summary>Shifts and scales an operator made from <see cref="Origin"/> as this one is shifted and scaled.</summary>
    public PrunedOperator Alike(PrunedOperator fromOrigin) =>
        Origin == this ? fromOrigin : fromOrigin.Translated(_translation, Factor, Offset);
}
