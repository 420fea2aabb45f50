using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>Foresees, to within a factor of about three, how long the QDK's simulator will take, and refuses what is too long.</summary>
internal static class SimulationBudget
{
    private const double MostSeconds = 1800;
    private const double MostAmplitudes = 1 << 21;

    private const double SecondsPerCompilation = 0.2;
    private const double SecondsPerGate = 2e-6;
    private const double SecondsPerGateAndAmplitude = 1e-8;
    private const double SecondsPerDumpedAmplitude = 4e-6;

    /// <summary>The time for one noiseless curve.</summary>
    public static double Seconds(RegisterCircuit circuit, IReadOnlyList<double> times)
    {
        var amplitudes = Amplitudes(circuit, isNoisy: false);
        var gates = circuit.CostAt(times[^1]).Instructions * circuit.Evolution.CurveWork(times);
        return SecondsPerCompilation + GateSeconds(gates, amplitudes) + (2 * times.Count * amplitudes * SecondsPerDumpedAmplitude);
    }

    /// <summary>Refuses, from the sizes alone, registers whose circuits are not even worth planning for the simulator.</summary>
    public static void RequirePlausible(IReadOnlyList<ShadowRegister> registers, double end)
    {
        // Each entry of H_S takes gates in each step, and there is a step or more for every few radians.
        double Gates(Generator generator) => generator.NonZeros * (generator.IsChain ? 1 : 5) * Math.Ceiling(generator.NormBound * end / 4);
        var seconds = registers.Sum(register => GateSeconds(Gates(register.Generator), register.Initial.Length));
        if (seconds > MostSeconds)
        {
            var qubits = registers.Max(register => register.Copies * RegisterLayout.QubitsFor(register.Generator.Dimension));
            throw TooLong(Invariant($"over {registers.Sum(register => Gates(register.Generator)):0.0e0} gates on a register of {qubits} qubits"), seconds, "");
        }
    }

    public static void Require(IReadOnlyList<RegisterCircuit> circuits, IReadOnlyList<double> times, CircuitOptions options)
    {
        var isNoisy = options.Noise > 0;
        var amplitudes = circuits.Max(circuit => Amplitudes(circuit, isNoisy));
        var cost = CircuitCost.Combine(circuits.Select(circuit => circuit.CostAt(times[^1])));
        var size = Invariant($"{cost.Instructions:N0} gates on {cost.Qubits} qubits");
        if (amplitudes > MostAmplitudes)
        {
            throw new LimitExceededException(Invariant(
                $"The circuit is too large for the QDK's simulator: {size} hold {amplitudes:N0} amplitudes, and the limit is {MostAmplitudes:N0}. ") + Cures(""))
            { Key = "circuit.method" };
        }

        var seconds = circuits.Sum(circuit => isNoisy ? NoisySeconds(circuit, times, options.ShotsOrDefault!.Value) : Seconds(circuit, times));
        if ((options.Magnitudes ? 2 : 1) * seconds > MostSeconds)
        {
            var shots = isNoisy ? Invariant($", simulated anew for each of {options.ShotsOrDefault:N0} noisy shots") : "";
            throw TooLong(Invariant($"{size}{shots} at {times.Count} times"), seconds, isNoisy ? "take fewer shots or times, " : "");
        }
    }

    private static double NoisySeconds(RegisterCircuit circuit, IReadOnlyList<double> times, long shots)
    {
        var share = times.Sum(time => circuit.Evolution.Design is { Steps: null, Degree: null } || time == 0 ? 1 : time / times[^1]);
        var gates = (double)circuit.CostAt(times[^1]).Instructions * shots * share;
        return (times.Count * SecondsPerCompilation) + GateSeconds(gates, Amplitudes(circuit, isNoisy: true));
    }

    private static double GateSeconds(double gates, double amplitudes) => gates * (SecondsPerGate + (amplitudes * SecondsPerGateAndAmplitude));

    /// <summary>The simulator stores only amplitudes that are not zero, so work qubits are free until noise strikes them.</summary>
    private static double Amplitudes(RegisterCircuit circuit, bool isNoisy)
    {
        var register = isNoisy ? 1 << circuit.Evolution.Layout.Qubits : circuit.Register.Generator.Dimension + 1;
        return Math.Pow(register * Math.Pow(2, circuit.Evolution.Ancillas), circuit.Register.Copies);
    }

    private static string Cures(string first) =>
        $"To run it, {first}use scheme = \"hybrid\" or method = \"spectral\", prune harder, shorten time.end or loosen circuit.precision. " +
        "`qshadow estimate` and `qshadow emit --format qsharp` work without simulating.";

    private static LimitExceededException TooLong(string size, double seconds, string firstCure) => new(Invariant(
        $"The circuit is too large for the QDK's simulator: {size} would take about {seconds / 3600:#,0.#} hours, and the limit is half an hour. ") +
        Cures(firstCure))
    { Key = "circuit.method" };
}
