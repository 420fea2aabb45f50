namespace QuantumShadow.Classical;

/// <summary>A method that works in a <see cref="RotatingFrame"/>, with its curves taken back to the laboratory.</summary>
internal sealed class LaboratoryReference(IReferenceMethod inFrame, RotatingFrame frame, double[] times) : IReferenceMethod
{
    public string Name => inFrame.Name;

    public double NextSeconds => inFrame.NextSeconds;

    public bool IsNextExact => inFrame.IsNextExact;

    public IReadOnlyList<ReferenceCurve>? Curves =>
        inFrame.Curves is { } curves ? [.. frame.Sums(curves.Count).Select(sum => Sum(sum, curves))] : null;

    public string? Obstacle => inFrame.Obstacle;

    public void Advance() => inFrame.Advance();

    /// <summary>No factor is above 1, so the errors at most add.</summary>
    private ReferenceCurve Sum(FramePart[] sum, IReadOnlyList<ReferenceCurve> curves) => curves[sum[0].Curve] with
    {
        Parts = LaboratoryMeasurement.Sum(sum, curve => new Curve(curves[curve].Parts), times).Parts,
        Error = sum.Select(part => curves[part.Curve].Error).Aggregate((total, next) => OverTime.Sum(total, next)),
    };
}
