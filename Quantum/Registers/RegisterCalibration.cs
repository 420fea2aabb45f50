using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// A register's calibration evolves and reads as its programs do, and prepares, with the same gates, a state that the evolution
/// takes to the observable. It evolves to whichever of their times gives it the largest signal.
/// </summary>
/// <remarks>
/// Evolving for no time would skip the evolution's gates, and a hardware compiler may drop those of a very short time.
/// </remarks>
internal static class RegisterCalibration
{
    // A smaller overlap would cost more than four times the shots.
    private const double LeastOverlap = 0.5;

    // Closer than this to the shadow state, the calibration would be the measurement itself, and say nothing new.
    private const double MostLikeness = 0.99;

    public static Calibration Plan(RegisterCircuit circuit, int[] points, IReadOnlyList<double> times, RunControl control)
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
