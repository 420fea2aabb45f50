namespace QuantumShadow.Classical;

/// <summary>Prunes one operator under one scheme. Each call reuses the strings and vectors that earlier calls found.</summary>
internal interface IPruner
{
    PrunedOperator Build(PruningOptions options);
}

/// <summary>What a pruner works on.</summary>
/// <param name="Graph">The Hamiltonian and the operator.</param>
/// <param name="MaxStrings">The user's limit on size.</param>
/// <param name="End">The time to which the operator is evolved. It may be negative.</param>
/// <param name="Control">How the machine may be used.</param>
internal sealed record PruningTask(GrowthGraph Graph, long? MaxStrings, double End, RunControl Control)
{
    public SizeGuard NewGuard(string cure) => new(MaxStrings, cure, Control);

    public void RequireRoomForRoots(PruningOptions options)
    {
        if (Graph.Roots.Length > options.Budget)
        {
            throw new LimitExceededException(
                $"The observable has {Graph.Roots.Length} strings, and {options.Qubits} qubits hold {options.Budget} operators. "
                + "Raise pruning.qubits, set pruning.split, or use a hybrid scheme, in which the observable is one vector.")
            { Key = "pruning.qubits" };
        }
    }
}
