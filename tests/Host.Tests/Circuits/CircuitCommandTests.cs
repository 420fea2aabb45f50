using System.Text.Json;

namespace QuantumShadow.Host.Tests;

public sealed class CircuitCommandTests : IDisposable
{
    private const string Problem = """
        [hamiltonian]
        terms = "0.9 X0 Y1 + 0.7 Z1 + 0.4 Y0"

        [state]
        initial = "1r"

        [observable]
        terms = "Z0 - 0.5 Y1 + 2"

        [time]
        end = 0.8
        step = 0.4

        [pruning]
        threshold = 0
        """;

    private readonly Tool _tool = new();

    public CircuitCommandTests() => _tool.Write("p.toml", Problem);

    [Fact]
    public void Emitted_QIR_of_a_split_observable_gives_the_value_and_the_gates_of_a_run()
    {
        string[] problem = ["p.toml", "--set", "pruning.split=true", "--set", "circuit.precision=1e-2", "--json"];
        var result = _tool.Run(["run", .. problem]).Result;

        var emitted = _tool.Run(["emit", .. problem, "--format", "qir", "--out", "out"]).Json;

        var (value, gates) = Follow("out");
        Assert.Equal(result.Circuit!.Values[^1], value, 1e-9);
        Assert.Equal(result.Circuit.TwoQubitGates, gates);
        Assert.Equal(gates, emitted.GetProperty("circuit").GetProperty("two_qubit_gates").GetInt64());
    }

    [Fact]
    public void A_two_point_correlator_emits_its_imaginary_part_too()
    {
        string[] problem = ["p.toml", "--set", "correlator.kind=two-point", "--set", "correlator.with=X0", "--json"];
        var result = _tool.Run(["run", .. problem]).Result;

        _tool.Run(["emit", .. problem, "--set", "circuit.method=spectral", "--format", "qir", "--out", "out"]);

        Close.Equal([result.Exact![^1], result.ExactImag![^1]], [Follow("out").Value, Follow("out/imag").Value], 1e-9);
    }

    [Theory]
    [InlineData("pruning.split=false")]
    [InlineData("pruning.split=true", "drive.terms=X1", "drive.frequency=3")]
    [InlineData("correlator.kind=two-point", "correlator.with=X0", "correlator.at=0.5", "drive.terms=X1", "drive.frequency=3")]
    public void Each_of_many_curves_is_emitted_to_a_folder_that_gives_its_value(params string[] more)
    {
        string[] settings = ["observable.each=['Z0 - 0.5 Y1 + 2', 'X1']", "circuit.precision=1e-3", .. more];
        var exact = _tool.On("run", Problem, [.. settings, "circuit=", "--json"]).Result.Curves.Select(curve => curve.Exact![^1]);

        var curves = _tool.On("emit", Problem, [.. settings, "--format", "qir", "--out", "out", "--json"]).Json.GetProperty("curves");

        Close.Equal(exact, curves.EnumerateArray().Select(curve => Follow($"out/{curve.GetProperty("folder")}").Value), 1e-3);
        Assert.Contains("X1,circuits/1,", _tool.Read("out/circuits.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_estimate_of_many_curves_counts_each_and_compares_the_costliest()
    {
        JsonElement Estimate(string observable) => _tool.On("estimate", Problem, observable, "--json").Json;
        static long Gates(JsonElement circuit) => circuit.GetProperty("two_qubit_gates").GetInt64();

        var (many, alone) = (Estimate("observable.each=['3', 'X1']"), Estimate("observable.terms=X1"));

        Assert.Equal("X1", many.GetProperty("curve").GetString());
        Assert.Equal([0, Gates(alone.GetProperty("circuit"))], many.GetProperty("curves").EnumerateArray().Select(Gates));
        Assert.Equal(
            alone.GetProperty("methods").EnumerateArray().Select(Gates), many.GetProperty("methods").EnumerateArray().Select(Gates));
    }

    [Fact]
    public void Emit_writes_a_QSharp_project_by_default()
    {
        var run = _tool.Run("emit", "p.toml", "--out", "out");

        Assert.Contains("1 program", run.Output, StringComparison.Ordinal);
        Assert.Contains("operation Main() : Result[]", _tool.Read("out/shadow/src/Main.qs"), StringComparison.Ordinal);
        Assert.True(File.Exists(_tool.PathOf("out/shadow/qsharp.json")));
    }

    [Fact]
    public void Estimate_sets_the_methods_beside_plain_simulation()
    {
        var json = _tool.Run("estimate", "p.toml", "--json", "--out", "out", "--standard-error", "0.01").Json;

        JsonElement[] rows = [.. json.GetProperty("methods").EnumerateArray()];
        Assert.Equal(
            ["trotter", "block-encoding", "spectral", "physical-trotter"],
            rows.Select(row => row.GetProperty("method").GetString()));
        Assert.All(rows, row => Assert.InRange(row.GetProperty("physical_qubits").GetInt64(), 1000, 10_000_000));
        Assert.Equal((2, 22_500), (rows[3].GetProperty("qubits").GetInt32(), rows[3].GetProperty("shots").GetInt32()));
        Assert.Equal(5, _tool.Read("out/estimate.csv").TrimEnd().Split('\n').Length);
    }

    [Fact]
    public void Estimate_says_where_the_shadow_circuit_loses() =>
        Assert.Contains("loses on two-qubit gates", _tool.Run("estimate", "p.toml").Output, StringComparison.Ordinal);

    [Theory]
    [InlineData(2, "qsharp, qir, openqasm or openqasm2", "emit", "--out", "out", "--format", "quil")]
    [InlineData(3, "circuit.precision", "emit", "--out", "out", "--set", "circuit.precision=1e-18")]
    [InlineData(3, "circuit.precision", "estimate", "--set", "circuit.precision=1e-18")]
    [InlineData(2, "qubit_gate_ns_e3", "estimate", "--qubit-model", "transmon")]
    [InlineData(2, "between 0 and 1", "estimate", "--error-budget", "2")]
    [InlineData(2, "--standard-error", "estimate", "--standard-error", "0,1")]
    public void A_refusal_says_what_to_change_and_writes_nothing(int status, string words, params string[] args)
    {
        _tool.Run([.. args, "p.toml"]).AssertRefused(status, words);

        Assert.False(File.Exists(_tool.PathOf("out/readout.json")));
    }

    public void Dispose() => _tool.Dispose();

    /// <summary>Runs the QIR in a folder as its readout.json says.</summary>
    private (double Value, long TwoQubitGates) Follow(string folder)
    {
        var recipe = JsonElement.Parse(_tool.Read($"{folder}/readout.json"));
        var (value, gates) = (recipe.GetProperty("offset").GetDouble(), 0L);
        foreach (var program in recipe.GetProperty("programs").EnumerateArray())
        {
            var qir = _tool.Read($"{folder}/{program.GetProperty("file")}");
            var (chances, calls) = (QirMachine.Probabilities(qir), QirMachine.Gates(qir));
            double Chance(string outcome) => chances.GetValueOrDefault(program.GetProperty(outcome).GetString()!);
            value += program.GetProperty("scale").GetDouble() * (Chance("plus") - Chance("minus"));
            gates += calls.GetValueOrDefault("cx") + (6 * calls.GetValueOrDefault("ccx"));
        }

        return (value, gates);
    }
}
