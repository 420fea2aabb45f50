using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// A program whose value without noise is 1, so that its value under noise is the factor by which noise shrinks the others.
/// It evolves and reads as they do, and prepares, with the same gates, a state that the evolution takes to the observable.
/// </summary>
/// <remarks>
/// Evolving for no time would skip the evolution's gates, and a hardware compiler may drop those of a very short time.
/// </remarks>
/// <param name="Points">The places of the times that it serves, whose programs all have its gates.</param>
/// <param name="Measured">The circuit for those times, with any gate added that only the calibration's state needs.</param>
/// <param name="Program">The calibration, which evolves to whichever of those times gives it the largest signal.</param>
internal sealed record Calibration(int[] Points, RegisterCircuit Measured, CircuitProgram Program)
{
    // A smaller overlap would cost more than four times the shots.
    private const double LeastOverlap = 0.5;

    // Closer than this to the shadow state, the calibration would be the measurement itself, and say nothing new.
    private const double MostLikeness = 0.99;

    /// <summary>One calibration for each set of times with the same gates. A spectral curve has two: 0, and the rest.</summary>
    public static Calibration[] Plan(RegisterCircuit circuit, IReadOnlyList<double> times, RunControl control) =>
    [
        .. Enumerable.Range(0, times.Count)
            .GroupBy(point => circuit.CostAt(times[point]).Instructions)
            .Select(points => Plan(circuit, [.. points], times, control)),
    ];

    public static Calibration? Serving(Calibration[] calibrations, int point) =>
        Array.Find(calibrations, calibration => calibration.Points.Contains(point));

    private static Calibration Plan(RegisterCircuit circuit, int[] points, IReadOnlyList<double> times, RunControl control)
    {
        Start[] ideals =
            [.. points.Select(point => new Start(times[point], RewoundObservable(circuit, times[point], control), 1))];
        var cut = ideals.Select(ideal => WithinSupport(ideal, circuit.Register.Initial)).OfType<Start>();
        var start = cut.MaxBy(candidate => candidate.Overlap) ?? ideals[^1];

        var preparation = circuit.PreparationOf(start.State);
        var measured = circuit.Preparing(circuit.Preparation.WithGatesOf(preparation), circuit.Scale);
        var known = circuit.Preparing(preparation.WithGatesOf(circuit.Preparation), scale: 1 / start.Overlap);
        return new Calibration(points, measured, new CircuitProgram(known, start.Time));
    }

    /// <summary>The state that the circuit takes to c, or to c ⊗ c.</summary>
    private static double[] RewoundObservable(RegisterCircuit circuit, double time, RunControl control)
    {
        var rewound = circuit.Evolution.Rewind(circuit.Register.Coordinates, time, control);
        return circuit.Register.Copies == 1 ? rewound : [.. rewound.SelectMany(row => rewound.Select(column => row * column))];
    }

    /// <summary>The part that is zero wherever the shadow state is, and so takes no more gates; null if unfit.</summary>
    private static Start? WithinSupport(Start ideal, double[] shadowState)
    {
        double[] part = [.. ideal.State.Zip(shadowState, (amplitude, held) => held == 0 ? 0 : amplitude)];
        var length = VectorBlocks.Norm(part);
        var overlap = length / VectorBlocks.Norm(ideal.State);
        var likeness = Math.Abs(VectorBlocks.Dot(part, shadowState)) / (length * VectorBlocks.Norm(shadowState));
        return overlap >= LeastOverlap && likeness < MostLikeness ? new Start(ideal.Time, part, overlap) : null;
    }

    /// <summary>A state to prepare, and its overlap with the observable once it has evolved for the time.</summary>
    private sealed record Start(double Time, double[] State, double Overlap);
}
