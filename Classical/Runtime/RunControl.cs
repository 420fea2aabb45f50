namespace QuantumShadow.Classical;

/// <summary>How a computation may use the machine. None of it changes a result.</summary>
public sealed record RunControl
{
    private const int RangeLength = 1 << 11;

    /// <summary>All cores, all available memory, no cancellation and no progress.</summary>
    public static RunControl Default { get; } = new();

    /// <summary>The most threads to use.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new InvalidProblemException("The number of threads must be at least 1.");
    } = Environment.ProcessorCount;

    /// <summary>The most bytes that this process may hold; null for what the machine or its container has free.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Stops the computation with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Hears of each long stage as it advances, possibly from a worker thread.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Ends a run at its deadline, or on request, with its best result so far.</summary>
    internal SearchBrake? Brake { get; init; }

    /// <summary>Throws if the run is cancelled or out of time. It is cheap enough to call for every string.</summary>
    internal void ThrowIfStopped()
    {
        Cancellation.ThrowIfCancellationRequested();
        Brake?.ThrowIfDue();
    }

    /// <summary>Reports progress, and throws if the run is cancelled or out of time.</summary>
    internal void Report(string stage, long done, long? total = null)
    {
        ThrowIfStopped();
        Progress?.Report(new StageProgress(stage, done, total));
    }

    /// <summary>Runs independent chunks. Callers fix the chunks, so that no sum depends on the number of threads.</summary>
    internal void ForEach(int chunks, Action<int> body) => WorkerTeam.Run(
        chunks,
        Brake is null ? body : chunk =>
        {
            Brake.ThrowIfDue();
            body(chunk);
        },
        Threads,
        Cancellation);

    /// <summary>Runs the indices from 0 to a count, in ranges of a fixed length.</summary>
    internal void ForEachRange(int count, Action<int, int> body) => ForEach(
        (count + RangeLength - 1) / RangeLength, range => body(range * RangeLength, Math.Min(count, (range + 1) * RangeLength)));

    /// <summary>Refuses, before it is allocated, memory that would pass the limit.</summary>
    /// <param name="bytes">What is about to be allocated.</param>
    /// <param name="purpose">A sentence's subject, such as "The state vector of 26 sites".</param>
    /// <param name="cure">A sentence that says what to change.</param>
    internal void RequireMemory(double bytes, string purpose, string cure) => MemoryBudget.Require(bytes, MemoryLimit, purpose, cure);
}

/// <summary>How far a stage has come.</summary>
/// <param name="Stage">What is being done, such as "Pruning".</param>
/// <param name="Done">The units of work finished.</param>
/// <param name="Total">The units in all, when that is known.</param>
public readonly record struct StageProgress(string Stage, long Done, long? Total)
{
    /// <summary>Whether <see cref="Stage"/> is news that is worth keeping on show, such as the outcome of a search's round.</summary>
    public bool IsMilestone { get; init; }
}
