using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>exp(-i H_S t) by quantum signal processing on a block encoding. See SignalProcessing.qs.</summary>
internal sealed class QubitizedEvolution : Evolution
{
    private const double MostCountedDegree = 1e7;
    private const int MostWrittenDegree = 100_000;
    private const int Shares = 4;

    // Phases are counted before they are known. Any angle that is no multiple of π/4 stands for them.
    private const double AnyPhase = 1;

    private readonly BlockEncoding _encoding;
    private readonly double _error;
    private readonly CancellationToken _cancellation;

    private QubitizedEvolution(ShadowRegister register, BlockEncoding encoding, double end, double precision, RunControl control)
        : base(register, encoding.Layout)
    {
        // Each copy's polynomial acts on both the state and the spare, and each can be off by the error.
        _error = precision / (2.05 * register.Copies * register.Scale);
        (_encoding, _cancellation) = (encoding, control.Cancellation);
        RequireDegree(encoding.Alpha * end, MostCountedDegree);
        var success = Math.Pow(Amplitude(end), 2 * register.Copies);
        Design = new CircuitDesign
        {
            Alpha = encoding.Alpha,
            Degree = Degree(end),
            SuccessProbability = success,
            Description = Invariant(
                $"qubitized with alpha = {encoding.Alpha:G4}, degree {Degree(end)}, success probability {success:G4}"),
        };
    }

    public override int Ancillas => _encoding.BlockQubits + 2;

    public override int WorkQubits => Math.Max(_encoding.WorkQubits, _encoding.SelectorQubits - 1);

    public override string Imports => "import BlockEncodings.*;\nimport Matchings.*;\nimport SignalProcessing.*;";

    public override string Operation => Invariant($$"""
        operation Evolve(phases : (Double, Double)[], qubits : Qubit[]) : Unit is Adj {
            for copy in Copies(qubits) {
                ApplySignalProcessing(Encoding(), phases, copy);
            }
        }

        /// α = {{QSharp.Of(_encoding.Alpha)}}
        function Encoding() : BlockEncoding {
            let weights = {{QSharp.Of(_encoding.Weights)}};
            let angles = {{QSharp.Lines(_encoding.Angles, QSharp.Of)}};
            new BlockEncoding {
                RegisterQubits = {{Layout.Qubits}},
                SelectorQubits = {{_encoding.SelectorQubits}},
                Weights = weights,
                Angles = angles,
            }
        }
        """);

    /// <summary>An empty H_S has no block encoding, and needs none.</summary>
    public static Evolution Plan(ShadowRegister register, IReadOnlyList<double> times, double precision, RunControl control) =>
        register.Generator.NonZeros == 0
            ? TrotterEvolution.Plan(register, times, precision, control)
            : new QubitizedEvolution(register, new BlockEncoding(register.Generator, control), times[^1], precision, control);

    public override int Share(int point, double time) => point % Shares;

    public override double Amplitude(double time) => time == 0 ? 1 : SignalPhases.Damping / 2;

    public override double[] Rewind(double[] vector, double time, RunControl control) =>
        Register.Generator.Evolve(vector, -time, control);

    public override string Argument(double time)
    {
        RequireDegree(Degree(time), MostWrittenDegree);
        var phases = time == 0 ? [] : SignalPhases.Of(_encoding.Alpha * time, Degree(time), _cancellation);
        return QSharp.List(phases, pair => $"({QSharp.Of(pair.Even)}, {QSharp.Of(pair.Odd)})");
    }

    public override double CurveWork(IReadOnlyList<double> times) =>
        times.Sum(time => Degree(time) + 1.0) / (Design.Degree!.Value + 1);

    public override void Count(GateTally tally, double time)
    {
        if (time == 0)
        {
            return;
        }

        var odd = Layout.Qubits + Ancillas - 1;
        var real = odd - 1;
        int[] encoded = [.. Enumerable.Range(0, tally.Width).Except([real, odd])];
        tally.Clifford(real);
        tally.Clifford(odd, 2);
        tally.Repeat(Degree(time) - 1, () =>
        {
            CountPhase(tally, real, odd);
            _encoding.Count(tally, encoded, null);
        });
        CountPhase(tally, real, odd);
        _encoding.Count(tally, encoded, odd);
        tally.Clifford(odd);
        tally.Clifford(real);
    }

    private static void RequireDegree(double degree, double limit)
    {
        if (degree > limit)
        {
            throw new LimitExceededException(Invariant(
                $"Signal processing needs a degree of {degree:0.0e0}, and its limit is {limit:0e0}. ") +
                "Shorten time.end, or use method = \"spectral\", whose depth does not depend on the time.")
            { Key = "circuit.method" };
        }
    }

    private int Degree(double time) => time == 0 ? 0 : SignalPhases.Degree(_encoding.Alpha * time, _error);

    private void CountPhase(GateTally tally, int real, int odd)
    {
        int[] block = [.. Enumerable.Range(Layout.Qubits, _encoding.BlockQubits)];
        int[] flags = [block[0], .. Enumerable.Range(odd + 1, Math.Max(0, block.Length - 2)), real];
        NotGate[] flip = block.Length == 1
            ? [new NotGate(block, real)]
            : [.. block.Skip(1).Select((qubit, level) => new NotGate([flags[level], qubit], flags[level + 1]))];

        Array.ForEach(block, qubit => tally.Clifford(qubit));
        Array.ForEach(flip, gate => gate.Count(tally));
        for (var turn = 0; turn < 2; turn++)
        {
            tally.Rotation(real, AnyPhase);
            tally.Cnot(odd, real);
        }

        Array.ForEach([.. flip.Reverse()], gate => gate.Count(tally));
        Array.ForEach(block, qubit => tally.Clifford(qubit));
    }
}
