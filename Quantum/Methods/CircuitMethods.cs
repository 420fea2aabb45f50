using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>The list of circuit methods: all that the layers above know of any one of them.</summary>
internal static class CircuitMethods
{
    /// <summary>A circuit that keeps the register's value within the precision at each time; null if it needs none.</summary>
    public static Evolution? Plan(
        this CircuitMethod method, ShadowRegister register, IReadOnlyList<double> times, double precision, RunControl control) =>
        method switch
        {
            CircuitMethod.Trotter => TrotterEvolution.Plan(register, times, precision, control),
            CircuitMethod.BlockEncoding => QubitizedEvolution.Plan(register, times, precision, control),
            CircuitMethod.Spectral => Spectral.Plan(register, times[^1], control),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    /// <summary>Why the method cannot follow a drive; null if it can.</summary>
    public static string? WhyNotDriven(this CircuitMethod method) => method == CircuitMethod.Trotter
        ? null
        : $"The {CircuitNames.Of(method)} circuit needs one constant H_S, and under a drive there is none.";

    public static void RequireDriven(this CircuitMethod method)
    {
        if (method.WhyNotDriven() is { } reason)
        {
            throw new InvalidProblemException($"{reason} Set circuit.method = \"trotter\".") { Key = "circuit.method" };
        }
    }

    /// <summary>Whether each entry of H_S costs gates, so that too large a circuit can be refused before it is planned.</summary>
    public static bool ListsGenerator(this CircuitMethod method) => method != CircuitMethod.Spectral;
}
