namespace QuantumShadow.Host;

/// <summary>What became of a point: a result, a failure, or as yet neither.</summary>
internal sealed record PointOutcome(SweepPoint Point, RunResult? Result = null, PointFailure? Failure = null)
{
    /// <summary>The status that the point would have had as a run of its own; null until it has run.</summary>
    public int? Status => Failure?.Status ?? Result?.Status;

    /// <summary>Whether a cluster has it in hand.</summary>
    public bool IsQueued { get; init; }

    /// <summary>The status in a word.</summary>
    public string State =>
        Status is null ? (IsQueued ? "queued" : "missing")
        : Result is null ? "failed"
        : Result.Limit is null ? "done"
        : "limited";

    public string? Message => Failure?.Message ?? Result?.Limit;

    /// <summary>The message for a cell of a table: without the lines that quote the input.</summary>
    public string? Cause => Message?.Split('\n')[0];
}

/// <summary>The record of a point that gave no result.</summary>
internal sealed record PointFailure(int Status, string Message);
