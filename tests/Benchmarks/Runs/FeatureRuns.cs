namespace QuantumShadow.Benchmarks;

/// <summary>Whole runs that leave the plain Pauli scheme, each a change to the 100-site chain.</summary>
internal static class FeatureRuns
{
    private static readonly string[] Hybrid = ["pruning.scheme=hybrid", "pruning.krylov_threshold=1e-12"];
    private static readonly string[] Trotter = [.. Hybrid, "circuit.method=trotter"];
    private static readonly string[] BlockEncoded = [.. Hybrid, "circuit.method=block-encoding", "circuit.precision=1e-6"];
    private static readonly string[] Magnetization = ["observable.terms=", "observable.name=magnetization"];

    private static readonly (string Name, int Order, string[] Overrides)[] Rows =
    [
        ("Pauli, 0.3^9", 9, []),
        ("The same, with the error estimate", 9, ["checks.error=estimate"]),
        ("The same, on 100,000 sites", 9, ["hamiltonian.lattice=100000", "observable.terms=Z50000"]),
        ("Hybrid, 0.3^9 and 1e-12", 9, Hybrid),
        ("Krylov, 24 vectors", 0, ["pruning.scheme=krylov", "pruning.threshold=", "pruning.max_dimension=24"]),
        ("Magnetization of 1,000 sites, joint, 0.3^3", 3, [.. Magnetization, "hamiltonian.lattice=1000"]),
        ("Magnetization of 100,000 sites, split, 0.3^3", 3, [.. Magnetization, "hamiltonian.lattice=100000", "pruning.split=true"]),
        ("Power-law couplings, 0.3^7", 7, ["hamiltonian.model=power-law-ising"]),
        ("Every field different, 0.3^10", 10, [$"hamiltonian.hx={Uneven(0.8, 1)}", $"hamiltonian.hz={Uneven(0.2, 0.3)}"]),
        ("Trotter circuit to 1e-3, 7 times", 3, [.. Trotter, "time.step=1"]),
        ("Block-encoded circuit to 1e-6, 7 times", 3, [.. BlockEncoded, "time.step=1"]),
        ("Trotter circuit to 1e-3, 61 times", 3, Trotter),
        ("Block-encoded circuit to 1e-6, 61 times", 3, BlockEncoded),
        ("Spectral circuit, 61 times", 3, [.. Hybrid, "circuit.method=spectral"]),
    ];

    /// <summary>A list with another value for each site, spread by the golden ratio.</summary>
    private static string Uneven(double low, double high) =>
        $"[{string.Join(',', Enumerable.Range(0, IsingProblem.Chain.Width).Select(site => low + ((high - low) * (site * 0.618034 % 1))))}]";

    public static void Print(InstalledTool tool)
    {
        Console.WriteLine("| Run | Strings | Time |\n|---|--:|--:|");
        foreach (var (name, order, overrides) in Rows)
        {
            var run = tool.Time(IsingProblem.Chain with { Order = order }, overrides);
            Console.WriteLine($"| {name} | {run.Json.GetProperty("basis").GetProperty("strings").GetInt64():N0} | {run.Seconds:F2} s |");
        }
    }
}
