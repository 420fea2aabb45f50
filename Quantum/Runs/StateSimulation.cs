using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>What the QDK's simulator found for one circuit at one time.</summary>
/// <param name="Probabilities">Of the outcomes that are read, in the order in which shots are drawn.</param>
/// <param name="AmplitudeError">The largest difference from the classical state, both of length 1; null if there is none.</param>
internal sealed record Snapshot(KeyValuePair<string, double>[] Probabilities, double? AmplitudeError);

/// <summary>Runs circuits without noise, and reads the simulator's state at each time.</summary>
internal static class StateSimulation
{
    // Starting one more Node process is worth it for about this much simulation.
    private const double SecondsPerProcess = 2;

    /// <summary>Snapshots by circuit, then by time.</summary>
    public static Snapshot[][] Run(IReadOnlyList<CircuitPart> circuits, IReadOnlyList<double> times, RunControl control)
    {
        var seconds = circuits.Select(circuit => SimulationBudget.Seconds(circuit, times)).ToArray();
        var jobs = circuits.Index()
            .SelectMany(entry => Shares(entry.Item, seconds[entry.Index], times).Select(points => (entry.Index, points)))
            .ToArray();
        var snapshots = circuits.Select(_ => new Snapshot[times.Count]).ToArray();
        var (taken, done) = (0, 0);
        var processes = (int)Math.Min(Math.Min(control.Threads, jobs.Length), 1 + (seconds.Sum() / SecondsPerProcess));

        // One process that fails ends the others.
        using var abort = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        control.ForEach(processes, _ =>
        {
            using var qdk = new Qdk(control with { Cancellation = abort.Token });
            try
            {
                for (int job; (job = Interlocked.Increment(ref taken) - 1) < jobs.Length;)
                {
                    var (circuit, points) = jobs[job];
                    Trace(qdk, circuits[circuit], [.. points.Select(point => times[point])], control, (place, snapshot) =>
                    {
                        snapshots[circuit][points[place]] = snapshot;
                        control.Report("Simulating", Interlocked.Increment(ref done), circuits.Count * times.Count);
                    });
                }
            }
            catch (OperationCanceledException) when (!control.Cancellation.IsCancellationRequested)
            {
                // The process that failed reports why.
            }
            catch
            {
                abort.Cancel();
                throw;
            }
        });
        return snapshots;
    }

    public static Snapshot Run(Qdk qdk, CircuitProgram program, RunControl control)
    {
        var snapshots = new Snapshot[1];
        Trace(qdk, program.Part, [program.Time], control, (place, snapshot) => snapshots[place] = snapshot);
        return snapshots[0];
    }

    /// <summary>The time points of each job. They do not depend on the number of threads, so neither does any rounding.</summary>
    private static IEnumerable<int[]> Shares(CircuitPart circuit, double seconds, IReadOnlyList<double> times) =>
        Enumerable.Range(0, times.Count)
            .GroupBy(point => seconds < SecondsPerProcess ? 0 : circuit.Share(point, times[point]))
            .Select(share => share.ToArray());

    private static void Trace(Qdk qdk, CircuitPart circuit, double[] times, RunControl control, Action<int, Snapshot> onSnapshot)
    {
        var (check, dumps, error) = (circuit.AmplitudeCheck(control), 0, (double?)null);
        CircuitFile[] sources = [.. QSharpProject.Shared(circuit), QSharpProject.Curve(circuit, times)];
        qdk.States(sources, QSharpProject.CurveEntry, circuit.RegisterQubits, state =>
        {
            var (place, isMeasured) = (dumps / 2, dumps++ % 2 == 1);
            if (isMeasured)
            {
                var chances = circuit.Counted(state.Keys, times[place])
                    .Select(outcome => KeyValuePair.Create(outcome, Math.Pow(state.GetValueOrDefault(outcome).Magnitude, 2)));
                onSnapshot(place, new Snapshot([.. chances], error));
            }
            else
            {
                error = check?.Invoke(state, times[place]);
            }
        });
    }
}
