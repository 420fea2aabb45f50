using System.Text.Json;
using System.Text.Json.Serialization;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>
/// What result.json holds; docs/command-line.md gives their meanings. A part that does not apply is null,
/// and a number that is missing from a list is NaN.
/// </summary>
internal sealed record RunResult
{
    /// <summary>The settings, with their defaults filled in and marked.</summary>
    [JsonIgnore]
    public ProblemDocument Problem { get; init; } = new("", "", [], []);

    public required int Sites { get; init; }

    public OperatorInput[] Inputs { get; init; } = [];

    public InputFile[] Files { get; init; } = [];

    /// <summary>The state in a line.</summary>
    public string? State { get; init; }

    /// <summary>What a named observable meant.</summary>
    public string? Observable { get; init; }

    public required BasisSize Basis { get; init; }

    public PruningSummary? Pruning { get; init; }

    public double[]? Lanczos { get; init; }

    public double[]? Times { get; init; }

    /// <summary>One or more. That of a basis alone has no values.</summary>
    [JsonIgnore]
    public CurveResult[] Curves { get; init; } = [new()];

    /// <summary>The x and y of each curve of a profile, if its lattice lies in a plane.</summary>
    [JsonIgnore]
    public double[][]? Positions { get; init; }

    /// <summary>The reference of the curves together. Of many it has no values, and the largest of their errors.</summary>
    public ReferenceSummary? Reference { get; init; }

    public SpreadSummary? Spread { get; init; }

    public SpectrumSummary? Spectrum { get; init; }

    public double? CosineAccuracy { get; init; }

    /// <summary>The largest errors of the curves.</summary>
    public ErrorSummary? Error { get; init; }

    public TransportSummary? Transport { get; init; }

    public TrackedCurve[]? Tracked { get; init; }

    public GrowthSummary? Growth { get; init; }

    public KrylovSummary? Krylov { get; init; }

    public string[] Warnings { get; init; } = [];

    /// <summary>Why the result falls short of its tolerance, if it does.</summary>
    public string? Limit { get; init; }

    public IReadOnlyDictionary<string, double> Seconds { get; init; } = new Dictionary<string, double>();

    /// <summary>Further top-level keys, which a command adds to say where the values came from.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Extras { get; set; }

    /// <summary>Whether nothing was pruned, so that the basis has the size 0.</summary>
    [JsonIgnore]
    public bool IsReferenceOnly => Pruning is null && Reference is not null;

    [JsonIgnore]
    public int Status => Limit is null ? ExitStatus.Done : ExitStatus.LimitReached;

    /// <summary>Whether the problem asked for a list of curves, which may be a list of one.</summary>
    [JsonIgnore]
    public bool HasManyCurves => Curves[0].Name is not null;

    /// <summary>Whether an imaginary part is shown. That of many curves is left out if it is only rounding.</summary>
    [JsonIgnore]
    public bool IsComplex => Array.Exists(
        Curves, curve => curve.Imaginary.Values is { } values && (!HasManyCurves || values.Any(value => Math.Abs(value) > 1e-12)));

    /// <summary>The curve that the JSON has at its top level. It has no values if there are many.</summary>
    [JsonIgnore]
    public CurveResult Only => HasManyCurves ? new() : Curves[0];

    public double[]? Shadow => Only.Shadow;

    public double[]? ShadowImag => Only.ShadowImag;

    public double[]? Exact => Only.Exact;

    public double[]? ExactImag => Only.ExactImag;

    public CircuitSummary? Circuit => Only.Circuit;

    /// <summary>
    /// The best curve; of many, their source and their largest error. It follows from the other keys, so older results have one too.
    /// </summary>
    [JsonIgnore]
    public Answer? Answer => Times is null ? null : Answer.Best(
        source => Curves[0].Has(source) ? (Only with { Times = Times, Error = Error, Reference = Reference }).AnswerFrom(source) : null,
        Times[^1]);

    /// <summary>Whether the answer is not the pruned curve because that fell short.</summary>
    [JsonIgnore]
    public bool FellShortOfAnswer => Error?.Estimate is not null && Answer!.Outlasts(Error.TrustedUntil);

    /// <summary>The same with a circuit for each curve.</summary>
    public RunResult WithCircuits(params CircuitSummary[] circuits) =>
        this with { Curves = [.. Curves.Zip(circuits, (curve, circuit) => curve with { Circuit = circuit })] };
}

