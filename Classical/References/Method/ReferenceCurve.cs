namespace QuantumShadow.Classical;

/// <summary>A curve with no pruning, at the times of a <see cref="ReferenceSeries"/>.</summary>
/// <param name="Parts">The real part, and then the imaginary part of a two-point correlator.</param>
/// <param name="Error">The largest error up to each time: infinite while it is unknown, and 0 for a whole system.</param>
/// <param name="Sites">The size of the largest cluster, of the matrix product, or of the whole system.</param>
internal sealed record ReferenceCurve(double[][] Parts, double[] Error, int Sites)
{
    /// <summary>The <see cref="IReferenceMethod.Name"/> of its method, once a series has chosen it.</summary>
    public string Method { get; init; } = "";

    /// <summary>The curves that were joined, if this is many.</summary>
    public IReadOnlyList<ReferenceCurve>? Each { get; init; }

    /// <summary>Many curves as one: their parts one after another, with the largest of their errors.</summary>
    public static ReferenceCurve Of(IReadOnlyList<ReferenceCurve> each) => new(
        [.. each.SelectMany(curve => curve.Parts)],
        [.. each[0].Error.Select((_, time) => each.Max(curve => curve.Error[time]))],
        each.Max(curve => curve.Sites))
    { Each = each };

    /// <summary>The same at some of its times.</summary>
    public ReferenceCurve Sampled(Func<double[], double[]> sample) => Each is null
        ? this with { Parts = Array.ConvertAll(Parts, part => sample(part)), Error = sample(Error) }
        : Of([.. Each.Select(curve => curve.Sampled(sample))]) with { Method = Method };
}
