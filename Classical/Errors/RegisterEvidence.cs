namespace QuantumShadow.Classical;

/// <summary>
/// All that the estimate needs of one register of a split observable that is run apart, at the sampled times. It adds up, so the
/// sum of such registers is judged just as it is when they are run together.
/// </summary>
/// <param name="Shadow">The parts of the register's curve.</param>
/// <param name="Offsets">The constant in each part.</param>
/// <param name="Deviations">What the witnesses say.</param>
/// <param name="Known">The exact or reference curve, if there is one.</param>
internal sealed record RegisterEvidence(
    double[][] Shadow, double[] Offsets, IReadOnlyDictionary<Witness, double[][]> Deviations, KnownCurve? Known)
{
    /// <summary>For a register that was stored with its estimate alone, which is then added as it stands.</summary>
    public static RegisterEvidence OfEstimate(double[][] shadow, IReadOnlyList<double> estimate, int sampledTimes)
    {
        var stride = sampledTimes / estimate.Count;
        double[] Sampled(IReadOnlyList<double> asked) =>
            [.. Enumerable.Range(0, sampledTimes).Select(point => asked[point / stride])];
        var stated = Evidence.None.Plus(Witness.Strings, [Sampled(estimate)]);
        return new(Array.ConvertAll(shadow, Sampled), new double[shadow.Length], stated.Deviations, null);
    }

    public RegisterEvidence Plus(RegisterEvidence other) => new(
        Curve.Combination(1, Shadow, 1, other.Shadow),
        Curve.Sum(Offsets, other.Offsets),
        new Evidence(Deviations).Plus(new Evidence(other.Deviations)).Deviations,
        Known is null || other.Known is null
            ? null
            : new KnownCurve(Curve.Combination(1, Known.Parts, 1, other.Known.Parts), Curve.Sum(Known.Error, other.Known.Error)));
}
