namespace QuantumShadow.Host;

/// <summary>One number that sums up a run: a column of a sweep's summary, and an axis of its plots.</summary>
/// <param name="Column">Its name in CSV and JSON.</param>
/// <param name="Label">Its name on an axis.</param>
/// <param name="Of">Its value, or null where it does not apply.</param>
internal sealed record Metric(string Column, string Label, Func<RunResult, double?> Of)
{
    public static Metric Sites { get; } = new("sites", "sites", result => result.Sites);

    public static Metric Strings { get; } = new("strings", "Pauli strings", result => result.Basis.Strings);

    public static Metric Qubits { get; } = new("qubits", "register qubits", result => result.Basis.Qubits);

    public static Metric FinalValue { get; } = new("final_value", "value at the last time", result => result.Shadow?[^1]);

    public static Metric EstimatedError { get; } = OfError("error_estimate", "estimated error", result => result.Error?.Estimate);

    public static Metric TrueError { get; } =
        OfError("error_exact", "error against exact", result => Deviation.FromExact(result.Curves));

    /// <summary>Only where the reference is trusted to the end, so that it compares with the other errors.</summary>
    public static Metric ReferenceError { get; } = OfError(
        "error_reference",
        "error against reference",
        result => result.Reference?.TrustedUntil == result.Times?[^1] ? Deviation.FromReference(result.Curves) : null);

    public static Metric Diffusion { get; } =
        new("diffusion_constant", "diffusion constant", result => result.Spread?.DiffusionConstant);

    public static Metric DiffusionError { get; } =
        new("diffusion_error", "error of the diffusion constant", result => result.Spread?.DiffusionError) { IsError = true };

    public static Metric Cosine { get; } = new("cosine_accuracy", "cosine accuracy", result => result.CosineAccuracy);

    public static Metric Gates { get; } = new("two_qubit_gates", "two-qubit gates", result => result.Circuit?.TwoQubitGates);

    public static Metric Seconds { get; } =
        new("seconds", "seconds", result => result.Seconds.TryGetValue("total", out var total) ? Math.Round(total, 3) : null);

    /// <summary>In the order of the columns.</summary>
    public static IReadOnlyList<Metric> All { get; } =
    [
        Sites,
        Strings,
        new("dimension", "basis size", result => result.Basis.Dimension),
        Qubits,
        FinalValue,
        EstimatedError,
        TrueError,
        OfError("error_bound", "error bound", result => result.Error?.Bound),
        new("trusted_until", "trusted until t", result => result.Error?.TrustedUntil),
        Cosine,
        new("exponent", "exponent of D(t)", result => result.Transport?.Exponent),
        new("circuit_qubits", "circuit qubits", result => result.Circuit?.Qubits),
        Gates,
        OfError("error_circuit", "circuit against shadow", result => Deviation.OfCircuit(result.Curves)),
        Seconds,
        ReferenceError,
        Diffusion,
        DiffusionError,
        new("exponent_error", "error of the exponent", result => result.Transport?.ExponentError) { IsError = true },
    ];

    private bool IsError { get; init; }

    public string? Text(RunResult result) => Of(result) is { } value ? Text(value) : null;

    public string Text(double value) =>
        IsError ? Figures.Error(value)
        : double.IsInteger(value) && Math.Abs(value) < 1e15 ? Figures.Count((long)value)
        : Figures.Short(value);

    private static Metric OfError(string column, string label, Func<RunResult, double[]?> overTime) =>
        new(column, label, result => overTime(result)?.Max()) { IsError = true };
}
