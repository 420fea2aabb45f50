using System.Diagnostics;

namespace QuantumShadow.Classical;

/// <summary>
/// The threads that help one caller with its parallel loops. Evolution starts a loop every few hundred microseconds, which is about
/// what waking a thread costs, so a helper stays awake for a moment after each loop in case another follows.
/// </summary>
internal sealed class WorkerTeam : IThreadPoolWorkItem
{
    private static readonly long Patience = Stopwatch.Frequency / 2000;

    [ThreadStatic]
    private static WorkerTeam? _ofThisThread;

    private volatile SharedLoop? _current;
    private int _helpers;

    public static void Run(int chunks, Action<int> body, int threads, CancellationToken cancellation)
    {
        var members = Math.Min(threads, chunks);
        if (members > 1)
        {
            (_ofThisThread ??= new WorkerTeam()).Lead(new SharedLoop(chunks, members, body, cancellation), members - 1);
            return;
        }

        for (var chunk = 0; chunk < chunks; chunk++)
        {
            cancellation.ThrowIfCancellationRequested();
            body(chunk);
        }
    }

    void IThreadPoolWorkItem.Execute()
    {
        SharedLoop? joined = null;
        for (var since = Stopwatch.GetTimestamp(); Stopwatch.GetTimestamp() - since < Patience; Thread.SpinWait(1))
        {
            if (_current is { } loop && loop != joined)
            {
                (joined = loop).Join();
                since = Stopwatch.GetTimestamp();
            }
        }

        Interlocked.Decrement(ref _helpers);
    }

    private void Lead(SharedLoop loop, int helpers)
    {
        _current = loop;
        for (var present = Volatile.Read(ref _helpers); present < helpers; present++)
        {
            Interlocked.Increment(ref _helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        loop.Work(member: 0);
        _current = null;
        for (var since = Stopwatch.GetTimestamp(); !loop.IsFinished;)
        {
            if (Stopwatch.GetTimestamp() - since < Patience)
            {
                Thread.SpinWait(1);
            }
            else
            {
                Thread.Sleep(1);
            }
        }

        loop.ThrowIfFailed();
    }
}
