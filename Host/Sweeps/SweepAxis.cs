namespace QuantumShadow.Host;

/// <summary>One direction of a sweep. Each choice sets one key, or, in a list of cases, several.</summary>
internal sealed record SweepAxis(string Name, IReadOnlyList<ProblemEntry[]> Choices);

/// <summary>One run of a sweep.</summary>
/// <param name="Index">Its number, from 0. The last axis changes fastest.</param>
/// <param name="Choices">The place of its choice on each axis.</param>
/// <param name="Settings">What those choices set.</param>
internal sealed record SweepPoint(int Index, int[] Choices, ProblemEntry[] Settings)
{
    public object? this[string key] => Array.Find(Settings, setting => setting.Key == key)?.Value;

    /// <summary>A setting's value as one line of a table.</summary>
    public static string Show(object? value)
    {
        var text = ProblemValue.Plain(value ?? "-").ReplaceLineEndings(" ");
        return text.Length <= 60 ? text : text[..59] + "…";
    }

    /// <summary>Settings without their names, such as <c>0.3, 0.3^2</c>.</summary>
    public static string Values(IEnumerable<ProblemEntry> settings) =>
        string.Join(", ", settings.Select(setting => Show(setting.Value)));

    /// <summary>Settings in few words, such as <c>hz = 0.3, threshold = 0.3^2</c>.</summary>
    public static string Describe(IEnumerable<ProblemEntry> settings) =>
        string.Join(", ", settings.Select(setting => $"{setting.Name} = {Show(setting.Value)}"));
}
