namespace QuantumShadow.Classical;

/// <summary>The strings whose amplitude in O(t) reaches a threshold by the last time. It needs no small parameter.</summary>
internal class AdaptiveScheme : Scheme
{
    public override PruningScheme Kind => PruningScheme.Adaptive;

    public override string Name => "adaptive";

    public override bool PrunesStrings => true;

    public override bool HasKrylovVectors => false;

    /// <summary>The options with this scheme's defaults.</summary>
    public static PruningOptions Completed(Study study, PruningOptions given) => study.Problem.Times.Count > 0
        ? given with { Symmetry = given.Symmetry ?? true, Edge = given.Edge ?? BasisEdge.Absorbing }
        : throw Refusal.Invalid(
            "time", $"An adaptive basis depends on the time. Give [time]; in the library, give a Problem's Times to Simulation.Prune.");

    /// <summary>Pulses that are gates need no fixed basis.</summary>
    public static ISchemeRun Begin(Study study, PruningOptions given) => study.Pulses is { } pulses
        ? new GateRun(study, pulses.Compile(study.Times.All, study.Control), Completed(study, given))
        : new AdaptiveRun(study, Completed(study, given));

    public override ISchemeRun Begin(Study study) => Begin(study, study.Problem.Pruning);

    public override void Validate(PruningOptions options)
    {
        base.Validate(options);
        PruningOptions.Refuse(
            options.MaxLayers is not null,
            "max_layers",
            $"cuts the paper's paths, and the {Name} scheme follows amplitudes instead. Remove it, or set scheme = \"pauli\"");
    }
}
