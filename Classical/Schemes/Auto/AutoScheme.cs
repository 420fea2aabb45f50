namespace QuantumShadow.Classical;

/// <summary>Whichever of the Pauli and the adaptive scheme meets a tolerance first.</summary>
internal sealed class AutoScheme : Scheme
{
    public override PruningScheme Kind => PruningScheme.Auto;

    public override string Name => "auto";

    public override bool PrunesStrings => true;

    public override bool HasKrylovVectors => false;

    /// <summary>The views and the bounds speak of the paper's weights, so they get the paper's scheme.</summary>
    public override ISchemeRun Begin(Study study)
    {
        var problem = study.Problem;
        var adaptive = problem.Pruning with { Scheme = PruningScheme.Adaptive };
        var pauli = problem.Pruning with { Scheme = PruningScheme.Pauli };
        return study.Pulses is not null ? AdaptiveScheme.Begin(study, adaptive)
            : problem.Growth || problem.Track.Count > 0 || problem.Error == ErrorCheck.Bounds ? new PauliRun(study, pauli)
            : new Race(AdaptiveScheme.Begin(study, adaptive), new PauliRun(study, pauli));
    }

    public override void Validate(PruningOptions options)
    {
        const string Complaint =
            "fixes the basis, which scheme = \"auto\" chooses from a tolerance. Remove it, or name another scheme";
        base.Validate(options);
        PruningOptions.Refuse(options.Threshold is not null, "threshold", Complaint);
        PruningOptions.Refuse(options.MaxLayers is not null, "max_layers", Complaint);
        PruningOptions.Refuse(options.Qubits is not null, "qubits", Complaint);
    }

    /// <summary>The Pauli scheme leaves the race once it needs a cap on layers, which shows that there is no small parameter.</summary>
    private sealed class Race(IAmplitudeRun adaptive, PauliRun pauli) : ISchemeRun
    {
        public Solution Build() => throw new InvalidOperationException("The auto scheme has no basis without a tolerance.");

        public Found Refine(ToleranceSearch search, double tolerance) => search.Climb(
            tolerance,
            search.LadderOf(adaptive),
            pauli.Ladder(search.Judge).TakeWhile(solution => solution.Options.MaxLayers is null or 1));
    }
}
