using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>Foresees roughly how long the QDK's simulator will take on one core, and refuses what is too long.</summary>
internal static class SimulationBudget
{
    private const double MostSeconds = 1800;
    private const double MostAmplitudes = 1 << 21;

    private const double SecondsPerCompilation = 0.2;
    private const double SecondsPerGate = 2e-6;
    private const double SecondsPerGateAndAmplitude = 1e-8;
    private const double SecondsPerDumpedAmplitude = 4e-6;

    /// <summary>The time for one noiseless curve.</summary>
    public static double Seconds(CircuitPart circuit, IReadOnlyList<double> times)
    {
        var amplitudes = circuit.Amplitudes(isNoisy: false);
        var gates = circuit.CostAt(times[^1]).Instructions * circuit.CurveWork(times);
        var dumped = 2 * times.Count * amplitudes;
        return SecondsPerCompilation + GateSeconds(gates, amplitudes) + (dumped * SecondsPerDumpedAmplitude);
    }

    /// <summary>Refuses, from low guesses at their sizes, circuits that are not even worth planning for the simulator.</summary>
    public static void RequirePlausible((double Gates, double Amplitudes, int Qubits)[] guesses)
    {
        var seconds = guesses.Sum(guess => GateSeconds(guess.Gates, guess.Amplitudes));
        if (seconds > MostSeconds)
        {
            var (gates, qubits) = (guesses.Sum(guess => guess.Gates), guesses.Max(guess => guess.Qubits));
            var size = Invariant($"some {gates:0e0} gates or more on a register of {qubits} qubits");
            throw TooLarge(size, Duration("at least", seconds));
        }
    }

    public static void Require(
        IReadOnlyList<CircuitPart> circuits, IReadOnlyList<double> times, CircuitOptions options, int calibrations)
    {
        var isNoisy = options.Noise > 0;
        var amplitudes = circuits.Max(circuit => circuit.Amplitudes(isNoisy));
        var cost = CircuitCost.Combine(circuits.Select(circuit => circuit.CostAt(times[^1])));
        var size = Invariant($"{cost.Instructions:N0} gates on {cost.Qubits} qubits");
        if (amplitudes > MostAmplitudes)
        {
            throw TooLarge(size, Invariant($"hold {amplitudes:N0} amplitudes, and the limit is {MostAmplitudes:N0}"));
        }

        var shots = options.ShotsOrDefault ?? 0;
        var curves = (options.Magnitudes ? 2 : 1) + ((double)calibrations / (circuits.Count * times.Count));
        var seconds = curves *
            circuits.Sum(circuit => isNoisy ? NoisySeconds(circuit, times, shots) : Seconds(circuit, times));
        if (seconds > MostSeconds)
        {
            var repeats = isNoisy ? Invariant($", simulated anew for each of {shots:N0} noisy shots,") : "";
            throw TooLarge(
                Invariant($"{size}{repeats} at {times.Count} times"),
                Duration("about", seconds),
                isNoisy ? "take fewer circuit.shots or a longer time.step, " : "");
        }
    }

    private static double NoisySeconds(CircuitPart circuit, IReadOnlyList<double> times, long shots)
    {
        var typical = (double)circuit.CostAt(times[times.Count / 2]).Instructions;
        return times.Count * (SecondsPerCompilation + GateSeconds(typical * shots, circuit.Amplitudes(isNoisy: true)));
    }

    private static double GateSeconds(double gates, double amplitudes) =>
        gates * (SecondsPerGate + (amplitudes * SecondsPerGateAndAmplitude));

    private static string Duration(string qualifier, double seconds)
    {
        var hours = Math.Round(seconds / 3600, seconds < 36_000 ? 1 : 0);
        return Invariant($"would take {qualifier} {hours:#,0.#} {(hours == 1 ? "hour" : "hours")}, and the limit is half an hour");
    }

    private static LimitExceededException TooLarge(string size, string excess, string firstCure = "") => new(
        $"The circuit is too large for the QDK's simulator: {size} {excess}. To run it, {firstCure}use scheme = \"hybrid\" " +
        "or method = \"spectral\", prune harder, shorten time.end or loosen circuit.precision. " +
        "`qshadow estimate` and `qshadow emit --format qsharp` work without simulating.")
    { Key = "circuit.method" };
}
