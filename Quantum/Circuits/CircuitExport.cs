using System.Text;
using System.Text.Json;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>Writes a circuit's programs for the last time as files that stand alone, with their readout.</summary>
internal static class CircuitExport
{
    /// <param name="circuit">The circuit.</param>
    /// <param name="format">The language.</param>
    /// <param name="withCurve">Whether a Q# project also gets the simulator's program for all the times.</param>
    /// <param name="control">For cancellation and progress.</param>
    public static List<CircuitFile> Files(ShadowCircuit circuit, CircuitFormat format, bool withCurve, RunControl control)
    {
        if (format != CircuitFormat.QSharp)
        {
            CircuitProgram.EnsurePlausible(circuit.RoughSizes.Select(size => size.Gates).DefaultIfEmpty().Max());
        }

        var last = circuit.Times.Count - 1;
        Export Named(string stem, CircuitProgram program, int part) =>
            new((circuit.ProgramCount == 1 ? stem : Invariant($"{stem}-{part}")) + Extension(format), program);
        Export[] measurements = [.. circuit.Programs(last).Select((program, part) => Named("shadow", program, part))];
        Export[] calibrations = circuit.Options.Mitigate
            ? [.. measurements.Select((_, part) => Named("calibration", circuit.CalibrationOf(part, last)!.Program, part))]
            : [];
        Export[] exports = [.. measurements, .. calibrations];
        if (format != CircuitFormat.QSharp)
        {
            Array.ForEach(exports, export => export.Program.EnsureUnrollable());
        }

        var files = new List<CircuitFile>();
        using var qdk = new Qdk(control);
        foreach (var (index, (name, program)) in exports.Index())
        {
            control.Report("Emitting", index, exports.Length);
            if (format == CircuitFormat.QSharp)
            {
                var hasCurve = withCurve && index < measurements.Length;
                CircuitFile[] curve = hasCurve ? [QSharpProject.Curve(program.Part, circuit.Times)] : [];
                CircuitFile[] project = [QSharpProject.Manifest, .. program.Sources, .. curve];
                files.AddRange(project.Select(file => file with { Path = $"{name}/{file.Path}" }));
            }
            else
            {
                var qir = program.ToQir(qdk);
                var text = format == CircuitFormat.Qir ? qir : OpenQasm.FromQir(qir, program.Cost.Qubits, format);
                files.Add(new CircuitFile(name, text));
            }
        }

        files.Add(new CircuitFile("readout.json", Recipe(circuit, measurements, calibrations)));
        return files;
    }

    private static string Extension(CircuitFormat format) => format switch
    {
        CircuitFormat.QSharp => "",
        CircuitFormat.Qir => ".ll",
        CircuitFormat.OpenQasm or CircuitFormat.OpenQasm2 => ".qasm",
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    private static string Recipe(ShadowCircuit circuit, Export[] measurements, Export[] calibrations)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteNumber("time", circuit.Times[^1]);
            json.WriteNumber("offset", circuit.Offset);
            Write(json, "programs", measurements);
            Write(json, "calibrations", calibrations);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    private static void Write(Utf8JsonWriter json, string key, Export[] exports)
    {
        json.WriteStartArray(key);
        foreach (var (name, program) in exports)
        {
            json.WriteStartObject();
            json.WriteString("file", name);
            program.Readout.WriteKeys(json);
            json.WriteNumber("success_probability", program.SuccessProbability);
            json.WriteNumber("qubits", program.Cost.Qubits);
            json.WriteNumber("two_qubit_gates", program.Cost.TwoQubitGates);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private sealed record Export(string Name, CircuitProgram Program);
}
