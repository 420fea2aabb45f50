namespace QuantumShadow.Host;

/// <summary>What became of a point: a result, a failure, or as yet neither.</summary>
internal sealed record PointOutcome(SweepPoint Point, RunResult? Result = null, PointFailure? Failure = null)
{
    /// <summary>The status that the point would have had as a run of its own; null until it has run.</summary>
    public int? Status => Failure?.Status ?? Result?.Status;

    /// <summary>The status in a word.</summary>
    public string State => Status is null ? "missing" : Result is null ? "failed" : Result.Limit is null ? "done" : "limited";

    public string? Message => Failure?.Message ?? Result?.Limit;
}

/// <summary>The record of a point that gave no result.</summary>
internal sealed record PointFailure(int Status, string Message);
