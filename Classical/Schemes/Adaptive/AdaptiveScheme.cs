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
    public static IAmplitudeRun Begin(Study study, PruningOptions given) => study.Pulses is { } pulses
        ? new GateRun(study, pulses.Compile(study.Times.All, study.Control), Completed(study, given))
        : new AdaptiveRun(study, Completed(study, given));

    /// <summary>
    /// The bases that judge a problem, whatever its scheme. They may pass a small limit on size, to reach the judge's floor.
    /// </summary>
    /// <param name="study">The problem.</param>
    /// <param name="given">Its solution, if its thresholds are fixed.</param>
    public static IEnumerable<Rung> RungsToJudge(Study study, Solution? given)
    {
        const int RoomAboveFloor = 8;
        var asked = study.Asked;
        var options = new PruningOptions
        {
            Scheme = PruningScheme.Adaptive,
            Scale = study.IsAsJudged ? asked.Pruning.Scale : null,
            MaxStrings = asked.Pruning.MaxStrings is { } most ? Math.Max(most, RoomAboveFloor * Judge.Floor) : null,
        };
        var bare = asked with { Pruning = options, Track = [], Growth = false, Error = ErrorCheck.Estimate };
        var own = study.IsAsJudged ? study : new Study(bare, study.Control, study);
        foreach (var rung in Begin(own, options).Rungs(study.IsAsJudged ? given : null))
        {
            yield return rung;
        }
    }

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