internal sealed record BasisSize(long Strings, long Nonzeros, int Dimension, int Qubits, int Registers, int Symmetry = 1)
{
    /// <summary>The largest of each size, among runs that have so many registers in all.</summary>
    public static BasisSize Largest(RunResult[] runs, int registers) => new(
        runs.Max(run => run.Basis.Strings),
        runs.Max(run => run.Basis.Nonzeros),
        runs.Max(run => run.Basis.Dimension),
        runs.Max(run => run.Basis.Qubits),
        registers,
        runs.Max(run => run.Basis.Symmetry));
}

/// <summary>The settings that made the basis, whether given or found.</summary>
internal sealed record PruningSummary(
    string Scheme,
    double? Threshold,
    double? KrylovThreshold,
    int? MaxLayers,
    int? MaxDimension,
    bool Symmetry = false,
    string Edge = "reflecting");

internal sealed record ErrorSummary
{
    public double[]? Estimate { get; init; }

    public double[]? Bound { get; init; }

    public double[]? OperatorBound { get; init; }

    public double[]? APriori { get; init; }

    public double[]? KrylovResidual { get; init; }

    public double? TrustedUntil { get; init; }
}

internal sealed record CircuitSummary
{
    public required string Method { get; init; }

    public string? Description { get; init; }

    /// <summary>The Azure Quantum target; null for the QDK's simulator.</summary>
    public string? Target { get; init; }

    public required double[] Values { get; init; }

    public double[]? ValuesImag { get; init; }

    public double[]? StandardErrors { get; init; }

    public double[]? StandardErrorsImag { get; init; }

    public double[]? Mitigated { get; init; }

    public double[]? MitigatedImag { get; init; }

    public double[]? MitigatedErrors { get; init; }

    public double[]? MitigatedErrorsImag { get; init; }

    /// <summary>The last of <see cref="Attenuations"/>.</summary>
    public double? Attenuation { get; init; }

    /// <summary>The factor by which noise shrank the value at each time: the least over the programs.</summary>
    public double[]? Attenuations { get; init; }

    public double[]? AttenuationErrors { get; init; }

    public double? AmplitudeError { get; init; }

    public required int Qubits { get; init; }

    public int? RegisterQubits { get; init; }

    public long? OneQubitGates { get; init; }

    public required long TwoQubitGates { get; init; }

    public long? Toffolis { get; init; }

    public long? Depth { get; init; }

    public int? Programs { get; init; }

    public int? Order { get; init; }

    public long? Steps { get; init; }

    public double? Alpha { get; init; }

    public int? Degree { get; init; }

    public double? SuccessProbability { get; init; }

    public long? Shots { get; init; }

    /// <summary>The shots for each program that bring the standard error down to the precision.</summary>
    public long? ShotsNeeded { get; init; }

    public long? Seed { get; init; }

    /// <summary>By register, time and operator.</summary>
    public double[][][]? Magnitudes { get; init; }
}

/// <summary>The mean square distance of a profile at each time, and the diffusion constant that is fitted over a window.</summary>
internal sealed record SpreadSummary(
    double[] Window,
    int Dimensions,
    double[] MeanSquareDistance,
    double? DiffusionConstant,
    double[]? ExactMeanSquareDistance,
    double? ExactDiffusionConstant,
    double? DiffusionError = null);

/// <summary>S(ω) and its estimated error: a list for each wave vector or, with none, for each curve.</summary>
internal sealed record SpectrumSummary(double[] Omega, double[][]? Q, double[][] Values, double[][]? Error, double Broadening);

/// <summary>The curve with no pruning, its own error up to each time, and the most sites that it held at once.</summary>
internal sealed record ReferenceSummary(double[] Values, double[]? ValuesImag, double[] Error, double? TrustedUntil, int Sites)
{
    /// <summary>See <see cref="Classical.ReferenceResult.Method"/>. Results from before release 0.3 have none.</summary>
    public string? Method { get; init; }

    /// <summary>Its method, or for an older result the one that it must have been, in a system of this many sites.</summary>
    public string MethodIn(int sites) => Method ?? (Sites == sites && Error[^1] == 0 ? "whole" : "clusters");
}

internal sealed record TransportSummary(
    double[] Window,
    double[] Diffusion,
    double? Exponent,
    double[]? ExactDiffusion,
    double? ExactExponent,
    double[]? DiffusionError = null,
    double? ExponentError = null);

internal sealed record TrackedCurve(
    string Operator, double[] Shadow, double[]? Exact, double EffectiveThreshold, double? EffectiveOrder);

/// <summary>Lists run over layers, and those by site then over the sites reached.</summary>
internal sealed record GrowthSummary(
    long[] Sites, long[] Strings, double[] Weights, long[][] CountsBySite, double[][] WeightsBySite, bool Pays, string Verdict);

internal sealed record KrylovSummary(long[]? Strings, double[]? Complexity);
