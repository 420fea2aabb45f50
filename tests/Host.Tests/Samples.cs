namespace QuantumShadow.Host.Tests;

/// <summary>Small problems for tests to vary with --set.</summary>
internal static class Samples
{
    /// <summary>One spin that precesses, so that ⟨Z(t)⟩ = cos t and ⟨Y(t)⟩ = -sin t.</summary>
    public const string Spin = """
        [hamiltonian]
        terms = "0.5 X0"
        [observable]
        terms = "Z0"
        [time]
        end = 2
        step = 0.5
        [pruning]
        threshold = 0
        """;

    public const string Chain = """
        [hamiltonian]
        model = "mfim"
        lattice = 6
        hz = 0.3
        [state]
        initial = "domain-wall"
        [observable]
        terms = "Z3"
        [time]
        end = 1
        step = 0.25
        [pruning]
        threshold = "0.3^2"
        """;

    /// <summary>Runs a command on p.toml. An argument with an equals sign is a setting for --set.</summary>
    public static ToolRun On(this Tool tool, string command, string problem, params string[] args) =>
        tool.Run([command, tool.Write("p.toml", problem), .. args.SelectMany(arg => arg.Contains('=') ? ["--set", arg] : new[] { arg })]);

    public static RunResult Solve(this Tool tool, string problem, params string[] args) =>
        tool.On("run", problem, ["--json", .. args]).Result;
}
