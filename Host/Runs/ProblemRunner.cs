using System.Diagnostics;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A result, and the objects behind it that the files under --out are made from.</summary>
internal sealed record RunOutcome(RunResult Result, PruningResult Pruning)
{
    /// <summary>The circuits of each curve.</summary>
    public CircuitStage[] Circuits { get; init; } = [];

    public SimulationResult Simulation => Pruning as SimulationResult ?? throw new InvalidOperationException("Nothing was evolved.");

    /// <summary>Writes the basis, H_S and the Q# projects, and warns of what it cannot.</summary>
    public void WriteFiles(string directory, RunControl control, Action<string> warn)
    {
        // An OTOC's state is on two copies of the register: K² amplitudes, which only a circuit needs.
        var withState = Result.Problem["correlator.kind"] is not "otoc";
        SideFiles.Try("the basis", () => BasisFiles.Write(directory, Pruning, withState, control), warn);
        SideFiles.Try("the Q# project", () => WriteProjects(directory, control), warn);
    }

    /// <summary>The projects of many curves get a folder for each.</summary>
    private void WriteProjects(string directory, RunControl control)
    {
        foreach (var (curve, circuit) in Circuits.Index())
        {
            circuit.WriteProjects(Result.HasManyCurves ? Path.Combine(directory, "circuits", $"{curve}") : directory, control);
        }
    }
}

/// <summary>Takes a problem to its result. It prints nothing, and may run several problems at once.</summary>
internal static class ProblemRunner
{
    public static RunOutcome Prune(ProblemSetup setup, RunControl control)
    {
        var start = Stopwatch.GetTimestamp();
        var pruning = Simulation.Prune(setup.Physics, control);
        return new RunOutcome(ResultBuilder.Of(setup, pruning) with { Seconds = Seconds(setup, pruning, start) }, pruning);
    }

    public static RunResult Reference(ProblemSetup setup, RunControl control)
    {
        var start = Stopwatch.GetTimestamp();
        var reference = Simulation.Reference(setup.Physics, control);
        var (read, solved) = (setup.Seconds, Since(start));
        return ResultBuilder.Of(setup, reference) with
        {
            Seconds = new Dictionary<string, double> { ["read"] = read, ["reference"] = solved, ["total"] = read + solved },
        };
    }

    /// <summary>Everything but the circuit.</summary>
    public static RunOutcome Classical(ProblemSetup setup, RunControl control)
    {
        var start = Stopwatch.GetTimestamp();
        return Classical(setup, Simulation.Run(setup.Physics, control), start);
    }

    public static RunOutcome Run(ProblemSetup setup, RunControl control) =>
        setup.Document.HasTable("circuit") ? WithCircuit(setup, control) : Classical(setup, control);

    private static RunOutcome Classical(ProblemSetup setup, SimulationResult simulation, long start) =>
        new(ResultBuilder.Of(setup, simulation) with { Seconds = Seconds(setup, simulation, start) }, simulation);

    private static RunOutcome WithCircuit(ProblemSetup setup, RunControl control)
    {
        var start = Stopwatch.GetTimestamp();
        var run = Simulation.Begin(setup.Physics, control);

        if (control.Brake?.WasPulled == true)
        {
            return Classical(setup, run.Finish(), start);
        }

        // A circuit that cannot run is refused before the exact solver and the error checks spend their time.
        var planStart = Stopwatch.GetTimestamp();
        var circuits = CircuitStage.PlanEach(setup, run.Signals, control);
        Array.ForEach(circuits, circuit => circuit.EnsureRunnable());
        var planning = Since(planStart);

        var simulation = run.Finish();
        var circuitStart = Stopwatch.GetTimestamp();
        var summaries = Array.ConvertAll(circuits, circuit => circuit.Run(control));
        var doubt = summaries.Select(summary => summary.MitigationWarning(simulation.Times)).OfType<string>().FirstOrDefault();
        var result = ResultBuilder.Of(setup, simulation).WithCircuits(summaries);
        result = result with
        {
            Problem = summaries[0].Seed is { } seed ? result.Problem.With("circuit.seed", seed) : result.Problem,
            Warnings = doubt is null ? result.Warnings : [.. result.Warnings, doubt],
            Seconds = Seconds(setup, simulation, start, planning + Since(circuitStart)),
        };
        return new RunOutcome(result, simulation) { Circuits = circuits };
    }

    private static Dictionary<string, double> Seconds(ProblemSetup setup, PruningResult result, long start, double circuit = 0)
    {
        var seconds = new Dictionary<string, double> { ["read"] = setup.Seconds };
        foreach (var stage in result.Seconds)
        {
            seconds[stage.Stage] = stage.Seconds;
        }

        if (circuit > 0)
        {
            seconds["circuit"] = circuit;
        }

        seconds["total"] = setup.Seconds + Since(start);
        return seconds;
    }

    private static double Since(long start) => Stopwatch.GetElapsedTime(start).TotalSeconds;
}
