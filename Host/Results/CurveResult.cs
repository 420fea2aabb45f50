using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>One curve of a result. A list that does not apply is null.</summary>
internal sealed record CurveResult
{
    /// <summary>Its operator, under observable.each or observable.profile; otherwise null.</summary>
    public string? Name { get; init; }

    public double[]? Times { get; init; }

    public double[]? Shadow { get; init; }

    public double[]? ShadowImag { get; init; }

    public double[]? Exact { get; init; }

    public double[]? ExactImag { get; init; }

    public ErrorSummary? Error { get; init; }

    public ReferenceSummary? Reference { get; init; }

    public CircuitSummary? Circuit { get; init; }

    public CurvePart Real => new(
        Shadow, Exact, Trusted(Reference?.Values),
        Circuit?.Values, Circuit?.StandardErrors, Circuit?.Mitigated, Circuit?.MitigatedErrors);

    public CurvePart Imaginary => new(
        ShadowImag, ExactImag, Trusted(Reference?.ValuesImag),
        Circuit?.ValuesImag, Circuit?.StandardErrorsImag, Circuit?.MitigatedImag, Circuit?.MitigatedErrorsImag);

    public bool Has(AnswerSource source) => source switch
    {
        AnswerSource.Exact => Exact is not null,
        AnswerSource.Reference => Reference is not null,
        _ => Shadow is not null,
    };

    /// <summary>The curve by one of the methods that it has.</summary>
    public Answer AnswerFrom(AnswerSource source) => source switch
    {
        AnswerSource.Exact => Answer.Exact(Exact ?? [], ExactImag, Times!),
        AnswerSource.Reference => new(source, Reference!.Values, Reference.ValuesImag, Reference.Error, Reference.TrustedUntil),
        _ => new(source, Shadow ?? [], ShadowImag, Error?.Estimate, Error?.TrustedUntil),
    };

    private double[]? Trusted(double[]? values) =>
        values?.Select((value, point) => Times![point] <= Reference!.TrustedUntil ? value : double.NaN).ToArray();
}

/// <summary>
/// The real or the imaginary part of a curve, by each method. The reference is NaN after its trusted time, where it would
/// mislead beside the others.
/// </summary>
internal sealed record CurvePart(
    double[]? Shadow,
    double[]? Exact,
    double[]? Reference,
    double[]? Circuit,
    double[]? StandardErrors,
    double[]? Mitigated,
    double[]? MitigatedErrors)
{
    /// <summary>The pruned values or, where nothing was pruned, the reference.</summary>
    public double[]? Values => Shadow ?? Reference;

    public double[]? Unpruned => Exact ?? Reference;
}
