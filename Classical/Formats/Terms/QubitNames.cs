using System.Text;

namespace QuantumShadow.Classical;

/// <summary>The order of qubits that have names or grid coordinates in place of numbers.</summary>
internal static class QubitNames
{
    private const int MostShown = 8;
    private const int PaddedDigits = 20;

    /// <summary>Cirq's order, in which numbers compare by value: q2 comes before q10, and (0, 9) before (1, 0).</summary>
    public static IReadOnlyList<string> Sorted(IEnumerable<string> names) => [.. names.OrderBy(SortKey, StringComparer.Ordinal)];

    public static string Describe(IReadOnlyList<string> names) => "The named qubits become sites 0, 1, … in this order: " +
        string.Join(", ", names.Take(MostShown).Select(name => SourceText.Quote(name))) + (names.Count > MostShown ? ", …" : ".");

    private static string SortKey(string name)
    {
        var key = new StringBuilder();
        for (var at = 0; at < name.Length;)
        {
            var digits = NumberText.SkipDigits(name, at) - at;
            key.Append('0', digits > 0 ? Math.Max(0, PaddedDigits - digits) : 0).Append(name, at, Math.Max(1, digits));
            at += Math.Max(1, digits);
        }

        return key.ToString();
    }
}
