using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>The bit strings that the dynamics reach from a product state: few, if it has few magnons and they are conserved.</summary>
internal sealed class BitStrings : Subspace
{
    private const int MostInVector = 8000;
    private const int MostInMatrix = 70;

    private readonly List<ulong> _states;
    private readonly Dictionary<ulong, int> _indices;

    private BitStrings(List<ulong> states, string letters)
    {
        (_states, _indices) = (states, states.Index().ToDictionary(state => state.Item, state => state.Index));
        Start = [.. states.Select(bits => letters
            .Select((letter, site) => BitAction.Amplitude(letter, ((bits >> site) & 1) == 1)).Aggregate(Complex.Multiply))];
    }

    protected override Complex[] Start { get; }

    /// <summary>Null if there are too many.</summary>
    public static BitStrings? Of(Problem problem)
    {
        if (problem is not { Correlator: null, State: ProductState { Letters: { Length: <= 64 } letters } }
            || letters.Count(letter => letter is not ('0' or '1')) > 2)
        {
            return null;
        }

        List<ulong> states = [0];
        foreach (var (site, letter) in letters.Index().Where(site => site.Item != '0'))
        {
            states = [.. states.Select(bits => bits | (1UL << site)), .. letter == '1' ? [] : states];
        }

        var moves = problem.Drives.Select(drive => drive.Operator).Append(problem.Hamiltonian)
            .Concat(Jumps(problem).SelectMany(jump => new[] { jump, jump.Adjoint() * jump }))
            .SelectMany(ByFlips).ToList();
        var seen = states.ToHashSet();
        for (var next = 0; next < states.Count; next++)
        {
            states.AddRange(Images(moves, states[next]).Select(image => image.Bits).Where(seen.Add).ToList());
            if (states.Count > (problem.IsOpen ? MostInMatrix : MostInVector))
            {
                return null;
            }
        }

        return new(states, letters);
    }

    protected override Entry[] Matrix(PauliSum sum)
    {
        var moves = ByFlips(sum);
        return [.. _states.SelectMany((bits, column) => Images(moves, bits)
            .Where(image => _indices.ContainsKey(image.Bits))
            .Select(image => new Entry(_indices[image.Bits], column, image.Value)))];
    }

    // Terms that flip the same bits may cancel, as XX and YY do on two zeros.
    private static List<BitAction[]> ByFlips(PauliSum sum) => [.. sum.Terms
        .Select(term => (term.Coefficient, Action: BitAction.Of(term.Operator.Factors)))
        .GroupBy(term => term.Action.Flips, term => term.Action with { Phase = term.Coefficient * term.Action.Phase })
        .Select(group => group.ToArray())];

    private static IEnumerable<(ulong Bits, Complex Value)> Images(List<BitAction[]> moves, ulong bits)
    {
        foreach (var move in moves)
        {
            var value = Complex.Zero;
            foreach (var action in move)
            {
                value += action.On(bits);
            }

            if (Math.Abs(value.Real) + Math.Abs(value.Imaginary) > 1e-14)
            {
                yield return (bits ^ move[0].Flips, value);
            }
        }
    }
}
