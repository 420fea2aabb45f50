using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>The only caller of the QDK's resource estimator. It hands over logical counts, so nothing is unrolled.</summary>
internal static class ResourceEstimator
{
    // The estimator's counts wrap at 2^32 without a word, and its memory grows with the rotation depth.
    private const long MostInSlice = 1_000_000;

    /// <summary>
    /// Cutting the counts and the error budget by one factor leaves the error allowed for each operation as it was, and that
    /// sets the code distance, the length of rotations and the T factories. Only the time and the T states scale.
    /// </summary>
    public static PhysicalEstimate Estimate(Qdk qdk, CircuitCost cost, EstimateOptions options, long mostInSlice = MostInSlice)
    {
        options.Validate();
        if (cost.Qubits == 0)
        {
            return new PhysicalEstimate();
        }

        var slices = Slice(Math.Max(1, Math.Max(cost.Rotations, Math.Max(cost.Toffolis, cost.TGates))), mostInSlice);
        var source = new CircuitFile("Main.qs", Invariant($$"""
            import Std.ResourceEstimation.*;

            operation Main() : Unit {
                use qubits = Qubit[{{cost.Qubits}}];
                let counts = [
                    TCount({{Slice(cost.TGates, slices)}}),
                    RotationCount({{Slice(cost.Rotations, slices)}}),
                    RotationDepth({{Slice(cost.RotationDepth, slices)}}),
                    CczCount({{Slice(cost.Toffolis, slices)}}),
                    MeasurementCount({{Slice(cost.Measurements, slices)}}),
                ];
                AccountForEstimates(counts, PSSPCLayout(), qubits);
            }
            """));
        var parameters = Parameters(options with { ErrorBudget = options.ErrorBudget / slices });
        var report = qdk.Estimate([source], QSharpProject.MainEntry, parameters);
        if (!report.TryGetProperty("physicalCounts", out var counts))
        {
            var reason = report.TryGetProperty("message", out var message) ? message.GetString() : report.ToString();
            throw new LimitExceededException(
                $"The QDK's resource estimator found no machine for this circuit ({reason?.Split('\n')[0].TrimEnd('.')}). " +
                "Allow a larger error budget, or choose a better qubit model.");
        }

        return new PhysicalEstimate
        {
            PhysicalQubits = counts.GetProperty("physicalQubits").GetInt64(),
            CodeDistance = report.GetProperty("logicalQubit").GetProperty("codeDistance").GetInt32(),
            Seconds = counts.GetProperty("runtime").GetDouble() * slices / 1e9,
            TStates = counts.GetProperty("breakdown").GetProperty("numTstates").GetDouble() * slices,
            Slices = slices,
        };
    }

    public static string Parameters(EstimateOptions options)
    {
        var code = options.QubitModel.Contains("maj", StringComparison.Ordinal) ? "floquet_code" : "surface_code";
        return Invariant($$"""
            [{
                "qubitParams": { "name": "{{options.QubitModel}}" },
                "qecScheme": { "name": "{{code}}" },
                "errorBudget": {{options.ErrorBudget:R}}
            }]
            """);
    }

    private static long Slice(long count, long slices) => (count + slices - 1) / slices;
}
