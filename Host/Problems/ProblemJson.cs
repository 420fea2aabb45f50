using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A problem as the <c>problem</c> and <c>defaults</c> of a result.</summary>
internal static class ProblemJson
{
    public static void Write(Utf8JsonWriter json, ProblemDocument document)
    {
        json.WriteStartObject("problem");
        foreach (var table in document.Tables)
        {
            if (!DriveTables.Has(table))
            {
                WriteTable(table);
            }
            else if (table == DriveTables.Table(0))
            {
                json.WriteObjects(DriveTables.Name, Array.ConvertAll(document.Drives, document.EntriesOf), WriteEntries);
            }
        }

        json.WriteEndObject();
        WriteTable(StoredDefaults.Table);

        void WriteTable(string table) =>
            json.WriteObject(table, document.HasTable(table) ? document.EntriesOf(table) : null, WriteEntries);

        void WriteEntries(ProblemEntry[] entries) =>
            Array.ForEach(entries, entry => json.WriteRaw(entry.Name, Text(entry.Value)));
    }

    /// <summary>Reads a whole result, or its problem alone.</summary>
    public static ProblemDocument Parse(string text, string name, string directory)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            JsonFormat.RequireReadable(json.RootElement, name);
            return Read(json.RootElement, name, directory);
        }
        catch (JsonException fault)
        {
            throw new InvalidProblemException(
                $"{name}, line {fault.LineNumber + 1 ?? 1}: This is not a valid result. Give a problem file (TOML), "
                + "or a whole result.json.",
                fault);
        }
    }

    public static ProblemDocument Read(JsonElement root, string name, string directory)
    {
        const int Line = ProblemEntry.UnknownLine;
        List<ProblemEntry> headings = [], entries = [];
        var isResult = root.TryGetProperty("problem", out var problem);
        var tables = isResult
            ? Members(problem).Concat(Members(root).Where(member => member.Name == StoredDefaults.Table))
            : Members(root);
        foreach (var table in tables)
        {
            if (table.Value.ValueKind == JsonValueKind.Object)
            {
                headings.Add(new ProblemEntry(table.Name, "", Line));
                entries.AddRange(Members(table.Value).Select(key => new ProblemEntry($"{table.Name}.{key.Name}", Value(key.Value), Line)));
            }
            else
            {
                entries.Add(new ProblemEntry(table.Name, Value(table.Value), Line));
            }
        }

        var numbered = DriveTables.Numbered([.. headings], [.. entries]);
        return new ProblemDocument(name, directory, numbered.Headings, numbered.Entries)
        {
            IsFromResult = isResult,
            EarlierFiles = isResult ? FilesOf(root) : [],
        };
    }

    private static InputFile[] FilesOf(JsonElement result)
    {
        static string Text(JsonElement file, string key) =>
            Members(file).FirstOrDefault(member => member.Name == key).Value.ToString();

        return result.TryGetProperty("files", out var files) && files.ValueKind == JsonValueKind.Array
            ? [.. files.EnumerateArray().Select(file =>
                new InputFile(Text(file, "key"), Text(file, "path"), Text(file, "sha256")))]
            : [];
    }

    private static IEnumerable<JsonProperty> Members(JsonElement table) => table.ValueKind == JsonValueKind.Object
        ? table.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null)
        : throw new JsonException("A problem is an object.");

    private static object Value(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.TryGetInt64(out var whole) ? (object)whole : value.GetDouble(),
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        JsonValueKind.Array => value.EnumerateArray().Select(Value).ToArray(),
        JsonValueKind.Object =>
            Members(value).Select(key => new ProblemEntry(key.Name, Value(key.Value), ProblemEntry.UnknownLine)).ToArray(),
        _ => value.ToString(),
    };

    private static string Text(object value) => value switch
    {
        string text => Literal.Quote(text),
        IReadOnlyList<ProblemEntry> table => $"{{{string.Join(", ", table.Select(entry => $"{Text(entry.Key)}: {Text(entry.Value)}"))}}}",
        IReadOnlyList<object> list => $"[{string.Join(", ", list.Select(Text))}]",
        _ => ProblemValue.Toml(value),
    };
}
