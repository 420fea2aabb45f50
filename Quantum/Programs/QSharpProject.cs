using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>The Q# files of a circuit: the library, the circuit's tables, and a short entry point.</summary>
internal static class QSharpProject
{
    public const string MainEntry = "Main.Main()";
    public const string CurveEntry = "Curve.Curve()";

    public static IReadOnlyList<CircuitFile> Library { get; } =
    [
        .. Embedded.Names.Where(name => name.EndsWith(".qs", StringComparison.Ordinal))
            .Select(name => new CircuitFile($"src/{name}", Embedded.Text(name))),
    ];

    public static CircuitFile Manifest { get; } = new("qsharp.json", "{}\n");

    /// <summary>The library and the tables, which every entry point needs.</summary>
    public static CircuitFile[] Shared(CircuitPart part) => [.. Library, new("src/Shadow.qs", part.Source)];

    /// <summary>The measuring program for one time.</summary>
    public static CircuitFile Main(CircuitPart part, double time) => new("src/Main.qs", Invariant($$"""
        import Shadow.*;

        /// The shadow circuit for t = {{time}}: {{part.Design.Description}}.
        operation Main() : Result[] {
            use qubits = Qubit[{{part.Qubits}}];
            Prepare(qubits);
            Evolve({{part.Argument(time)}}, qubits);
            Interfere(qubits);
            MResetEachZ(qubits)
        }

        """));

    /// <summary>The simulator's program, which dumps two states for each time.</summary>
    public static CircuitFile Curve(CircuitPart part, IReadOnlyList<double> times) => new("src/Curve.qs", $$"""
        import Std.Diagnostics.DumpMachine;
        import Shadow.*;

        /// Shows the circuit's state at each time, in the simulator.
        operation Curve() : Unit {
            {{part.Curve(times)}}
        }

        /// Dumps the evolved state, and then the state that `Main` would measure.
        operation Observe(qubits : Qubit[]) : Unit {
            DumpMachine();
            within {
                Interfere(qubits);
            } apply {
                DumpMachine();
            }
        }

        """);
}
