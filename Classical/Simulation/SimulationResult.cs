namespace QuantumShadow.Classical;

/// <summary>
/// The curve of a <see cref="Problem"/>, with its error. Each list has one entry for each of <see cref="Times"/>.
/// </summary>
public sealed record SimulationResult : PruningResult
{
    internal SimulationResult(PruningResult pruned)
        : base(pruned)
    {
    }

    /// <summary>The times.</summary>
    public IReadOnlyList<double> Times { get; internal init; } = [];

    /// <summary>The best curve of the run. It need not be <see cref="Shadow"/>, and may hold where that has fallen short.</summary>
    public Answer Answer => SharedSource is { } source ? AnswerFrom(source)! : Answer.Best(AnswerFrom, Times[^1]);

    /// <summary>The pruned curve; its real part, for a two-point correlator.</summary>
    public IReadOnlyList<double> Shadow { get; internal init; } = [];

    /// <summary>The imaginary part of a two-point correlator.</summary>
    public IReadOnlyList<double>? ShadowImaginary { get; internal init; }

    /// <summary>The exact counterpart of <see cref="Shadow"/>, if it was computed.</summary>
    public IReadOnlyList<double>? Exact { get; internal init; }

    /// <summary>The exact counterpart of <see cref="ShadowImaginary"/>, if it was computed.</summary>
    public IReadOnlyList<double>? ExactImaginary { get; internal init; }

    /// <summary>The curve with no pruning from linked clusters, with its own error, if it was computed.</summary>
    public ReferenceResult? Reference { get; internal init; }

    /// <summary>
    /// The result of each operator of <see cref="Problem.Each"/> or <see cref="Problem.Profile"/>, in their order.
    /// <see cref="Shadow"/> is then empty, and <see cref="Error"/> holds the largest of their errors.
    /// </summary>
    public IReadOnlyList<SimulationResult> Curves { get; internal init; } = [];

    /// <summary>The result of each curve, however many there are: <see cref="Curves"/>, or else this result alone.</summary>
    public IReadOnlyList<SimulationResult> AllCurves => Curves.Count > 0 ? Curves : [this];

    /// <summary>The mean square distance and the diffusion constant of a profile at infinite temperature.</summary>
    public Spread? Spread { get; internal init; }

    /// <summary>The spectrum of the best curves that the run knows, if <see cref="Problem.Spectrum"/> asked for it.</summary>
    public Spectrum? Spectrum { get; internal init; }

    /// <summary>How wrong the pruned curve may be.</summary>
    public ErrorReport Error { get; internal init; } = new();

    /// <summary>What <see cref="Error"/> was made from, if this is one register of a split observable.</summary>
    internal RegisterEvidence? Evidence { get; init; }

    /// <summary>The size of the cosine between the pruned and the exact curve; null without both, or if one is zero.</summary>
    public double? CosineAccuracy { get; internal init; }

    /// <summary>D(t) and its exponent, if <see cref="TwoPointCorrelator.Fit"/> asked for them.</summary>
    public Transport? Transport { get; internal init; }

    /// <summary>The curve of each operator in <see cref="Problem.Track"/>.</summary>
    public IReadOnlyList<TrackedOperator> Tracked { get; internal init; } = [];

    /// <summary>
    /// The mean place of the operator on the largest system's chain, if <see cref="Problem.KrylovViews"/> asked.
    /// </summary>
    public IReadOnlyList<double>? KrylovComplexity { get; internal init; }

    /// <summary>The registers whose values add up to <see cref="Shadow"/>: all that a circuit needs.</summary>
    public ShadowSignal Real { get; internal init; } = new(0, () => []);

    /// <summary>The registers whose values add up to <see cref="ShadowImaginary"/>.</summary>
    public ShadowSignal? Imaginary { get; internal init; }

    /// <summary>For one of many curves, the source of the answer to them all.</summary>
    private AnswerSource? SharedSource { get; init; }

    /// <summary>The same with one source for all its curves, and with a limit's message that says if another curve did better.</summary>
    internal SimulationResult Answered()
    {
        var answer = Answer;
        return this with
        {
            Curves = [.. Curves.Select(curve => curve with { SharedSource = answer.Source })],
            LimitReached = LimitReached is not null && answer.Outlasts(Error.TrustedUntil)
                ? $"{Verdict.OtherAnswer(answer, Times[^1])} {LimitReached}"
                : LimitReached,
        };
    }

    private Answer? AnswerFrom(AnswerSource source) => source switch
    {
        AnswerSource.Shadow => new(source, Shadow, ShadowImaginary, Error.Estimate, Error.TrustedUntil),
        AnswerSource.Exact when AllCurves[0].Exact is not null => Answer.Exact(Exact ?? [], ExactImaginary, Times),
        AnswerSource.Reference when Reference is { } found => new(source, found.Values, found.Imaginary, found.Error, found.TrustedUntil),
        _ => null,
    };
}
