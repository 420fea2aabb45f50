using System.CommandLine;
using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary><c>qshadow emit</c>.</summary>
internal static class EmitCommand
{
    public static Command Create(Shell shell)
    {
        var format = new Option<string>("--format")
        {
            Description = "A Q# project, base-profile QIR, OpenQASM 3, or OpenQASM 2, which Qiskit loads as it is.",
            HelpName = "qsharp|qir|openqasm|openqasm2",
            DefaultValueFactory = _ => "qsharp",
        };
        var command = new ToolCommand(
            "emit",
            "Write the circuit for time.end as files that stand alone, with readout.json to turn counts into the value.",
            shell,
            Takes.Problem | Takes.RequiredOut) { format };
        command.Handle(call => Emit(call, call.Arguments.GetRequiredValue(format)));
        return command;
    }

    private static int Emit(Invocation call, string formatName)
    {
        var format = formatName switch
        {
            "qsharp" => CircuitFormat.QSharp,
            "qir" => CircuitFormat.Qir,
            "openqasm" => CircuitFormat.OpenQasm,
            "openqasm2" => CircuitFormat.OpenQasm2,
            _ => throw new InvalidProblemException($"--format must be qsharp, qir, openqasm or openqasm2, not '{formatName}'."),
        };
        var setup = call.ReadProblem(Purpose.Circuit);
        var directory = call.Out!;
        AtomicFile.RequireWritable(directory);
        var simulation = CircuitProblem.Simulate(call, setup);
        var stage = CircuitStage.Plan(setup, simulation, call.Control);

        // Everything is compiled before anything is written.
        List<CircuitFile> FilesOf(ShadowCircuit? part) =>
            part is null ? [] : CircuitExport.Files(part, format, withCurve: false, call.Control);
        CircuitFile[] files =
            [.. FilesOf(stage.Imaginary).Select(file => file with { Path = $"imag/{file.Path}" }), .. FilesOf(stage.Real)];
        var subject = new SweepPlan(setup.Document.WithoutTable(StoredDefaults.Table), []).Fingerprint();
        var folder = new OutputFolder(directory, "emit", "readout.json") { Subject = subject };
        folder.Replace(
            draft => Array.ForEach(files, file => AtomicFile.Write(Path.Combine(draft, file.Path), file.Text)),
            call.Warn,
            call.Control.Cancellation);

        var circuit = stage.Summarize([]);
        if (call.Json)
        {
            PrintJson(call, circuit, simulation, files);
        }
        else
        {
            PrintText(call, circuit, simulation);
        }

        return ExitStatus.Done;
    }

    private static void PrintText(Invocation call, CircuitSummary circuit, SimulationResult simulation)
    {
        var imaginary = simulation.ShadowImaginary is { } curve ? $", and imag/readout.json {Figures.Short(curve[^1])}" : "";
        call.Output.WriteLine(
            $"Circuit for t = {Figures.Short(simulation.Times[^1])} ({circuit.Method}): {circuit.Description}.");
        call.Output.WriteLine(
            $"{Figures.Count(circuit.Programs ?? 0, "program")} on {Figures.Count(circuit.Qubits, "qubit")} " +
            $"with {Figures.Count(circuit.TwoQubitGates, "two-qubit gate")}, in {call.Out}");
        call.Output.WriteLine($"The recipe in readout.json should give {Figures.Short(simulation.Shadow[^1])}{imaginary}.");
    }

    private static void PrintJson(Invocation call, CircuitSummary circuit, SimulationResult simulation, CircuitFile[] files) =>
        call.PrintJson(json =>
        {
            json.WriteNumber("time", simulation.Times[^1]);
            json.WriteNumber("value", simulation.Shadow[^1]);
            json.WriteNumberOrNull("value_imag", simulation.ShadowImaginary?[^1]);
            json.WriteStartObject("circuit");
            json.WriteString("method", circuit.Method);
            json.WriteString("description", circuit.Description);
            json.WriteNumberOrNull("programs", circuit.Programs);
            json.WriteNumber("qubits", circuit.Qubits);
            json.WriteNumberOrNull("one_qubit_gates", circuit.OneQubitGates);
            json.WriteNumber("two_qubit_gates", circuit.TwoQubitGates);
            json.WriteNumberOrNull("toffolis", circuit.Toffolis);
            json.WriteNumberOrNull("depth", circuit.Depth);
            json.WriteEndObject();
            json.WriteStrings("files", files.Select(file => file.Path));
        });
}
