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
    public static CircuitFile[] Shared(RegisterCircuit circuit) => [.. Library, Tables(circuit)];

    /// <summary>The measuring program for one time.</summary>
    public static CircuitFile Main(RegisterCircuit circuit, double time) => new("src/Main.qs", Invariant($$"""
        import Shadow.*;

        /// The shadow circuit for t = {{time}}: {{circuit.Evolution.Design.Description}}.
        operation Main() : Result[] {
            use qubits = Qubit[{{circuit.Qubits}}];
            Prepare(qubits);
            Evolve({{circuit.Evolution.Argument(time)}}, qubits);
            Interfere(qubits);
            MResetEachZ(qubits)
        }

        """));

    /// <summary>The simulator's program, which dumps two states for each time.</summary>
    public static CircuitFile Curve(RegisterCircuit circuit, IReadOnlyList<double> times) => new("src/Curve.qs", $$"""
        import Std.Diagnostics.DumpMachine;
        import Shadow.*;

        /// Shows the circuit's state at each time, in the simulator.
        operation Curve() : Unit {
            {{circuit.Evolution.Curve(times, circuit.Qubits)}}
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

    private static CircuitFile Tables(RegisterCircuit circuit)
    {
        var width = circuit.Evolution.Layout.Qubits;
        var registers = QSharp.List(circuit.Copies, copy => Invariant($"qubits[{copy[0]}..{copy[width - 1]}]"));
        var interference = circuit.Observable is { } fold
            ? Invariant($"let fold = {QSharp.Of(fold)};\n    InterfereWithSpare(fold, {circuit.Pivot}, {registers});")
            : "// The bare shadow state is measured.";
        return new CircuitFile("src/Shadow.qs", $$"""
            import Std.Arrays.Subarray;
            import Amplitudes.*;
            import Multiplexors.*;
            import Readout.*;
            {{circuit.Evolution.Imports}}

            /// The qubits of each copy of the register: its own, its ancillas, and the work qubits.
            function Copies(qubits : Qubit[]) : Qubit[][] {
                {{QSharp.List(circuit.Copies, copy => $"Subarray({QSharp.Of(copy)}, qubits)")}}
            }

            operation Prepare(qubits : Qubit[]) : Unit is Adj {
                let fold = {{QSharp.Of(circuit.Preparation)}};
                PrepareAmplitudes(fold, qubits);
            }

            operation Interfere(qubits : Qubit[]) : Unit is Adj {
                {{interference}}
            }

            {{circuit.Evolution.Operation}}

            """);
    }
}
