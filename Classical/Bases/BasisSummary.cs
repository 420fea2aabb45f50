namespace QuantumShadow.Classical;

/// <summary>The sizes of a basis; under a split, the largest of each.</summary>
public sealed record BasisSummary
{
    internal BasisSummary()
    {
    }

    /// <summary>The Pauli strings kept.</summary>
    public long Strings { get; internal init; }

    /// <summary>The order of the symmetry group that was used; 1 for none.</summary>
    public int Symmetry { get; internal init; } = 1;

    /// <summary>The entries of H_S on those strings, or their orbits, that are not zero, in both triangles.</summary>
    public long NonZeros { get; internal init; }

    /// <summary>K, the size of the final basis.</summary>
    public int Dimension { get; internal init; }

    /// <summary>⌈log₂ K⌉, at least 1, and doubled for an OTOC.</summary>
    public int Qubits { get; internal init; }

    /// <summary>1, or the number of terms of a split observable.</summary>
    public int Registers { get; internal init; }

    internal static BasisSummary Of(IReadOnlyList<PrunedOperator> systems, int copies)
    {
        long strings = 0, nonZeros = 0;
        int dimension = 0, qubits = 0, symmetry = 1;
        foreach (var system in systems)
        {
            (strings, nonZeros) = (Math.Max(strings, system.Basis.Strings), Math.Max(nonZeros, system.Basis.NonZeros));
            (dimension, qubits) = (Math.Max(dimension, system.Dimension), Math.Max(qubits, system.Qubits));
            symmetry = Math.Max(symmetry, system.Basis.Symmetry);
        }

        return new BasisSummary
        {
            Strings = strings,
            Symmetry = symmetry,
            NonZeros = nonZeros,
            Dimension = dimension,
            Qubits = copies * qubits,
            Registers = systems.Count,
        };
    }
}
