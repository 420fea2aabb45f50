using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>What [spectrum] asks for.</summary>
internal static class SpectrumTable
{
    private const string SomeFrequencies = "the first and last frequency and their number, as in [0.0, 4.0, 81]";
    private const string SomeWaveVectors = "a list of wave numbers, as in [1.0, 3.14], or of vectors, as in [[3.14, 0], [3.14, 3.14]]";

    public static SpectrumOptions? Read(TableReader table)
    {
        if (!table.IsPresent)
        {
            return null;
        }

        _ = table.Peek("omega") ?? throw table.Missing("omega", "[0.0, 4.0, 81], for 81 frequencies from 0 to 4");
        return table.Numbers("omega") is [var from, var to, var count] && double.IsInteger(count)
            ? new(from, to, (int)count) { Broadening = table.Number("broadening"), WaveVectors = ReadWaveVectors(table) }
            : throw table.Wrong("omega", SomeFrequencies);
    }

    private static double[][] ReadWaveVectors(TableReader table)
    {
        if (table.Peek("q") is not { } value)
        {
            return [];
        }

        double Component(object item) => ProblemValue.Number(item) ?? throw table.Wrong("q", SomeWaveVectors);
        var list = table.Default("q", value as object[] ?? [value]);
        return list.Length > 0
            ? Array.ConvertAll(list, q => Array.ConvertAll(q as object[] ?? [q], Component))
            : throw table.Wrong("q", SomeWaveVectors);
    }
}
