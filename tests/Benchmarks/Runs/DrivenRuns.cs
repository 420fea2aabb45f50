namespace QuantumShadow.Benchmarks;

/// <summary>Whole runs with drives and dissipation, beside the same problem without them.</summary>
internal static class DrivenRuns
{
    private static readonly string[] FieldAsDrive = ["hamiltonian.hz=0", "drive.everywhere=Z", "drive.amplitude=0.3"];

    private static readonly (string Name, string[] Overrides)[] OfChain =
    [
        ("`chain:8`", []),
        ("Its hz as a constant drive", [.. FieldAsDrive, "drive.frequency=0"]),
        ("Its hz as a ramp that falls to 0", [.. FieldAsDrive, "drive.points=[[0, 1], [6, 0]]"]),
        ("Its hz as a cosine of frequency 2", [.. FieldAsDrive, "drive.frequency=2"]),
        ("With dephasing 0.1", ["dissipation.dephasing=0.1"]),
    ];

    private static readonly (string Example, string Tolerance)[] Examples =
        [("ramp", "1e-3"), ("dephased-chain", "1e-2"), ("kicked-ising", "1e-3")];

    public static void Print(InstalledTool tool)
    {
        Console.WriteLine("| Run | Strings | Time |\n|---|--:|--:|");
        var runs = TimedProcess.InTurn(
            tool.Repeats, [.. OfChain.Select(row => tool.Command(IsingProblem.Chain with { Order = 8 }, row.Overrides))]);
        foreach (var (row, run) in OfChain.Zip(runs))
        {
            Print(row.Name, run);
        }

        foreach (var (example, tolerance) in Examples)
        {
            var command = tool.Command(Path.Combine("examples", $"{example}.toml"), $"pruning.tolerance={tolerance}");
            Print($"The example `{example}`, to {tolerance}", TimedProcess.InTurn(tool.Repeats, command)[0]);
        }
    }

    private static void Print(string name, TimedProcess run)
    {
        var strings = run.Json.GetProperty("basis").GetProperty("strings").GetInt64();
        Console.WriteLine($"| {name} | {strings:N0} | {run.Seconds:F2} s |");
    }
}
