using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>A state vector under pulses whose terms commute, so that each term is one rotation.</summary>
internal static class GateVector
{
    /// <summary>Null unless the problem is such a circuit on a product state.</summary>
    public static double[][][]? Curves(Problem problem)
    {
        if (problem is not { IsOpen: false, Correlator: null, Drives.Count: > 0, State: ProductState { Sites: <= 20 } start }
            || !problem.Drives.All(drive => drive.Waveform is PulseWave))
        {
            return null;
        }

        var state = start.Letters.Aggregate((Complex[])[1], (lower, letter) =>
            [.. lower.Select(value => value * BitAction.Amplitude(letter, false)),
                .. lower.Select(value => value * BitAction.Amplitude(letter, true))]);
        var curves = problem.Observables.Select(_ => new[] { new double[problem.Times.Count] }).ToArray();
        foreach (var (point, time) in problem.Times.Index())
        {
            foreach (var span in problem.Dynamics!.Stretches(point == 0 ? 0 : problem.Times[point - 1], time))
            {
                var middle = (span.From + span.To) / 2;
                var terms = problem.Drives.Aggregate(problem.Hamiltonian, (sum, drive) => sum + (drive.At(middle) * drive.Operator)).Terms;
                if (!terms.All(term => terms.All(other => term.Operator.CommutesWith(other.Operator))))
                {
                    return null;
                }

                foreach (var (coefficient, pauli) in terms)
                {
                    Rotate(state, BitAction.Of(pauli.Factors), coefficient.Real * (span.To - span.From));
                }
            }

            foreach (var (curve, observable) in curves.Zip(problem.Observables))
            {
                curve[0][point] = observable.Terms.Sum(term => term.Coefficient.Real * Mean(state, BitAction.Of(term.Operator.Factors)));
            }
        }

        return curves;
    }

    // exp(-i angle P) = cos - i sin P, on each pair of amplitudes that P joins.
    private static void Rotate(Complex[] state, BitAction pauli, double angle)
    {
        var (cos, turn) = (Math.Cos(angle), pauli with { Phase = pauli.Phase * new Complex(0, -Math.Sin(angle)) });
        for (var bits = 0UL; bits < (ulong)state.Length; bits++)
        {
            var other = bits ^ pauli.Flips;
            if (bits <= other)
            {
                var (own, others) = (state[bits], state[other]);
                (state[bits], state[other]) = ((cos * own) + (turn.On(other) * others), (cos * others) + (turn.On(bits) * own));
            }
        }
    }

    private static double Mean(Complex[] state, BitAction pauli) =>
        state.Select((value, bits) => (Complex.Conjugate(state[(ulong)bits ^ pauli.Flips]) * pauli.On((ulong)bits) * value).Real).Sum();
}
