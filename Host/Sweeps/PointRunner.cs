using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Runs points on this machine.</summary>
internal static class PointRunner
{
    /// <summary>Refuses a sweep in which no point makes sense, before anything is written.</summary>
    public static void RequireAnyValid(SweepPlan plan)
    {
        InvalidProblemException? first = null;
        foreach (var point in plan.Points)
        {
            try
            {
                ProblemRules.Check(Read(plan, point).Physics, evolves: !plan.SizesOnly);
                return;
            }
            catch (InvalidProblemException fault)
            {
                var swept = fault.Key is not null && plan.Axes.Any(axis => axis.Name == fault.Key);
                first ??= new InvalidProblemException(fault.Message, fault) { Key = swept ? $"sweep.{fault.Key}" : fault.Key };
            }
            catch (LimitExceededException)
            {
                return;
            }
        }

        throw first!;
    }

    /// <summary>
    /// Runs the points side by side, and hands over each outcome. They share one heap, which every large allocation is
    /// checked against; a point that meets a limit in company runs again at the end, alone.
    /// </summary>
    public static void RunAll(
        SweepFolder folder, IReadOnlyList<SweepPoint> points, RunControl control, Action<PointOutcome> finished)
    {
        var workers = Math.Min(control.Threads, points.Count);
        var waiting = new Queue<SweepPoint>(points);
        var crowded = new List<SweepPoint>();
        var unfinished = points.Count;
        var gate = new Lock();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        var shared = control with { Progress = null, Cancellation = stop.Token };

        // Threads of their own leave the pool to the points' parallel loops.
        var team = Enumerable.Range(0, workers)
            .Select(_ => Task.Factory.StartNew(
                Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll(team).GetAwaiter().GetResult();
        control.Cancellation.ThrowIfCancellationRequested();
        foreach (var point in crowded.OrderBy(point => point.Index))
        {
            GC.Collect();
            finished(Run(folder, point, shared));
        }

        void Work()
        {
            try
            {
                while (Next() is var (point, threads))
                {
                    Finish(Run(folder, point, shared with { Threads = threads }));
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // Whoever asked for the stop reports why.
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }

        // The last points take over the cores of the workers that have run out of work.
        (SweepPoint, int)? Next()
        {
            lock (gate)
            {
                stop.Token.ThrowIfCancellationRequested();
                return waiting.TryDequeue(out var point) ? (point, Math.Max(1, control.Threads / unfinished)) : null;
            }
        }

        void Finish(PointOutcome outcome)
        {
            lock (gate)
            {
                unfinished--;
                if (workers > 1 && outcome.Status == ExitStatus.LimitReached)
                {
                    crowded.Add(outcome.Point);
                }
                else
                {
                    finished(outcome);
                }
            }
        }
    }

    /// <summary>Runs one point. Its failure is its outcome; only an interruption is thrown.</summary>
    public static PointOutcome Run(SweepFolder folder, SweepPoint point, RunControl control)
    {
        try
        {
            var plan = folder.Plan;
            var result = plan.IsSplit ? SplitRun.RunPart(folder, point.Index, control)
                : plan.SizesOnly ? ProblemRunner.Prune(Read(plan, point), control).Result
                : ProblemRunner.Run(Read(plan, point), control).Result;
            return new PointOutcome(point, result);
        }
        catch (Exception failure)
        {
            // Ctrl-C reaches the QDK's process too, and may surface as its failure.
            control.Cancellation.ThrowIfCancellationRequested();
            var message = failure is ShadowException { Key: { } key } ? $"{key}: {failure.Message}" : failure.Message;
            return new PointOutcome(point, Failure: new PointFailure(ExitStatus.Of(failure), message));
        }
    }

    private static ProblemSetup Read(SweepPlan plan, SweepPoint point) =>
        ProblemSetup.Read(plan.DocumentOf(point), plan.SizesOnly ? Purpose.Prune : Purpose.Run);
}
