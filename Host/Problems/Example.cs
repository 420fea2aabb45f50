using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A problem file from the examples folder, which the tool carries inside it.</summary>
internal sealed record Example(string Name, string Text)
{
    private const string Prefix = "examples/";
    private const string Suffix = ".toml";

    /// <summary>The comment on the file's first line.</summary>
    public string Description => Text.Split('\n')[0].TrimStart('#').Trim();

    public static IReadOnlyList<Example> All() =>
    [
        .. typeof(Example).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(Read)
            .OrderBy(example => example.Name, StringComparer.Ordinal),
    ];

    public static Example Named(string name)
    {
        var all = All();
        var stem = name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
        return all.FirstOrDefault(example => example.Name.Equals(stem, StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidProblemException(
                $"There is no example '{name}'. {Spelling.Offer(stem, [.. all.Select(example => example.Name)], "The examples are")}");
    }

    private static Example Read(string resource)
    {
        using var reader = new StreamReader(typeof(Example).Assembly.GetManifestResourceStream(resource)!);
        return new Example(resource[Prefix.Length..^Suffix.Length], reader.ReadToEnd());
    }
}
