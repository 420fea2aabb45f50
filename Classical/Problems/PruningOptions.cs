namespace QuantumShadow.Classical;

/// <summary>How a basis is chosen.</summary>
public enum PruningScheme
{
    /// <summary>The Pauli strings whose best path from the observable reaches a threshold: the paper's Algorithm 1.</summary>
    Pauli,

    /// <summary>The first Lanczos vectors of the observable: the paper's Algorithm 2.</summary>
    Krylov,

    /// <summary>The first Lanczos vectors within a pruned set of Pauli strings.</summary>
    Hybrid,

    /// <summary>The Pauli strings whose amplitude reaches a threshold by the last time. It needs no small parameter.</summary>
    Adaptive,

    /// <summary>The first Lanczos vectors within the adaptive scheme's strings.</summary>
    AdaptiveHybrid,

    /// <summary>Whichever of <see cref="Pauli"/> and <see cref="Adaptive"/> meets the tolerance first.</summary>
    Auto,
}

/// <summary>What to keep of the operator algebra. Where several limits are given, the basis meets them all.</summary>
public sealed record PruningOptions
{
    /// <summary>The kind of basis.</summary>
    public PruningScheme Scheme { get; init; }

    /// <summary>
    /// The least weight of a Pauli string, from 0 (the whole closure) to 1. For the adaptive schemes it is the least amplitude,
    /// as a share of the observable's largest coefficient.
    /// </summary>
    public double? Threshold { get; init; }

    /// <summary>The least weight of a Krylov vector, from 0 to 1.</summary>
    public double? KrylovThreshold { get; init; }

    /// <summary>The most layers of Pauli strings, the observable's own being the first.</summary>
    public int? MaxLayers { get; init; }

    /// <summary>The most Krylov vectors.</summary>
    public int? MaxDimension { get; init; }

    /// <summary>
    /// A budget for the register. n qubits hold 2^n - 1 operators, since the signed readout needs a spare index.
    /// </summary>
    public int? Qubits { get; init; }

    /// <summary>The energy unit: an edge weighs |c| / scale, and at most 1. By default, the largest |c| in H.</summary>
    public double? Scale { get; init; }

    /// <summary>The number of Pauli strings past which pruning is refused. By default, what fits in memory.</summary>
    public long? MaxStrings { get; init; }

    /// <summary>The edge of a basis of strings. By default it absorbs for the adaptive scheme, and else reflects.</summary>
    public BasisEdge? Edge { get; init; }

    /// <summary>
    /// Whether to merge the strings that a permutation of the sites relates, if it keeps H and the observable. By default only
    /// the adaptive schemes do.
    /// </summary>
    public bool? Symmetry { get; init; }

    /// <summary>The budget of a first stage, whose strings no register has to hold.</summary>
    internal int? StringBudget { get; init; }

    /// <summary>The most operators that the basis may have.</summary>
    internal int Budget => StringBudget ?? (Qubits is < 31 and { } qubits ? (1 << qubits) - 1 : int.MaxValue);

    internal bool HasBudget => StringBudget is not null || Qubits is not null;

    /// <summary>The most Krylov vectors that the caps allow.</summary>
    internal int MostVectors => Math.Min(Budget, MaxDimension ?? int.MaxValue);

    /// <summary>Refuses a value out of range.</summary>
    internal void RequireRanges()
    {
        const string FromZeroToOne = "must lie between 0 and 1, since the observable has weight 1";
        const string AtLeastOne = "must be at least 1";
        Refuse(Threshold is not (null or (>= 0 and <= 1)), "threshold", FromZeroToOne);
        Refuse(KrylovThreshold is not (null or (>= 0 and <= 1)), "krylov_threshold", FromZeroToOne);
        Refuse(Edge is not (null or BasisEdge.Reflecting or BasisEdge.Absorbing), "edge", "must be reflecting or absorbing");
        Refuse(MaxLayers < 1, "max_layers", AtLeastOne);
        Refuse(MaxDimension < 1, "max_dimension", AtLeastOne);
        Refuse(Qubits < 1, "qubits", AtLeastOne);
        Refuse(MaxStrings < 1, "max_strings", AtLeastOne);
        Refuse(Scale is not (null or (> 0 and < double.PositiveInfinity)), "scale", "must be a positive, finite energy");
    }

    internal static void Refuse(bool fault, string key, string complaint)
    {
        if (fault)
        {
            throw new InvalidProblemException($"pruning.{key} {complaint}.") { Key = "pruning." + key };
        }
    }
}
