namespace QuantumShadow.Classical;

/// <summary>
/// A curve with no pruning, from the whole system, linked clusters or a matrix product. Each list has one entry for each of
/// <see cref="Times"/>.
/// </summary>
public sealed record ReferenceResult
{
    internal ReferenceResult()
    {
    }

    /// <summary>The times.</summary>
    public IReadOnlyList<double> Times { get; internal init; } = [];

    /// <summary>
    /// The curve; its real part, for a two-point correlator. After <see cref="TrustedUntil"/> it may be far off.
    /// </summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

    /// <summary>The imaginary part of a two-point correlator.</summary>
    public IReadOnlyList<double>? Imaginary { get; internal init; }

    /// <summary>
    /// The curve's own estimate of its largest error up to each time. It is 0 for a system that was solved whole.
    /// </summary>
    public IReadOnlyList<double> Error { get; internal init; } = [];

    /// <summary>The last time at which <see cref="Error"/> is within the tolerance; null if there is none.</summary>
    public double? TrustedUntil { get; internal init; }

    /// <summary>Where the curve comes from: <c>whole</c>, <c>clusters</c> or <c>matrix-product</c>.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The size of the largest cluster, of the matrix product, or of the whole system.</summary>
    public int Sites { get; internal init; }

    /// <summary>
    /// Null, unless <see cref="TrustedUntil"/> of a curve that was asked for by itself falls short. It then says why.
    /// </summary>
    public string? LimitReached { get; internal init; }

    /// <summary>
    /// The reference of each curve of a problem with many. <see cref="Values"/> is then empty, and <see cref="Error"/> is the
    /// largest of theirs.
    /// </summary>
    public IReadOnlyList<ReferenceResult> Curves { get; internal init; } = [];

    /// <summary>The spectrum of a reference that was asked for by itself, if <see cref="Problem.Spectrum"/> asked for it.</summary>
    public Spectrum? Spectrum { get; internal init; }

    /// <summary>A curve at its own times, judged by a tolerance.</summary>
    internal static ReferenceResult Of(ReferenceCurve curve, IReadOnlyList<double> times, double tolerance) => new()
    {
        Times = times,
        Values = curve.Each is null ? curve.Parts[0] : [],
        Imaginary = curve is { Each: null, Parts: [_, var imaginary] } ? imaginary : null,
        Curves = [.. (curve.Each ?? []).Select(each => Of(each with { Method = curve.Method }, times, tolerance))],
        Error = curve.Error,
        TrustedUntil = OverTime.LastWithin(curve.Error, tolerance, times),
        Method = curve.Method,
        Sites = curve.Sites,
    };
}
