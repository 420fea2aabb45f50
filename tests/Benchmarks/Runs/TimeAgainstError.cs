namespace QuantumShadow.Benchmarks;

/// <summary>What an asked tolerance costs under each scheme and by the reference, and how the adaptive scheme grows.</summary>
internal static class TimeAgainstError
{
    private const int MostSeconds = 10;

    private static readonly Quench WeakChain =
        new("Ising chain, hz = 0.3", "model = 'mfim', lattice = 101, hz = 0.3", "domain-wall", 50, 6);

    private static readonly Quench Xxz = new("XXZ chain", "model = 'xxz', lattice = 101, jz = 0.5", "neel", 50, 1.5);

    private static readonly (Quench Problem, double Tolerance)[] Rows =
    [
        (WeakChain, 1e-2),
        (WeakChain, 1e-3),
        (new("Ising chain, hz = 1", "model = 'mfim', lattice = 101, hz = 1", "domain-wall", 50, 3), 1e-2),
        (Xxz, 1e-2),
        (new("XXZ chain, disordered", "model = 'xxz', lattice = 101, jz = 0.5, disorder = 0.5", "neel", 50, 1.5), 1e-2),
        (new("Critical Ising, 11×11", "model = 'mfim', lattice = [11, 11], j = -1, hx = 0, hz = -3.04438", "zeros", 60, 0.6), 5e-3),
    ];

    public static void PrintSchemes(InstalledTool tool)
    {
        Console.WriteLine("| Problem | Tolerance | `auto` | `pauli` | `adaptive` | `adaptive`, unaided | `qshadow reference` |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (problem, tolerance) in Rows)
        {
            var truth = Truth(tool, problem, tolerance / 5);
            string[] asked = [$"pruning.tolerance={tolerance}", $"pruning.max_seconds={MostSeconds}"];
            string[] cells =
            [
                Cell("run", asked),
                Cell("run", [.. asked, "pruning.scheme=pauli"]),
                Cell("run", [.. asked, "pruning.scheme=adaptive"]),
                Cell("run", [.. asked, "pruning.scheme=adaptive", "checks.reference=false"]),
                Cell("reference", asked),
            ];
            Console.WriteLine($"| {problem.Name} | {tolerance:0e0} | {string.Join(" | ", cells)} |");

            string Cell(string command, string[] overrides)
            {
                var run = TimedProcess.InTurn(tool.Repeats, tool.OnText(command, problem.Toml, overrides))[0];
                var time = run.ReachedLimit ? "limit" : $"{run.Seconds:F1} s";

                // The truth comes from the reference, so it cannot tell the error of that.
                return command == "run" ? $"{time}, {Distance(run.Curve("shadow")!, truth)}" : time;
            }
        }
    }

    public static void PrintGrowth(InstalledTool tool)
    {
        var truth = Truth(tool, Xxz, 1e-4);
        Console.WriteLine("| Threshold | Orbits | Non-zeros | Error | Time | One thread | Memory |\n|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var threshold in new[] { 2e-3, 1e-3, 5e-4, 2.5e-4, 1.25e-4 })
        {
            var command = tool.OnText("run", Xxz.Toml, ["pruning.scheme=adaptive", $"pruning.threshold={threshold}", "checks.error=none"]);
            var runs = TimedProcess.InTurn(tool.Repeats, command, [.. command, "--threads", "1"]);
            var basis = runs[0].Json.GetProperty("basis");
            Console.WriteLine(
                $"| {threshold:0.##e0} | {basis.GetProperty("dimension").GetInt64():N0} | {basis.GetProperty("nonzeros").GetInt64():N0} "
                + $"| {Distance(runs[0].Curve("shadow")!, truth)} | {runs[0].Seconds:F2} s | {runs[1].Seconds:F2} s "
                + $"| {TimedProcess.Run(command, watchMemory: true).PeakMegabytes:F0} MB |");
        }
    }

    private static double[] Truth(InstalledTool tool, Quench problem, double tolerance) =>
        ReferenceOf(TimedProcess.Run(tool.OnText("reference", problem.Toml, [$"pruning.tolerance={tolerance}"])));

    private static double[] ReferenceOf(TimedProcess run) =>
        [.. run.Json.GetProperty("reference").GetProperty("values").EnumerateArray().Select(value => value.GetDouble())];

    private static string Distance(double[] curve, double[] truth) => $"{curve.Zip(truth, (a, b) => Math.Abs(a - b)).Max():0e0}";

    /// <summary>⟨Z(t)⟩ on one site, at 30 times.</summary>
    private sealed record Quench(string Name, string Hamiltonian, string State, int Site, double End)
    {
        public string Toml => $$"""
            hamiltonian = { {{Hamiltonian}} }
            state.initial = "{{State}}"
            observable.terms = "Z{{Site}}"
            time = { end = {{End}}, step = {{End / 30}} }
            """;
    }
}
