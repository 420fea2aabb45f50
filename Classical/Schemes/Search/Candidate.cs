namespace QuantumShadow.Classical;

/// <summary>An approximation, with the evidence of its error.</summary>
/// <param name="Approximation">The bases.</param>
/// <param name="Evidence">It is gathered on first use, since a known curve makes it needless.</param>
/// <param name="Obstacle">The limit that stopped a search here, short of its tolerance.</param>
internal sealed record Candidate(Approximation Approximation, Lazy<Evidence> Evidence, string? Obstacle = null)
{
    /// <summary>
    /// The same with only the cheaper witnesses, which are enough to turn most bases down; null if none is dear.
    /// </summary>
    public Candidate? Screening { get; init; }

    /// <summary>The candidate as a search first judges it.</summary>
    public Candidate Screened => Screening ?? this;

    public static Candidate Of(Approximation approximation, Func<Approximation, Evidence> evidence) =>
        new(approximation, new Lazy<Evidence>(() => evidence(approximation), LazyThreadSafetyMode.PublicationOnly));

    /// <summary>The same with a witness's word in place of any that it gave before.</summary>
    public Candidate With(Witness witness, double[][] deviation) =>
        Of(Approximation, _ => Evidence.Value.With(witness, deviation)) with { Screening = Screening?.With(witness, deviation) };
}
