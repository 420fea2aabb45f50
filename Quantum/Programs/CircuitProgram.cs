using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>The measuring program of one part at one time: what hardware runs as one job.</summary>
internal sealed class CircuitProgram(CircuitPart part, double time)
{
    /// <summary>The QDK unrolls in 4 GiB, and the text has to fit into one JavaScript string.</summary>
    private const long MostUnrolledGates = 2_000_000;

    public CircuitPart Part => part;

    public double Time => time;

    public CircuitCost Cost => field ??= part.CostAt(time);

    public Readout Readout => part.ReadoutAt(time);

    public double SuccessProbability => part.SuccessProbability(time);

    public CircuitFile[] Sources => [.. QSharpProject.Shared(part), QSharpProject.Main(part, time)];

    /// <summary>Refuses, from a low guess at its gates, a program so far past the limit that planning it would be wasted.</summary>
    public static void EnsurePlausible(double gates)
    {
        if (gates > 10 * MostUnrolledGates)
        {
            throw TooLong(Invariant($"some {gates:0e0} gates or more"));
        }
    }

    public void EnsureUnrollable()
    {
        if (Cost.Instructions > MostUnrolledGates)
        {
            throw TooLong(Invariant($"{Cost.Instructions:N0} gates"));
        }
    }

    /// <summary>Base-profile QIR, made by the QDK.</summary>
    public string ToQir(Qdk qdk)
    {
        EnsureUnrollable();
        return qdk.Qir(Sources);
    }

    private static LimitExceededException TooLong(string size) => new(
        Invariant($"The circuit has {size}, too many to unroll: the limit is {MostUnrolledGates:N0}. ") +
        "Emit it with --format qsharp, which keeps its loops; use method = \"spectral\" or scheme = \"hybrid\"; " +
        "or loosen circuit.precision. `qshadow estimate` gives its cost without unrolling.")
    { Key = "circuit.method" };
}
