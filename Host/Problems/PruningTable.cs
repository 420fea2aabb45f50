using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The scheme and its settings, from [pruning].</summary>
internal static class PruningTable
{
    public static PruningOptions Read(TableReader table, bool hasCircuit)
    {
        var options = new PruningOptions
        {
            Threshold = table.Number("threshold"),
            KrylovThreshold = table.Number("krylov_threshold"),
            MaxLayers = table.Cap("max_layers"),
            MaxDimension = table.Cap("max_dimension"),
            Qubits = table.Cap("qubits"),
            Scale = table.Number("scale"),
            MaxStrings = table.Whole("max_strings"),
            Symmetry = table.Flag("symmetry"),
            Edge = ReadEdge(table, hasCircuit),
        };
        var implied = SchemeList.Of(options with { Scheme = ProblemDefaults.ImpliedScheme(options) });
        return options with { Scheme = SchemeList.Named(table.Choice("scheme", SchemeList.Names, implied.Name)!).Kind };
    }

    public static string NameOf(BasisEdge edge) => edge == BasisEdge.Absorbing ? "absorbing" : "reflecting";

    private static BasisEdge? ReadEdge(TableReader table, bool hasCircuit) => table.Choice("edge", ["reflecting", "absorbing"]) switch
    {
        "absorbing" when hasCircuit => throw table.Fault(
            "edge", "An absorbing edge is not unitary, so no circuit can run it. Remove pruning.edge, or run without a circuit."),
        "absorbing" => BasisEdge.Absorbing,
        "reflecting" => BasisEdge.Reflecting,
        _ => hasCircuit ? BasisEdge.Reflecting : null,
    };
}
