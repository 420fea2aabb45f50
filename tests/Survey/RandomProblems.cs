namespace QuantumShadow.Classical.Survey;

/// <summary>Seeded random problems that need pruning, and that <see cref="TrueCurves"/> can answer.</summary>
internal static class RandomProblems
{
    private static readonly (string Name, Func<Draws, PruningScheme, Problem> Draw)[] Table =
    [
        .. QuenchFamilies.Names.Select(name => Row(name, (draws, scheme) => new QuenchFamilies(draws, name).Draw(scheme))),
        Row("magnons", (draws, _) => new ClosedFamilies(draws).Magnons()),
        Row("long-range-hops", (draws, _) => new ClosedFamilies(draws).LongRangeHops()),
        Row("all-to-all", (draws, _) => new ClosedFamilies(draws).AllToAll()),
        Row("weak-field", (draws, _) => new ClosedFamilies(draws).WeakField()),
        Row("long-strings", (draws, _) => new ClosedFamilies(draws).LongStrings()),
        Row("probe", (draws, _) => new TwoScaleFamilies(draws).Probe()),
        Row("common-field", (draws, _) => new TwoScaleFamilies(draws).CommonField()),
        Row("narrow-band", (draws, _) => new TwoScaleFamilies(draws).NarrowBand()),
        Row("crosstalk", (draws, _) => new TwoScaleFamilies(draws).Crosstalk()),
        Row("driven-ising", (draws, _) => new DrivenFamilies(draws).Ising()),
        Row("driven-magnons", (draws, _) => new DrivenFamilies(draws).Magnons()),
        Row("driven-free", (draws, _) => new DrivenFamilies(draws).FreeChain()),
        Row("kicked-ising", (draws, _) => new DrivenFamilies(draws).KickedIsing()),
        Row("brickwork", (draws, _) => new DrivenFamilies(draws).Brickwork()),
        Row("uniform-noise", (draws, _) => new OpenFamilies(draws).UniformNoise()),
        Row("noisy-magnon", (draws, _) => new OpenFamilies(draws).NoisyMagnon()),
        Row("fed-wire", (draws, _) => new OpenFamilies(draws).FedWire()),
        Row("collective-jump", (draws, _) => new OpenFamilies(draws).CollectiveJump()),
        Row("stiff", (draws, _) => new OpenFamilies(draws).Stiff()),
        Row("diffusion", (draws, _) => new ManyCurveFamilies(draws).Diffusion()),
        Row("free-front", (draws, _) => new ManyCurveFamilies(draws).FreeFront()),
        Row("magnon-profile", (draws, _) => new ManyCurveFamilies(draws).MagnonProfile()),
        Row("list", (draws, _) => new ManyCurveFamilies(draws).List()),
    ];

    public static string[] Families { get; } = Array.ConvertAll(Table, row => row.Name);

    /// <summary>The family that a seed has unless another is named.</summary>
    public static string FamilyOf(int seed) => Families[seed % Families.Length];

    public static Problem Draw(int seed, SurveyMode mode, int? maxStrings = null, string? family = null)
    {
        family ??= FamilyOf(seed);
        var draws = new Draws(seed, mode);
        var scheme = mode == SurveyMode.Default ? PruningScheme.Auto : draws.Pick(
            PruningScheme.Pauli, PruningScheme.Pauli, PruningScheme.Hybrid, PruningScheme.Krylov,
            PruningScheme.Adaptive, PruningScheme.Adaptive, PruningScheme.AdaptiveHybrid, PruningScheme.Auto);
        var problem = Table.Single(row => row.Name == family).Draw(draws, scheme);
        return problem with
        {
            Pruning = new() { Scheme = problem.IsStatic ? scheme : WithoutKrylovVectors(scheme), MaxStrings = maxStrings },
            Exact = mode == SurveyMode.Default ? null : false,
        };
    }

    private static PruningScheme WithoutKrylovVectors(PruningScheme scheme) => scheme switch
    {
        PruningScheme.Hybrid => PruningScheme.Pauli,
        PruningScheme.AdaptiveHybrid => PruningScheme.Adaptive,
        PruningScheme.Krylov => PruningScheme.Auto,
        _ => scheme,
    };

    private static (string, Func<Draws, PruningScheme, Problem>) Row(string name, Func<Draws, PruningScheme, Problem> draw) =>
        (name, draw);
}
