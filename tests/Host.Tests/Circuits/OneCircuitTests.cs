namespace QuantumShadow.Host.Tests;

/// <summary>The checks steer a search for the basis, so every command must leave them as the problem has them.</summary>
public sealed class OneCircuitTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("pruning.tolerance=0.1")]
    [InlineData("pruning.tolerance=0.1", "checks.error=bounds")]
    [InlineData("pruning.qubits=3")]
    [InlineData("pruning.threshold=0.3")]
    public void Every_command_builds_the_circuit_that_run_does(params string[] settings)
    {
        ToolRun Run(string command, params string[] options) =>
            _tool.On(command, Samples.Chain, ["pruning=", "circuit={}", "time.step=1", .. settings, "--json", .. options]).Succeeded();

        var run = Run("run").Result;
        var emitted = Run("emit", "--out", "out").Json;

        Assert.Equal(run.Shadow![^1], emitted.GetProperty("value").GetDouble());
        Assert.Equal(run.Circuit!.TwoQubitGates, emitted.GetProperty("circuit").GetProperty("two_qubit_gates").GetInt64());
        Assert.Equal(run.Basis, Run("prune").Result.Basis);
    }
}
