namespace QuantumShadow.Classical;

/// <summary>The first Lanczos vectors within the strings of the adaptive scheme.</summary>
internal sealed class AdaptiveHybridScheme : AdaptiveScheme
{
    public override PruningScheme Kind => PruningScheme.AdaptiveHybrid;

    public override string Name => "adaptive-hybrid";

    public override bool HasKrylovVectors => true;

    public override ISchemeRun Begin(Study study) =>
        new HybridRun(study, options => new AdaptiveRun(study, Completed(study, options)));
}
