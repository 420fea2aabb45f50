using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>What a Pauli string does to a string of up to 64 bits, site 0 being the lowest.</summary>
internal readonly record struct BitAction(ulong Flips, ulong Signs, Complex Phase)
{
    public static BitAction Of(IEnumerable<(int Site, Pauli Letter)> factors) => factors.Aggregate(
        new BitAction(0, 0, 1),
        (action, factor) => new(
            action.Flips | (factor.Letter == Pauli.Z ? 0 : 1UL << factor.Site),
            action.Signs | (factor.Letter == Pauli.X ? 0 : 1UL << factor.Site),
            action.Phase * (factor.Letter == Pauli.Y ? Complex.ImaginaryOne : 1)));

    /// <summary>The amplitude of a bit in the state that a letter of a product state names.</summary>
    public static Complex Amplitude(char letter, bool bit) => letter switch
    {
        '0' or '1' => bit == (letter == '1') ? 1 : 0,
        _ when !bit => Math.Sqrt(0.5),
        _ => Math.Sqrt(0.5) * letter switch { '+' => 1, '-' => -1, 'r' => Complex.ImaginaryOne, _ => -Complex.ImaginaryOne },
    };

    /// <summary>⟨bits XOR Flips| P |bits⟩.</summary>
    public Complex On(ulong bits) => BitOperations.PopCount(bits & Signs) % 2 == 0 ? Phase : -Phase;
}
