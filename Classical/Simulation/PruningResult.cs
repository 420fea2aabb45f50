namespace QuantumShadow.Classical;

/// <summary>The basis and H_S that a <see cref="Problem"/> leads to.</summary>
public record PruningResult
{
    internal PruningResult()
    {
    }

    /// <summary>The number of sites.</summary>
    public int Sites { get; internal init; }

    /// <summary>
    /// The thresholds and caps that were given or chosen. With these and no tolerance, a run finds the same basis.
    /// </summary>
    public PruningOptions Pruning { get; internal init; } = new();

    /// <summary>
    /// The pruned system, or one for each term of a split observable. Pulses that were applied as gates have none.
    /// </summary>
    public IReadOnlyList<ShadowSystem> Systems { get; internal init; } = [];

    /// <summary>
    /// The first of the systems with the largest dimension. Gates have no fixed basis, so theirs holds the observable's own
    /// strings, and its <see cref="ShadowSystem.Expectation"/> takes them through the gates.
    /// </summary>
    public ShadowSystem Largest { get; internal init; } = null!;

    /// <summary>The sizes of the basis.</summary>
    public BasisSummary Basis { get; internal init; } = new();

    /// <summary>b_1, b_2, ... of the largest system, if its basis is a Krylov or hybrid one.</summary>
    public IReadOnlyList<double>? Lanczos => Largest.Lanczos;

    /// <summary>Null, unless a limit on size came before the tolerance. It then says which error and time were reached.</summary>
    public string? LimitReached { get; internal init; }

    /// <summary>What the user should know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The time that each stage took.</summary>
    internal IReadOnlyList<StageTime> Seconds { get; init; } = [];

    /// <summary>The growth of the largest system, if <see cref="Problem.Growth"/> asked for it.</summary>
    public OperatorGrowth? Growth { get; internal init; }

    /// <summary>The number of strings in each Krylov vector, if <see cref="Problem.KrylovViews"/> asked for it.</summary>
    public IReadOnlyList<int>? KrylovStrings { get; internal init; }
}
