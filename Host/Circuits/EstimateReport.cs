using System.Globalization;
using System.Text.Json;
using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>The circuit of one of many curves, by the problem's own method.</summary>
internal sealed record CurveCost(string Name, CircuitSummary Circuit);

/// <summary>The comparison of <c>qshadow estimate</c>, as a table, JSON or CSV.</summary>
internal sealed record EstimateReport(
    SimulationResult Simulation, CircuitOptions Circuit, EstimateOptions Machine, double StandardError, ComparisonRow[] Rows)
{
    // Each figure is a long, a double or null. Those with no label are told in the table's notes.
    private static readonly (string Key, string? Label, Func<ComparisonRow, object?> Of)[] Columns =
    [
        ("programs", "programs", row => (long?)row.Programs),
        ("register_qubits", "register qubits", row => (long?)row.Cost?.RegisterQubits),
        ("qubits", "total qubits", row => (long?)row.Cost?.Qubits),
        ("one_qubit_gates", "one-qubit gates", row => row.Cost?.OneQubitGates),
        ("two_qubit_gates", "two-qubit gates", row => row.Cost?.TwoQubitGates),
        ("rotations", "rotations", row => row.Cost?.Rotations),
        ("t_gates", "T gates", row => row.Cost?.TGates),
        ("toffolis", "Toffoli gates", row => row.Cost?.Toffolis),
        ("depth", "depth", row => row.Cost?.Depth),
        ("shots", "shots a program", row => row.Shots),
        ("t_states", "T states, all told", row => row.Physical?.TStates),
        ("physical_qubits", "physical qubits", row => row.Physical?.PhysicalQubits),
        ("code_distance", "code distance", row => (long?)row.Physical?.CodeDistance),
        ("runtime_seconds", "seconds a shot", row => row.Physical?.Seconds),
        ("slices", null, row => row.Physical?.Slices),
        ("order", null, row => (long?)row.Design?.Order),
        ("steps", null, row => row.Design?.Steps),
        ("alpha", null, row => row.Design?.Alpha),
        ("degree", null, row => (long?)row.Design?.Degree),
        ("success_probability", null, row => row.Design?.SuccessProbability),
    ];

    /// <summary>Empty unless the problem has many curves.</summary>
    public CurveCost[] Curves { get; init; } = [];

    /// <summary>The place among those of the curve that is compared.</summary>
    public int Costliest { get; init; }

    /// <summary>The row of the problem's own method.</summary>
    public ComparisonRow Chosen => Rows.Single(row => row.Method == CircuitNames.Of(Circuit.Method));

    public void WriteText(TextWriter writer)
    {
        if (Curves.Length > 0)
        {
            writer.WriteLine(
                $"{Figures.Count(Curves.Length, "curve")}, by the {Chosen.Method} method: " +
                $"{Figures.Count(Curves.Sum(curve => curve.Circuit.Programs ?? 0), "program")} and " +
                $"{Figures.Count(Curves.Sum(curve => curve.Circuit.TwoQubitGates), "two-qubit gate")} in all, " +
                $"on at most {Figures.Count(Curves.Max(curve => curve.Circuit.Qubits), "qubit")}.");
            writer.WriteLine($"The rest is for {SourceText.Printable(Curves[Costliest].Name)}, which has the most two-qubit gates.");
        }

        writer.WriteLine(
            $"{Figures.Count(Simulation.Sites, "site")}, {Figures.Count(Simulation.Basis.Dimension, "operator")}, " +
            $"t = {Figures.Short(Simulation.Times[^1])}, precision {Figures.Short(Circuit.Precision)}. " +
            $"Shots for a standard error of {Figures.Short(StandardError)}.");
        writer.WriteLine($"Fault tolerance: {Machine.QubitModel}, error budget {Figures.Short(Machine.ErrorBudget)}.");
        writer.WriteLine();
        var table = new TextTable(["", .. Rows.Select(row => row.Method)]);
        foreach (var (_, label, of) in Columns.Where(column => column.Label is not null))
        {
            table.Add([label!, .. Rows.Select(row => Cell(of(row)))]);
        }

        table.Write(writer);
        writer.WriteLine();
        foreach (var row in Rows)
        {
            string?[] notes =
            [
                row.Design?.Description + (row.Design is null ? "" : "."),
                row.Physical?.Slices > 1 ? $"The estimator saw one of {Figures.Count(row.Physical.Slices)} equal slices." : null,
                row.Limit?.Message,
            ];
            writer.WriteLine($"{row.Method}: {string.Join(' ', notes.Where(note => !string.IsNullOrEmpty(note)))}");
        }

        if (Chosen.Cost is { Qubits: > 0 } shadow && Rows[^1].Cost is { Qubits: > 0 } plain)
        {
            writer.WriteLine();
            writer.WriteLine($"Against {CircuitComparison.Plain}, the {Chosen.Method} circuit");
            writer.WriteLine(Verdict("register qubits", shadow.RegisterQubits, plain.RegisterQubits));
            writer.WriteLine(Verdict("total qubits", shadow.Qubits, plain.Qubits));
            writer.WriteLine(Verdict("two-qubit gates", shadow.TwoQubitGates, plain.TwoQubitGates));
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("sites", Simulation.Sites);
        json.WriteStartObject("basis");
        json.WriteNumber("strings", Simulation.Basis.Strings);
        json.WriteNumber("nonzeros", Simulation.Basis.NonZeros);
        json.WriteNumber("dimension", Simulation.Basis.Dimension);
        json.WriteNumber("qubits", Simulation.Basis.Qubits);
        json.WriteNumber("registers", Simulation.Basis.Registers);
        json.WriteEndObject();
        json.WriteNumber("time", Simulation.Times[^1]);
        json.WriteNumber("precision", Circuit.Precision);
        json.WriteNumber("standard_error", StandardError);
        json.WriteString("qubit_model", Machine.QubitModel);
        json.WriteNumber("error_budget", Machine.ErrorBudget);
        json.WritePropertyName("circuit");
        WriteJson(json, Chosen);
        json.WriteStartArray("methods");
        Array.ForEach(Rows, row => WriteJson(json, row));
        json.WriteEndArray();
        if (Curves.Length > 0)
        {
            json.WriteString("curve", Curves[Costliest].Name);
            json.WriteObjects("curves", Curves, curve =>
            {
                json.WriteString("name", curve.Name);
                json.WriteNumberOrNull("programs", curve.Circuit.Programs);
                json.WriteNumber("qubits", curve.Circuit.Qubits);
                json.WriteNumberOrNull("one_qubit_gates", curve.Circuit.OneQubitGates);
                json.WriteNumber("two_qubit_gates", curve.Circuit.TwoQubitGates);
            });
        }
    }

    public void WriteCsv(TextWriter writer)
    {
        Csv.WriteRow(writer, ["method", .. Columns.Select(column => column.Key), "description", "limit"]);
        foreach (var row in Rows)
        {
            Csv.WriteRow(
                writer, [row.Method, .. Columns.Select(column => column.Of(row)), row.Design?.Description, row.Limit?.Message]);
        }
    }

    private static void WriteJson(Utf8JsonWriter json, ComparisonRow row)
    {
        json.WriteStartObject();
        json.WriteString("method", row.Method);
        foreach (var (key, _, of) in Columns)
        {
            if (of(row) is long whole)
            {
                json.WriteNumber(key, whole);
            }
            else
            {
                json.WriteNumberOrNull(key, (double?)of(row));
            }
        }

        json.WriteString("description", row.Design?.Description);
        json.WriteString("limit", row.Limit?.Message);
        json.WriteEndObject();
    }

    private static string Cell(object? figure) => figure switch
    {
        long whole => Figures.Count(whole),
        double number => number.ToString(number >= 100 ? "N0" : "g3", CultureInfo.InvariantCulture),
        _ => "-",
    };

    private static string Verdict(string what, long shadow, long plain)
    {
        var outcome = shadow < plain ? "wins" : shadow > plain ? "loses" : "ties";
        return $"  {outcome} on {what}, {Figures.Count(shadow)} to {Figures.Count(plain)}";
    }
}
