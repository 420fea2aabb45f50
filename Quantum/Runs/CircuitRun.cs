using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>One run of a circuit on the QDK: from its states, or its noisy shots, to values.</summary>
internal sealed class CircuitRun
{
    private readonly ShadowCircuit _circuit;
    private readonly RunControl _control;
    private readonly long? _shots;
    private readonly long? _seed;
    private readonly RegisterCircuit[] _programs;

    public CircuitRun(ShadowCircuit circuit, RunControl control)
    {
        (_circuit, _control, _shots) = (circuit, control, circuit.Options.ShotsOrDefault);
        _seed = _shots is null ? null : circuit.Options.Seed ?? Random.Shared.Next();

        // The programs that measure bare shadow states, if any, follow the signed ones in the same order.
        var bare = circuit.Options.Magnitudes
            ? circuit.Parts.Select(part => new RegisterCircuit(part.Evolution, isSigned: false))
            : [];
        _programs = [.. circuit.Parts, .. bare];
    }

    private IReadOnlyList<double> Times => _circuit.Times;

    public CircuitResult Execute()
    {
        if (_circuit.Options.Noise > 0)
        {
            return FromCounts(NoisyCounts());
        }

        var snapshots = StateSimulation.Run(_programs, Times, _control);
        var probabilities = Array.ConvertAll(snapshots, curve => Array.ConvertAll(curve, snapshot => snapshot.Probabilities));
        double[] values =
        [
            .. Times.Select((time, point) => _circuit.Offset + _circuit.Parts.Select((part, index) =>
                part.ReadoutAt(time).Scale * (probabilities[index][point][0] - probabilities[index][point][1])).Sum()),
        ];
        RequirePrecision(values);

        var result = _shots is { } shots
            ? FromCounts(Sample(probabilities, shots))
            : new CircuitResult { Values = values, Magnitudes = Magnitudes(probabilities) };
        var errors = snapshots.SelectMany(curve => curve).Select(snapshot => snapshot.AmplitudeError);
        return result with { AmplitudeError = errors.DefaultIfEmpty().Max() };
    }

    private long[][][] Sample(double[][][] probabilities, long shots)
    {
        var random = new Random(_seed.GetHashCode());
        return Array.ConvertAll(probabilities, curve => Array.ConvertAll(curve, point => Sampling.Counts(random, point, shots)));
    }

    /// <summary>One process runs them all, in order, so that its seed fixes every count.</summary>
    private long[][][] NoisyCounts()
    {
        using var qdk = new Qdk(_control, _seed);
        var done = 0;
        return Array.ConvertAll(_programs, program => Times.Select(time =>
        {
            _control.Report("Simulating with noise", done++, _programs.Length * Times.Count);
            var sources = new CircuitProgram(program, time).Sources;
            var counts = qdk.Shots(sources, QSharpProject.MainEntry, _shots!.Value, _circuit.Options.Noise);
            return Array.ConvertAll(program.ReadIndices, index => counts.GetValueOrDefault(program.Outcome(index)));
        }).ToArray());
    }

    private CircuitResult FromCounts(long[][][] counts)
    {
        var shots = _shots!.Value;
        double[] Frequencies(long[] point) => Array.ConvertAll(point, count => (double)count / shots);
        var measured = Times.Select((time, point) => Measured.Sum(
            _circuit.Offset,
            _circuit.Parts.Select((part, index) =>
                part.ReadoutAt(time).Measure(counts[index][point][0], counts[index][point][1], shots)))).ToArray();
        return new CircuitResult
        {
            Values = [.. measured.Select(point => point.Value)],
            StandardErrors = [.. measured.Select(point => point.StandardError)],
            Shots = shots,
            Seed = _seed,
            Magnitudes = Magnitudes(Array.ConvertAll(counts, curve => Array.ConvertAll(curve, Frequencies))),
        };
    }

    /// <summary>|⟨O_j⟩| = √(A p_j). A register with no circuit has nothing to measure, and gets zeros.</summary>
    private double[][][]? Magnitudes(double[][][] frequencies)
    {
        double[] Sizes(ShadowRegister register, int point)
        {
            var index = Array.FindLastIndex(_programs, program => ReferenceEquals(program.Register, register));
            return index < 0
                ? new double[register.Initial.Length]
                : [.. frequencies[index][point].Select(chance =>
                    register.StateNorm * Math.Sqrt(chance / _programs[index].SuccessProbability(Times[point])))];
        }

        return _circuit.Options.Magnitudes
            ? [.. _circuit.Registers.Select(register => Times.Select((_, point) => Sizes(register, point)).ToArray())]
            : null;
    }

    /// <summary>The plan meets the precision on paper. This holds the simulator to it too.</summary>
    private void RequirePrecision(double[] values)
    {
        var curves = _circuit.Parts.Select(part => part.Register.Values(Times, _control)).ToArray();
        var error = values.Select((value, point) => Math.Abs(value - _circuit.Offset - curves.Sum(curve => curve[point]))).Max();
        if (!(error <= _circuit.Options.Precision))
        {
            throw new LimitExceededException(Invariant(
                $"The circuit's values are off by {error:0.0e0}, more than the precision {_circuit.Options.Precision:0.#e0}: ") +
                "the QDK's simulator drops amplitudes of 1e-10 or less. Loosen circuit.precision.")
            { Key = "circuit.precision" };
        }
    }
}
