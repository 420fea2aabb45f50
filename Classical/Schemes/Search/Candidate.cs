namespace QuantumShadow.Classical;

/// <summary>A solution, with the evidence of each curve's error.</summary>
/// <param name="Solution">The solution.</param>
/// <param name="Evidence">It is gathered on first use, since a known curve makes it needless.</param>
internal sealed record Candidate(Solution Solution, Lazy<Evidence[]> Evidence)
{
    /// <summary>The same with only the cheaper witnesses, which are enough to turn most bases down; null if none is dear.</summary>
    public Candidate? Screening { get; init; }

    /// <summary>The candidate as a search first judges it.</summary>
    public Candidate Screened => Screening ?? this;

    public static Candidate Of(Solution solution, Func<Evidence[]> evidence) =>
        new(solution, new Lazy<Evidence[]>(evidence, LazyThreadSafetyMode.PublicationOnly));

    /// <summary>Replaces one witness's deviation of each curve.</summary>
    public Candidate With(Witness witness, Curve[] deviations) =>
        Of(Solution, () => [.. Evidence.Value.Zip(deviations, (evidence, deviation) => evidence.With(witness, deviation))]) with
        {
            Screening = Screening?.With(witness, deviations),
        };
}

/// <summary>The end of a search.</summary>
/// <param name="Candidate">What it keeps.</param>
/// <param name="Obstacle">The limit that stopped it short of its tolerance.</param>
internal sealed record Found(Candidate Candidate, string? Obstacle = null);
