using System.Numerics;
using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>The QDK's compiler, simulator and resource estimator, in one Node process that starts on first use.</summary>
/// <param name="control">Cancelling it ends the process.</param>
/// <param name="seed">Makes a sequence of calls to <see cref="Shots"/> repeatable.</param>
internal sealed class Qdk(RunControl? control = null, long? seed = null) : IDisposable
{
    private NodeProcess? _node;

    public int? ProcessId => _node?.Id;

    /// <summary>Runs a program once, and hands over each state that it dumps.</summary>
    /// <param name="sources">The program's files.</param>
    /// <param name="entry">The expression to evaluate.</param>
    /// <param name="qubits">Keeps the amplitudes with all later qubits in |0⟩.</param>
    /// <param name="onState">Takes the amplitudes, by outcome. The QDK leaves out those of 1e-10 or less.</param>
    public void States(IReadOnlyList<CircuitFile> sources, string entry, int qubits, Action<Dictionary<string, Complex>> onState) =>
        Call("states", sources, entry, json => json.WriteNumber("qubits", qubits), onState);

    /// <summary>Runs a Q# or OpenQASM program many times, and counts the outcomes.</summary>
    public Dictionary<string, long> Shots(IReadOnlyList<CircuitFile> sources, string entry, long shots, double noise = 0) =>
        Call("shots", sources, entry, json =>
        {
            json.WriteNumber("shots", shots);
            json.WriteNumber("noise", noise);
        }).EnumerateObject().ToDictionary(outcome => outcome.Name, outcome => outcome.Value.GetInt64());

    /// <summary>Compiles <c>Main</c> to base-profile QIR.</summary>
    public string Qir(IReadOnlyList<CircuitFile> sources) => Call("qir", sources, "", _ => { }).GetString()!;

    /// <summary>The resource estimator's report, for a JSON array of one set of parameters.</summary>
    public JsonElement Estimate(IReadOnlyList<CircuitFile> sources, string entry, string parameters) =>
        Call("estimate", sources, entry, json => json.WriteString("parameters", parameters))[0];

    public void Dispose()
    {
        _node?.Dispose();
        _node = null;
    }

    private static Dictionary<string, Complex> Amplitudes(JsonElement state) => state.EnumerateArray().Chunk(3)
        .ToDictionary(entry => entry[0].GetString()!, entry => new Complex(entry[1].GetDouble(), entry[2].GetDouble()));

    private static ShadowException Failure(string cause) =>
        new($"The QDK failed: {cause}{(cause.Contains("memory", StringComparison.Ordinal) ? NodeProcess.AddressLimitNote : "")}");

    private JsonElement Call(
        string task,
        IReadOnlyList<CircuitFile> sources,
        string entry,
        Action<Utf8JsonWriter> arguments,
        Action<Dictionary<string, Complex>>? onState = null)
    {
        _node ??= new NodeProcess(NodeProcess.Executable, seed, control?.Cancellation ?? default);
        try
        {
            _node.Send(json =>
            {
                json.WriteString("task", task);
                json.WriteString("entry", entry);
                json.WriteString("language", sources[0].Path.EndsWith(".qasm", StringComparison.Ordinal) ? "openqasm" : "qsharp");
                json.WriteStartArray("sources");
                foreach (var file in sources)
                {
                    json.WriteStartArray();
                    json.WriteStringValue(file.Path);
                    json.WriteStringValue(file.Text);
                    json.WriteEndArray();
                }

                json.WriteEndArray();
                arguments(json);
            });

            var reply = _node.Receive();
            for (; reply.TryGetProperty("state", out var state); reply = _node.Receive())
            {
                onState?.Invoke(Amplitudes(state));
            }

            return reply.TryGetProperty("error", out var error)
                ? throw Failure(error.GetString() ?? "")
                : reply.GetProperty("result");
        }
        catch
        {
            // After a trap the WebAssembly instance cannot be trusted, and after any failure replies may be left unread.
            Dispose();
            throw;
        }
    }
}
