namespace QuantumShadow.Classical;

/// <summary>One way to choose a basis: its name, the settings that it takes, and how to set it to work.</summary>
internal abstract class Scheme
{
    public abstract PruningScheme Kind { get; }

    /// <summary>The name in a problem file.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it takes a threshold on Pauli strings.</summary>
    public abstract bool PrunesStrings { get; }

    /// <summary>Whether its operators are Krylov vectors.</summary>
    public abstract bool HasKrylovVectors { get; }

    public abstract ISchemeRun Begin(Study study);

    public bool LacksThreshold(PruningOptions options) => PrunesStrings && options.Threshold is null;

    public bool LacksKrylovThreshold(PruningOptions options) => HasKrylovVectors && options.KrylovThreshold is null;

    /// <summary>Whether the options end every stage, so that no tolerance is needed.</summary>
    public bool HasEnd(PruningOptions options) => StringsEnd(options) && VectorsEnd(options);

    public void RequireEnd(PruningOptions options)
    {
        PruningOptions.Refuse(!StringsEnd(options), "threshold", "is missing. Give it, max_layers or qubits");
        PruningOptions.Refuse(!VectorsEnd(options), "krylov_threshold", "is missing. Give it, max_dimension or qubits");
    }

    /// <summary>Refuses a value out of range, and a limit that the scheme would not use.</summary>
    public virtual void Validate(PruningOptions options)
    {
        options.RequireRanges();
        var noVectors =
            $"limits Krylov vectors, and the {Name} scheme has none. Remove it, or set scheme = \"hybrid\" or \"krylov\"";
        PruningOptions.Refuse(!HasKrylovVectors && options.KrylovThreshold is not null, "krylov_threshold", noVectors);
        PruningOptions.Refuse(!HasKrylovVectors && options.MaxDimension is not null, "max_dimension", noVectors);
        PruningOptions.Refuse(!PrunesStrings && options.Threshold is not null, "threshold", KeepsAll("krylov_threshold"));
        PruningOptions.Refuse(!PrunesStrings && options.MaxLayers is not null, "max_layers", KeepsAll("max_dimension"));
        PruningOptions.Refuse(
            HasKrylovVectors && options.Edge == BasisEdge.Absorbing,
            "edge",
            $"can absorb only on strings, and the {Name} scheme evolves Krylov vectors. Remove it, or choose a scheme of strings");

        string KeepsAll(string instead) =>
            $"prunes Pauli strings, and the {Name} scheme keeps them all. Use {instead}, or set scheme = \"hybrid\"";
    }

    private bool StringsEnd(PruningOptions options) =>
        !LacksThreshold(options) || options.MaxLayers is not null || options.Qubits is not null;

    private bool VectorsEnd(PruningOptions options) =>
        !LacksKrylovThreshold(options) || options.MaxDimension is not null || options.Qubits is not null;
}

/// <summary>A scheme at work on one problem.</summary>
internal interface ISchemeRun
{
    /// <summary>The solution for the thresholds and caps that the problem gives.</summary>
    Solution Build();

    /// <summary>Finds the thresholds that the problem leaves open, so that the estimated error is within a tolerance.</summary>
    Found Refine(ToleranceSearch search, double tolerance);
}
