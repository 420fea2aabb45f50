using CsCheck;
using QuantumShadow.Classical;

namespace QuantumShadow.Testing;

/// <summary>Random inputs for property tests that see the same cases on every run.</summary>
internal static class Seeded
{
    /// <summary>Asserts a property on cases drawn from one fixed stream.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> property, int count = 100)
    {
        var stream = new PCG(1, 2026);
        for (var drawn = 0; drawn < count; drawn++)
        {
            var sample = cases.Generate(stream, null, out _);
            try
            {
                property(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {drawn} fails: {Check.Print(sample)}", failure);
            }
        }
    }

    public static Gen<PauliString> String(int sites) =>
        Gen.Enum<Pauli>().Array[sites].Select(letters => new PauliString([.. letters.Index()]));

    /// <summary>Hermitian operators, with odd numbers of Y among their strings.</summary>
    public static Gen<PauliSum> Hermitian(int sites, int terms) =>
        Gen.Select(Gen.Int[-1000, 1000], String(sites), (size, pauli) => new PauliTerm(size / 1000.0, pauli))
            .Array[terms].Select(drawn => new PauliSum(drawn));

    public static Gen<string> ProductLetters(int sites) => Gen.String[Gen.Char["01+-rl"], sites, sites];
}
