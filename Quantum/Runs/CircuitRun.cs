using QuantumShadow.Classical;
using static System.FormattableString;
using Counts = System.Collections.Generic.KeyValuePair<string, long>[];

namespace QuantumShadow.Quantum;

/// <summary>One run of a circuit on the QDK: from its states, or its noisy shots, to values.</summary>
/// <param name="parts">The shares of the value.</param>
/// <param name="calibrations">For each part, its calibrations, if any.</param>
/// <param name="bareStates">The programs whose histograms give magnitudes, and the length of the state that each measures.</param>
/// <param name="offset">The constant part of the value.</param>
/// <param name="times">The times, in ascending order.</param>
/// <param name="options">The precision and the way of measuring.</param>
/// <param name="control">For threads, cancellation and progress.</param>
internal sealed class CircuitRun(
    IReadOnlyList<CircuitPart> parts,
    IReadOnlyList<Calibration[]> calibrations,
    IReadOnlyList<(CircuitPart Part, double Norm)> bareStates,
    double offset,
    IReadOnlyList<double> times,
    CircuitOptions options,
    RunControl control)
{
    private readonly long? _shots = options.ShotsOrDefault;
    private readonly long? _seed = options.ShotsOrDefault is null ? null : options.Seed ?? Random.Shared.Next();
    private readonly CircuitPart[] _programs = [.. parts, .. bareStates.Select(state => state.Part)];

    public CircuitResult Execute() => options.Noise > 0 ? WithNoise(_shots!.Value) : WithoutNoise();

    private static Measured Exact(Readout readout, Snapshot snapshot) => new(readout.Value(snapshot.Probabilities), 0);

    /// <summary>One process runs every program, in order, so that its seed fixes every count.</summary>
    private CircuitResult WithNoise(long shots)
    {
        using var qdk = new Qdk(control, _seed);
        var (done, total) = (0, (_programs.Length * times.Count) + calibrations.Sum(part => part.Length));
        Counts Count(CircuitProgram program)
        {
            control.Report("Simulating with noise", done++, total);
            var histogram = qdk.Shots(program.Sources, QSharpProject.MainEntry, shots, options.Noise);
            var outcomes = program.Part.Counted(histogram.Keys, program.Time);
            return [.. outcomes.Select(outcome => KeyValuePair.Create(outcome, histogram.GetValueOrDefault(outcome)))];
        }

        Counts[][] counts = [.. _programs.Select((_, index) => times.Select((_, point) => Count(Program(index, point))).ToArray())];
        return FromCounts(counts, Count);
    }

    private CircuitResult WithoutNoise()
    {
        var snapshots = StateSimulation.Run(_programs, times, control);
        var shares = Shares((readout, part, point) => Exact(readout, snapshots[part][point]));
        double[] values = [.. shares.Select(point => offset + point.Sum(share => share.Value))];
        RequirePrecision(shares);

        using var qdk = new Qdk(control);
        var random = new Random(_seed.GetHashCode());
        Counts Draw(Snapshot snapshot)
        {
            var counts = Sampling.Counts(random, [.. snapshot.Probabilities.Select(outcome => outcome.Value)], _shots!.Value);
            return [.. snapshot.Probabilities.Zip(counts, (outcome, count) => KeyValuePair.Create(outcome.Key, count))];
        }

        var result = _shots is not null
            ? FromCounts(
                Array.ConvertAll(snapshots, curve => Array.ConvertAll(curve, Draw)),
                program => Draw(StateSimulation.Run(qdk, program, control)))
            : new CircuitResult
            {
                Values = values,
                Magnitudes = Magnitudes((index, point) => snapshots[index][point].Probabilities.Select(outcome => outcome.Value)),
                Mitigated = Mitigate(shares, program => Exact(program.Readout, StateSimulation.Run(qdk, program, control))),
            };
        var errors = snapshots.SelectMany(curve => curve).Select(snapshot => snapshot.AmplitudeError);
        return result with { AmplitudeError = errors.DefaultIfEmpty(0).Max() };
    }

    private CircuitProgram Program(int index, int point)
    {
        var calibration = index < parts.Count ? Calibration.Serving(calibrations[index], point) : null;
        return new CircuitProgram(calibration?.Measured ?? _programs[index], times[point]);
    }

    /// <summary>Each part's share of the value, by time and then by part.</summary>
    private Measured[][] Shares(Func<Readout, int, int, Measured> measure) =>
        [.. times.Select((time, point) => parts.Select((part, index) => measure(part.ReadoutAt(time), index, point)).ToArray())];

    /// <param name="counts">Of each program's outcomes, by program and time.</param>
    /// <param name="calibrate">Runs a calibration, and counts its outcomes.</param>
    private CircuitResult FromCounts(Counts[][] counts, Func<CircuitProgram, Counts> calibrate)
    {
        var shots = _shots!.Value;
        var shares = Shares((readout, part, point) => readout.Measure(counts[part][point], shots));
        var measured = Array.ConvertAll(shares, point => Measured.Sum(offset, point));
        return new CircuitResult
        {
            Values = [.. measured.Select(point => point.Value)],
            StandardErrors = [.. measured.Select(point => point.StandardError)],
            Shots = shots,
            Seed = _seed,
            Magnitudes = Magnitudes((index, point) => counts[index][point].Select(count => (double)count.Value / shots)),
            Mitigated = Mitigate(shares, program => program.Readout.Measure(calibrate(program), shots)),
        };
    }

    /// <summary>The calibrations run last, so that they change no raw count of a seed.</summary>
    private MitigatedCurve? Mitigate(Measured[][] shares, Func<CircuitProgram, Measured> calibrate)
    {
        if (!options.Mitigate)
        {
            return null;
        }

        var factors = calibrations.SelectMany(part => part).ToDictionary(each => each, each => calibrate(each.Program));
        Measured Factor(int part, int point) => factors[Calibration.Serving(calibrations[part], point)!];
        Attenuated[] At(int point) => [.. shares[point].Select((raw, part) => new Attenuated(raw, Factor(part, point)))];
        return MitigatedCurve.Of([.. times.Select((_, point) => (offset, At(point)))]);
    }

    /// <summary>|⟨O_j⟩| = √(A p_j), by bare state, time and operator, from the frequencies by program and time.</summary>
    private double[][][] Magnitudes(Func<int, int, IEnumerable<double>> frequencies) =>
    [
        .. bareStates.Select((state, index) => times.Select((time, point) => frequencies(parts.Count + index, point)
            .Select(chance => state.Norm * Math.Sqrt(chance / state.Part.SuccessProbability(time))).ToArray()).ToArray()),
    ];

    /// <summary>The plan meets the precision on paper. This holds the simulator to it too, where classical values are known.</summary>
    private void RequirePrecision(Measured[][] shares)
    {
        var curves = parts.Select(part => part.ClassicalValues(times, control)).ToArray();
        var gaps = shares.Select((ofParts, point) => ofParts.Zip(curves, (share, curve) => share.Value - curve?[point]).Sum() ?? 0);
        var error = gaps.Max(Math.Abs);
        if (!(error <= options.Precision))
        {
            throw new LimitExceededException(Invariant(
                $"The circuit's values are off by {error:0.0e0}, more than the precision {options.Precision:0.#e0}: ") +
                "the QDK's simulator drops amplitudes of 1e-10 or less. Loosen circuit.precision.")
            { Key = "circuit.precision" };
        }
    }
}
