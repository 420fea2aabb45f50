using System.CommandLine;
using System.Text.Json;
using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary><c>qshadow emit</c>.</summary>
internal static class EmitCommand
{
    private const string IndexName = "circuits.csv";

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
        var hasMany = setup.CurveNames.Length > 0;

        // Everything is compiled before anything is written.
        Emitted[] curves = [.. simulation.AllCurves.Select((curve, index) => Compile(
            CircuitStage.Plan(setup, curve, call.Control), curve, hasMany ? $"circuits/{index}/" : "", format, call.Control))];
        CircuitFile[] files = [.. curves.SelectMany(curve => curve.Files)];
        files = hasMany ? [.. files, Index(setup, curves)] : files;
        var subject = new SweepPlan(setup.Document.WithoutTable(StoredDefaults.Table), []).Fingerprint();
        var folder = new OutputFolder(directory, "emit", hasMany ? IndexName : "readout.json") { Subject = subject };
        folder.Replace(
            draft => Array.ForEach(files, file => AtomicFile.Write(Path.Combine(draft, file.Path), file.Text)),
            call.Warn,
            call.Control.Cancellation);

        if (call.Json)
        {
            PrintJson(call, setup, curves, files);
        }
        else if (hasMany)
        {
            PrintTable(call, setup, curves);
        }
        else
        {
            PrintText(call, curves[0].Circuit, simulation);
        }

        return ExitStatus.Done;
    }

    private static Emitted Compile(CircuitStage stage, SimulationResult curve, string folder, CircuitFormat format, RunControl control)
    {
        IEnumerable<CircuitFile> FilesOf(ShadowCircuit? part, string within) => part is null
            ? []
            : CircuitExport.Files(part, format, withCurve: false, control).Select(file => file with { Path = folder + within + file.Path });

        CircuitFile[] files = [.. FilesOf(stage.Imaginary, "imag/"), .. FilesOf(stage.Real, "")];
        return new Emitted(curve, stage.Summarize([]), folder.TrimEnd('/'), files);
    }

    /// <summary>Which folder holds which curve, and what its recipe should give.</summary>
    private static CircuitFile Index(ProblemSetup setup, Emitted[] curves)
    {
        using var text = new StringWriter();
        Csv.WriteRow(text, ["curve", "folder", "value", "value_imag"]);
        foreach (var (name, curve) in setup.CurveNames.Zip(curves))
        {
            Csv.WriteRow(text, [name, curve.Folder, curve.Result.Shadow[^1], curve.Result.ShadowImaginary?[^1]]);
        }

        return new CircuitFile(IndexName, text.ToString());
    }

    private static void PrintTable(Invocation call, ProblemSetup setup, Emitted[] curves)
    {
        call.Output.WriteLine($"Circuits for t = {Figures.Short(setup.Physics.End)} ({curves[0].Circuit.Method}), in {call.Out}");
        var table = new TextTable("curve", "folder", "programs", "qubits", "two-qubit gates", "value");
        foreach (var (name, (result, circuit, folder, _)) in setup.CurveNames.Zip(curves))
        {
            table.Add(
                SourceText.Printable(name),
                folder,
                Figures.Count(circuit.Programs ?? 0),
                Figures.Count(circuit.Qubits),
                Figures.Count(circuit.TwoQubitGates),
                Figures.Short(result.Shadow[^1]));
        }

        table.Write(call.Output);
        call.Output.WriteLine($"The recipe in each folder's readout.json should give its value. {IndexName} lists them.");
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

    private static void PrintJson(Invocation call, ProblemSetup setup, Emitted[] curves, CircuitFile[] files) => call.PrintJson(json =>
    {
        json.WriteNumber("time", setup.Physics.End);
        if (setup.CurveNames.Length == 0)
        {
            Write(json, curves[0]);
        }
        else
        {
            json.WriteObjects("curves", setup.CurveNames.Zip(curves), each =>
            {
                json.WriteString("name", each.First);
                json.WriteString("folder", each.Second.Folder);
                Write(json, each.Second);
            });
        }

        json.WriteStrings("files", files.Select(file => file.Path));
    });

    private static void Write(Utf8JsonWriter json, Emitted curve)
    {
        var circuit = curve.Circuit;
        json.WriteNumber("value", curve.Result.Shadow[^1]);
        json.WriteNumberOrNull("value_imag", curve.Result.ShadowImaginary?[^1]);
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
    }

    private sealed record Emitted(SimulationResult Result, CircuitSummary Circuit, string Folder, CircuitFile[] Files);
}
