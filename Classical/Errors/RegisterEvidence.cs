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
        var stated = new Dictionary<Witness, double[][]> { [Witness.Strings] = [Sampled(estimate)] };
        return new(Array.ConvertAll(shadow, Sampled), new double[shadow.Length], stated, null);
    }

    public static Dictionary<Witness, double[][]> Stored(Evidence evidence) =>
        evidence.Deviations.ToDictionary(each => each.Key, each => each.Value.Parts);

    public Evidence Witnesses() => new(Deviations.ToDictionary(each => each.Key, each => new Curve(each.Value)));

    public RegisterEvidence Plus(RegisterEvidence other) => new(
        (new Curve(Shadow) + new Curve(other.Shadow)).Parts,
        OverTime.Sum(Offsets, other.Offsets),
        Stored(Witnesses().Plus(other.Witnesses())),
        Known is null || other.Known is null
            ? null
            : new KnownCurve((new Curve(Known.Parts) + new Curve(other.Known.Parts)).Parts, OverTime.Sum(Known.Error, other.Known.Error)));
}
