namespace QuantumShadow.Classical.Tests;

public class TranslatesTests
{
    [Theory]
    [InlineData(false, "0", "00000000", "abbbbbbc")]
    [InlineData(true, "0", "00000000", "aaaaaaaa")]
    [InlineData(true, "0", "01010101", "abababab")]
    [InlineData(true, "1e-15 Z3", "00000000", "aaabaaaa")]
    [InlineData(true, "X1 Y2 + Y5 X6", "00000000", "abcaadea")]
    public void Sites_are_of_one_kind_just_if_their_terms_and_states_match(bool periodic, string added, string letters, string kinds)
    {
        var translates = Of(Models.Mfim(Lattice.Chain(8, periodic), hz: 0.3) + PauliSum.Parse(added), letters);

        Assert.Equal(kinds, Named(Enumerable.Range(0, 8).Select(translates.Kind)));
    }

    [Fact]
    public void Surroundings_differ_wherever_a_region_meets_an_impurity()
    {
        var translates = Of(Models.Mfim(Lattice.Chain(8, periodic: true), hz: 0.3), "00000100");

        Assert.Equal("abaaaacd", Named(Enumerable.Range(-3, 8).Select(shift => translates.Surroundings([7, 1, 2], shift))));
    }

    private static Translates Of(PauliSum hamiltonian, string letters)
    {
        var terms = new TermIndex(hamiltonian);
        return new Translates(terms.BySite, letters.Length, term => BitConverter.DoubleToInt64Bits(terms.Coefficient(term)), letters);
    }

    /// <summary>A letter for each distinct number, in the order of their arrival.</summary>
    private static string Named(IEnumerable<int> numbers)
    {
        var distinct = numbers.Distinct().ToList();
        return string.Concat(numbers.Select(number => (char)('a' + distinct.IndexOf(number))));
    }
}
