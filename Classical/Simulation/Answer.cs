namespace QuantumShadow.Classical;

/// <summary>Which curve of a run is its <see cref="Answer"/>.</summary>
public enum AnswerSource
{
    /// <summary>The pruned curve.</summary>
    Shadow,

    /// <summary>The exact check.</summary>
    Exact,

    /// <summary>The reference, which has no pruning.</summary>
    Reference,
}

/// <summary>
/// The best curve of a run: the exact one, or else whichever of the pruned curve and the reference is trusted longer, or else has
/// the smaller error. Many curves have one source.
/// </summary>
public sealed record Answer
{
    internal Answer(
        AnswerSource source, IReadOnlyList<double> values, IReadOnlyList<double>? imaginary, IReadOnlyList<double>? error, double? until) =>
        (Source, Values, Imaginary, Error, TrustedUntil) = (source, values, imaginary, error, until);

    /// <summary>Where the values come from.</summary>
    public AnswerSource Source { get; }

    /// <summary>The curve; its real part, for a two-point correlator. With many curves it is empty, and each has its own.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The imaginary part of a two-point correlator.</summary>
    public IReadOnlyList<double>? Imaginary { get; }

    /// <summary>The estimated largest error up to each time; null for a pruned curve with no estimate.</summary>
    public IReadOnlyList<double>? Error { get; }

    /// <summary>The last time at which that error is small enough; null if there is none.</summary>
    public double? TrustedUntil { get; }

    /// <summary>The source in words, as the subject or object of a sentence.</summary>
    internal string Name => Source switch
    {
        AnswerSource.Exact => "the exact curve",
        AnswerSource.Reference => "the reference",
        _ => "the pruned curve",
    };

    /// <summary>An exact curve, which has no error.</summary>
    internal static Answer Exact(IReadOnlyList<double> values, IReadOnlyList<double>? imaginary, IReadOnlyList<double> times) =>
        new(AnswerSource.Exact, values, imaginary, new double[times.Count], times[^1]);

    /// <summary>The best of a run's curves. A reference displaces a curve with no estimate only if it holds to the end.</summary>
    internal static Answer Best(Func<AnswerSource, Answer?> from, double end) =>
        from(AnswerSource.Exact) ?? (from(AnswerSource.Shadow), from(AnswerSource.Reference)) switch
        {
            (null, var reference) => reference!,
            ({ Error: null }, { } reference) when reference.TrustedUntil == end => reference,
            ({ Error: { } error } shadow, { } reference) when reference.Outlasts(shadow.TrustedUntil)
                || (reference.TrustedUntil == shadow.TrustedUntil && reference.Error![^1] < error[^1]) => reference,
            var (shadow, _) => shadow,
        };

    /// <summary>Whether it is trusted after a time, or at all if that is null.</summary>
    internal bool Outlasts(double? time) => TrustedUntil > (time ?? double.NegativeInfinity);
}
