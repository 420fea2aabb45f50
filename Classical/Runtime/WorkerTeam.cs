using System.Runtime.ExceptionServices;

namespace QuantumShadow.Classical;

/// <summary>A parallel loop that passes on its body's own exception.</summary>
internal static class WorkerTeam
{
    public static void Run(int chunks, Action<int> body, int threads, CancellationToken cancellation)
    {
        if (chunks <= 1 || threads == 1)
        {
            for (var chunk = 0; chunk < chunks; chunk++)
            {
                cancellation.ThrowIfCancellationRequested();
                body(chunk);
            }

            return;
        }

        try
        {
            Parallel.For(0, chunks, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, body);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
