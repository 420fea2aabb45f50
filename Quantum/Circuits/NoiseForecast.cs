using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>The worst to expect over a curve, if each shot either runs clean or gives a random outcome.</summary>
/// <remarks>A share that no classical method gives is taken at its largest.</remarks>
/// <param name="Attenuation">The factor by which values shrink towards their constant part.</param>
/// <param name="Bias">How far that moves a value.</param>
/// <param name="StandardError">
/// Of the values as they will be reported: mitigated if the circuit is, and then NaN if the factor is too small to divide by.
/// </param>
internal sealed record NoiseForecast(double Attenuation, double Bias, double StandardError)
{
    /// <param name="circuits">The real part, and any imaginary one. The time 0 is left out, as it needs no circuit.</param>
    /// <param name="shots">For each program.</param>
    /// <param name="cleanShare">The chance that a program of this size runs with no error.</param>
    /// <param name="control">For cancellation.</param>
    public static NoiseForecast Of(
        IEnumerable<ShadowCircuit> circuits, long shots, Func<CircuitCost, double> cleanShare, RunControl control) =>
        circuits.SelectMany(circuit => ByTime(circuit, shots, cleanShare, control)).Aggregate(
            new NoiseForecast(1, 0, 0),
            (worst, next) => new NoiseForecast(
                Math.Min(worst.Attenuation, next.Attenuation),
                Math.Max(worst.Bias, next.Bias),
                Math.Max(worst.StandardError, next.StandardError)));

    private static IEnumerable<NoiseForecast> ByTime(
        ShadowCircuit circuit, long shots, Func<CircuitCost, double> cleanShare, RunControl control)
    {
        double[][] ideal = [.. circuit.Parts.Select(part => part.ClassicalValues(circuit.Times, control) ?? Largest(part))];
        double[] Largest(CircuitPart part) =>
            [.. circuit.Times.Select(time => part.ReadoutAt(time).Scale * part.SuccessProbability(time))];
        Measured Expect(CircuitProgram program, double value) => Expected(program, value, cleanShare(program.Cost), shots);

        foreach (var point in Enumerable.Range(0, circuit.Times.Count).Where(point => circuit.Times[point] > 0))
        {
            var programs = circuit.Programs(point);
            Measured[] raw = [.. programs.Select((program, part) => Expect(program, ideal[part][point]))];
            var reported = raw.Select((share, part) => circuit.CalibrationOf(part, point) is { } calibration
                ? new Attenuated(share, Expect(calibration.Program, 1)).Restored()
                : share);
            yield return new NoiseForecast(
                programs.Select(program => cleanShare(program.Cost)).DefaultIfEmpty(1).Min(),
                Math.Abs(raw.Sum(share => share.Value) - ideal.Sum(curve => curve[point])),
                Measured.Sum(0, reported).StandardError);
        }
    }

    private static Measured Expected(CircuitProgram program, double value, double clean, long shots)
    {
        var (scale, random) = (program.Readout.Scale, program.Readout.OfRandomOutcomes);
        var mean = double.Lerp(random.Mean, value / scale, clean);
        var meanSquare = double.Lerp(random.MeanSquare, program.Part.MeanSquare(value / scale, program.Time), clean);
        return new Measured(scale * mean, scale * Math.Sqrt(Math.Max(0, meanSquare - (mean * mean)) / shots));
    }
}
