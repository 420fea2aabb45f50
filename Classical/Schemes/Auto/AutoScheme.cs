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
        if (study.Pulses is not null)
        {
            return AdaptiveScheme.Begin(study, adaptive);
        }

        var pauli = new PauliRun(study, problem.Pruning with { Scheme = PruningScheme.Pauli });
        return problem.Growth || problem.Track.Count > 0 || problem.Error == ErrorCheck.Bounds
            ? pauli
            : new AutoRun(pauli, new AdaptiveRun(study, AdaptiveScheme.Completed(study, adaptive)));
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
}
