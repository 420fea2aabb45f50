using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// A program whose value without noise is 1, so that its value under noise is the factor by which noise shrinks those of
/// the programs with its gates. That holds for readouts whose mean over random outcomes is 0.
/// </summary>
/// <param name="Points">The places of the times that it serves.</param>
/// <param name="Measured">The part for those times, with any gate added that only the calibration needs.</param>
/// <param name="Program">The calibration.</param>
internal sealed record Calibration(int[] Points, CircuitPart Measured, CircuitProgram Program)
{
    /// <summary>One calibration for each set of times with the same gates. A spectral curve has two: 0, and the rest.</summary>
    public static Calibration[] Plan(CircuitPart part, IReadOnlyList<double> times, RunControl control) =>
    [
        .. Enumerable.Range(0, times.Count)
            .GroupBy(point => part.CostAt(times[point]).Instructions)
            .Select(points => part.Calibrate([.. points], times, control)),
    ];

    public static Calibration? Serving(Calibration[] calibrations, int point) =>
        Array.Find(calibrations, calibration => calibration.Points.Contains(point));
}
