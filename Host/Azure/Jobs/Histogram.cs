using System.Text.Json;

namespace QuantumShadow.Host;

/// <summary>What a job's shots came to.</summary>
/// <param name="Counts">The usable shots by outcome, whose first letter is the first result that the program returns.</param>
/// <param name="Failed">Shots that ended in an error.</param>
/// <param name="Lost">Shots in which a qubit was lost.</param>
internal sealed record Histogram(IReadOnlyDictionary<string, long> Counts, long Failed, long Lost)
{
    private const char LostQubit = '-';

    private static readonly char[] Punctuation = ['[', ']', '(', ')', ',', ' ', '"', '\''];

    public long Usable() => Counts.Values.Sum();

    /// <summary>Reads either of the service's result formats.</summary>
    /// <param name="output">The output blob.</param>
    /// <param name="width">How many results the program returns.</param>
    /// <param name="shots">The job's shots, which the older format leaves out.</param>
    /// <exception cref="FormatException">The blob is not the output of such a program.</exception>
    public static Histogram Read(ReadOnlySpan<byte> output, int width, long shots)
    {
        var root = LooseJson.Parse(output);
        var entries = root.Member("Results").Items() is [var result] ? ReadCounts(result)
            : root.Member("Histogram").ValueKind == JsonValueKind.Array ? ReadProbabilities(root.Member("Histogram").Items(), shots)
            : throw new FormatException("it is in neither of Azure Quantum's result formats");

        var counts = new SortedDictionary<string, long>(StringComparer.Ordinal);
        long failed = 0, lost = 0;
        foreach (var (outcome, count) in entries)
        {
            string? bits = Bits(outcome);
            if (bits is null)
            {
                failed += count;
            }
            else if (bits.Contains(LostQubit))
            {
                lost += count;
            }
            else if (bits.Length == width)
            {
                counts[bits] = counts.GetValueOrDefault(bits) + count;
            }
            else
            {
                throw new FormatException($"an outcome has {bits.Length} results, and the program returns {width}");
            }
        }

        return new Histogram(counts, failed, lost);
    }

    private static (JsonElement Outcome, long Count)[] ReadCounts(JsonElement result)
    {
        static (JsonElement, long Count) ReadBar(JsonElement bar) => (
            bar.Member("Outcome") is { ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } outcome
                ? outcome
                : bar.Member("Display"),
            bar.Member("Count").Number() is >= 0 and < int.MaxValue and var count
                ? (long)Math.Round(count)
                : throw new FormatException("an outcome has no count"));

        var bars = Array.ConvertAll(result.Member("Histogram").Items(), ReadBar);
        var shots = result.Member("Shots").Items();
        return shots.Length > bars.Sum(bar => bar.Count) ? Array.ConvertAll(shots, shot => (shot, 1L)) : bars;
    }

    // Rounding the running total, not each bar, keeps the number of shots.
    private static (JsonElement Outcome, long Count)[] ReadProbabilities(JsonElement[] alternating, long shots)
    {
        var bars = new List<(JsonElement, long)>();
        double total = 0;
        foreach (var pair in alternating.Chunk(2))
        {
            if (pair is not [var label, var value] || value.Number() is not (>= 0 and <= 1.001 and var probability))
            {
                throw new FormatException("its histogram does not alternate outcomes and probabilities");
            }

            bars.Add((label, (long)(Math.Round((total + probability) * shots) - Math.Round(total * shots))));
            total += probability;
        }

        return [.. bars];
    }

    /// <summary>The outcome's results from left to right; null for a failed shot.</summary>
    private static string? Bits(JsonElement outcome) => outcome.ValueKind switch
    {
        JsonValueKind.Object when outcome.TryGetProperty("Error", out _) => null,
        JsonValueKind.Object => Join(Enumerable.Range(1, outcome.GetPropertyCount()).Select(item => outcome.Member($"Item{item}"))),
        JsonValueKind.Array => Join(outcome.EnumerateArray()),
        JsonValueKind.String when outcome.GetString()!.StartsWith("Error", StringComparison.OrdinalIgnoreCase) => null,
        _ => string.Concat(outcome.ToString().Split(Punctuation, StringSplitOptions.RemoveEmptyEntries).Select(Letters)),
    };

    private static string? Join(IEnumerable<JsonElement> parts)
    {
        string?[] bits = [.. parts.Select(Bits)];
        return bits.Contains(null) ? null : string.Concat(bits);
    }

    // The programs return results alone, so a 2 is a lost qubit and never an integer.
    private static string Letters(string word) => word.ToUpperInvariant() switch
    {
        "ZERO" or "FALSE" => "0",
        "ONE" or "TRUE" => "1",
        "LOSS" => $"{LostQubit}",
        _ when word.All(letter => letter is '0' or '1' or '2' or LostQubit) => word.Replace('2', LostQubit),
        _ => throw new FormatException("an outcome holds something other than measurement results"),
    };
}
