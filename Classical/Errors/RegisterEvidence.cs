namespace QuantumShadow.Classical;

/// <summary>
/// All that the estimate needs of one register of a split observable that is run apart, at the sampled times. It adds up, so errors
/// of opposite signs cancel in the sum as they do when the registers are run together.
/// </summary>
/// <param name="Shadow">The parts of the register's curve.</param>
/// <param name="Offsets">The constant in each part.</param>
/// <param name="Best">The best curve that was known.</param>
internal sealed record RegisterEvidence(double[][] Shadow, double[] Offsets, KnownCurve Best)
{
    /// <summary>For a register that was stored with its estimate alone, which is then added as it stands.</summary>
    public static RegisterEvidence OfEstimate(double[][] shadow, IReadOnlyList<double> estimate, int sampledTimes)
    {
        var stride = sampledTimes / estimate.Count;
        double[] Sampled(IReadOnlyList<double> asked) => [.. Enumerable.Range(0, sampledTimes).Select(point => asked[point / stride])];
        var curve = Array.ConvertAll(shadow, Sampled);
        return new(curve, new double[shadow.Length], new KnownCurve(curve, Sampled(estimate)));
    }

    public RegisterEvidence Plus(RegisterEvidence other) => new(
        (new Curve(Shadow) + new Curve(other.Shadow)).Parts,
        OverTime.Sum(Offsets, other.Offsets),
        new KnownCurve((new Curve(Best.Parts) + new Curve(other.Best.Parts)).Parts, OverTime.Sum(Best.Error, other.Best.Error)));
}
