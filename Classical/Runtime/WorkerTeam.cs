using System.Runtime.ExceptionServices;

namespace QuantumShadow.Classical;

/// <summary>
/// A parallel loop that passes on its body's own exception. Evolution starts one every fraction of a millisecond over the same
/// data, so the caller works too and then waits by spinning, and each thread starts at its own place, where its cache is warm.
/// </summary>
internal sealed class WorkerTeam : IThreadPoolWorkItem
{
    private readonly int[] _taken;
    private readonly int _members;
    private readonly Action<int> _body;
    private readonly CancellationToken _cancellation;
    private int _arrived;
    private int _finished;
    private volatile Exception? _failure;

    private WorkerTeam(int chunks, int members, Action<int> body, CancellationToken cancellation) =>
        (_taken, _members, _body, _cancellation) = (new int[chunks], members, body, cancellation);

    public static void Run(int chunks, Action<int> body, int threads, CancellationToken cancellation)
    {
        var team = new WorkerTeam(chunks, Math.Min(threads, chunks), body, cancellation);
        for (var helper = 1; helper < team._members; helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(team, preferLocal: false);
        }

        team.Work(member: 0);
        for (var wait = default(SpinWait); Volatile.Read(ref team._finished) < chunks;)
        {
            wait.SpinOnce(sleep1Threshold: 5000);
        }

        if (team._failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    public void Execute() => Work(Interlocked.Increment(ref _arrived));

    /// <summary>Members work in pairs, from the two ends of a range until they meet, and then take whatever is left.</summary>
    private void Work(int member)
    {
        var chunks = _taken.Length;
        var (upwards, finished) = (member % 2 == 0, 0);
        var start = chunks == 0 ? 0 : (int)((long)(upwards ? member : member + 1) * chunks / _members);
        for (var step = 0; step < chunks; step++)
        {
            var chunk = (upwards ? start + step : start + chunks - 1 - step) % chunks;
            if (Volatile.Read(ref _taken[chunk]) == 0 && Interlocked.Exchange(ref _taken[chunk], 1) == 0)
            {
                Try(chunk);
                finished++;
            }
        }

        Interlocked.Add(ref _finished, finished);
    }

    private void Try(int chunk)
    {
        try
        {
            if (_failure is null)
            {
                _cancellation.ThrowIfCancellationRequested();
                _body(chunk);
            }
        }
        catch (Exception failure)
        {
            _failure ??= failure;
        }
    }
}
