using System.Text.Json;

namespace QuantumShadow.Host.Tests;

/// <summary>The files that a release stored, and ways to hold today's JSON to them. See README.md.</summary>
internal static class Release
{
    public const string First = "0.1";
    public const string Second = "0.2";

    /// <summary>Copies a release's files into the tool's folder, as if they had been written there.</summary>
    public static void Restore(this Tool tool, string release)
    {
        var source = Path.Combine(AppContext.BaseDirectory, "Releases", release);
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(path).Replace("@FOLDER@", tool.Directory.Replace('\\', '/'), StringComparison.Ordinal);
            tool.Write(Path.GetRelativePath(source, path), text);
        }
    }

    public static JsonElement ReadJson(this Tool tool, string name) => JsonElement.Parse(tool.Read(name));

    public static double[] Numbers(this JsonElement json, string key) =>
        [.. json.GetProperty(key).EnumerateArray().Select(number => number.GetDouble())];

    /// <summary>Every key and item of a JSON value by its path, as in "/basis/qubits" or "/shadow/2".</summary>
    public static Dictionary<string, JsonElement> Entries(this JsonElement json) => Walk("", json).ToDictionary();

    /// <summary>Asserts that each stored value is still under its old key. New keys and a later format are allowed.</summary>
    public static void AssertKept(JsonElement stored, JsonElement today, double within, Func<string, bool>? counts = null)
    {
        var entries = today.Entries();
        foreach (var (path, old) in stored.Entries().Where(entry => entry.Key != "/format" && counts?.Invoke(entry.Key) != false))
        {
            Assert.True(entries.TryGetValue(path, out var value), $"{path} is gone.");
            var isKept = old.ValueKind == value.ValueKind && old.ValueKind switch
            {
                JsonValueKind.Number => Math.Abs(old.GetDouble() - value.GetDouble()) <= within,
                JsonValueKind.String => old.GetString() == value.GetString(),
                JsonValueKind.Array => old.GetArrayLength() == value.GetArrayLength(),
                _ => true,
            };
            Assert.True(isKept, $"{path} was {old}, and is {value}.");
        }
    }

    private static IEnumerable<(string, JsonElement)> Walk(string path, JsonElement json)
    {
        var inside = json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject().SelectMany(member => Walk($"{path}/{member.Name}", member.Value)),
            JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => Walk($"{path}/{index}", item)),
            _ => [],
        };
        return inside.Prepend((path, json));
    }
}
