namespace QuantumShadow.Host;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A sentence with the nearest known word or, if none is near, with all of them after <paramref name="lead"/>.</summary>
    public static string Offer(string word, IReadOnlyList<string> known, string lead) =>
        Nearest(word, known) is { } nearest ? $"Did you mean '{nearest}'?" : $"{lead} {string.Join(", ", known)}.";

    public static string? Nearest(string word, IReadOnlyList<string> known)
    {
        var typed = word.ToLowerInvariant();
        var slips = (typed.TrimStart('-').Length + 1) / 3;
        return known.Where(each => Math.Abs(each.Length - typed.Length) <= slips && Distance(typed, each) <= slips)
            .MinBy(each => Distance(typed, each))
            ?? (typed.TrimStart('-').Length < 3 ? null : known.FirstOrDefault(each => each.StartsWith(typed, StringComparison.Ordinal)));
    }

    // Insertions, deletions, substitutions and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
