using System.Text;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The settings of a problem file, each with its line, before their meaning is checked. It is immutable.</summary>
internal sealed class ProblemDocument
{
    /// <summary>The <see cref="Name"/> of a problem that came from no file.</summary>
    public const string Piped = "standard input";

    /// <summary>The newest version of the problem file that this release reads.</summary>
    public const int Format = 1;

    // A table's heading is kept as an entry of its name alone, since an empty [circuit] means something.
    private readonly ProblemEntry[] _headings;
    private readonly ProblemEntry[] _entries;

    public ProblemDocument(string name, string directory, ProblemEntry[] headings, ProblemEntry[] entries)
    {
        Name = name;
        Directory = directory;
        _headings = headings;
        _entries = entries;
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>The folder that the paths in it start from.</summary>
    public string Directory { get; }

    public IReadOnlyList<ProblemEntry> Entries => _entries;

    /// <summary>What was passed over in reading the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether it was read from a whole result, and has not been changed since.</summary>
    public bool IsFromResult { get; init; }

    /// <summary>A warning that some keys may be the defaults of another problem.</summary>
    public string? Doubt { get; private set; }

    /// <summary>For the problem of a result: its files, as they were for that run.</summary>
    public IReadOnlyList<InputFile> EarlierFiles { get; init; } = [];

    /// <summary>The tables that are present, in the manual's order.</summary>
    public string[] Tables => Array.FindAll([ProblemKeys.Tables[0], .. Drives, .. ProblemKeys.Tables[1..]], HasTable);

    /// <summary>The table of each drive.</summary>
    public string[] Drives
    {
        get
        {
            var drives = new List<string>();
            while (DriveTables.Table(drives.Count) is var next && HasTable(next))
            {
                drives.Add(next);
            }

            return [.. drives];
        }
    }

    // A problem may have a drive's table for each of thousands of sites.
    private Dictionary<string, List<ProblemEntry>> ByTable => field ??= Grouped();

    /// <summary>The value of <c>table.key</c>, or null.</summary>
    public object? this[string key] => Find(key)?.Value;

    /// <summary>Reads a problem file, or the problem inside a result.json.</summary>
    public static ProblemDocument Load(string path, string? name = null, Func<ProblemDocument, ProblemDocument>? edit = null) =>
        Parse(TextFile.Read(path), name ?? path, Path.GetDirectoryName(Path.GetFullPath(path))!, edit);

    /// <summary>Reads TOML or JSON, and refuses the tables and keys that no problem has, unless an edit removes them.</summary>
    public static ProblemDocument Parse(
        string text, string name, string directory, Func<ProblemDocument, ProblemDocument>? edit = null)
    {
        var read = text.AsSpan().TrimStart() is ['{', ..] ? ProblemJson.Parse(text, name, directory) : TomlText.Read(text, name, directory);
        try
        {
            // First, since a newer file's new keys are not misspellings.
            read.RequireFormat();
            var given = read.AsGiven();
            var edited = edit?.Invoke(given) ?? given;
            var document = edited.WithKnownKeys();
            document.Doubt = StoredDefaults.Doubt(read, edited);
            return document;
        }
        catch (InvalidProblemException fault)
        {
            throw new InvalidProblemException(read.Explain(fault), fault);
        }
    }

    public ProblemEntry? Find(string key) => InTable(new ProblemEntry(key, "").Table).Find(entry => entry.Key == key);

    /// <summary>A table's entries in the file's order.</summary>
    public List<ProblemEntry> InTable(string table) => ByTable.GetValueOrDefault(table) ?? [];

    /// <summary>A table's entries in the manual's order, so that equal problems print alike. A sweep keeps its own order.</summary>
    public ProblemEntry[] EntriesOf(string table)
    {
        var entries = InTable(table).ToArray();
        if (ProblemKeys.Of(table) is { Length: > 0 } keys)
        {
            Array.Sort(entries, (a, b) => Array.IndexOf(keys, a.Name) - Array.IndexOf(keys, b.Name));
        }

        return entries;
    }

    public bool HasTable(string table) => ByTable.ContainsKey(table);

    /// <summary>The same with one setting overridden. Keys in the file that it contradicts give way.</summary>
    public ProblemDocument With(string key, object value)
    {
        key = DriveTables.Spelled(key, Drives.Length);
        var setting = new ProblemEntry(key, value is int whole ? (long)whole : value);
        var displaced = Overrides.Displaced(this, setting);
        var kept = Array.FindAll(_entries, entry =>
            entry.Key == key || entry.Line == 0 || entry.Table != setting.Table || Array.IndexOf(displaced, entry.Name) < 0);
        var place = Array.FindIndex(kept, entry => entry.Key == key);
        if (place >= 0)
        {
            kept[place] = setting;
        }

        return Holding(_headings, place >= 0 ? kept : [.. kept, setting]);
    }

    /// <summary>The same with a table, which is empty unless it was there already.</summary>
    public ProblemDocument WithTable(string table) => Holding([.. _headings, new ProblemEntry(table, "")], _entries);

    public ProblemDocument Without(string key) => Holding(_headings, Array.FindAll(_entries, entry => entry.Key != key));

    /// <summary>The same without a table: one drive, whose followers move up, or all the drives, or any other.</summary>
    public ProblemDocument WithoutTable(string table)
    {
        bool IsKept(string other) => other != table && ProblemKeys.KindOf(other) != table;
        ProblemEntry[] MovedUp(ProblemEntry[] kept) => Array.ConvertAll(kept, entry => DriveTables.After(table, entry));
        return Holding(
            MovedUp(Array.FindAll(_headings, heading => IsKept(heading.Key))),
            MovedUp(Array.FindAll(_entries, entry => IsKept(entry.Table))));
    }

    /// <summary>The full path of a file that the problem names.</summary>
    public string PathOf(string file)
    {
        var path = Path.Combine(Directory, file);
        return path.Contains('\0') ? path : Path.GetFullPath(Path.Exists(path) ? path : path.Replace('\\', '/'));
    }

    /// <summary>The problem as a file that stands alone: its paths are absolute.</summary>
    public string ToToml() => $"format = {Format}\n{string.Concat(Array.ConvertAll(Tables, table => $"\n{ToToml(table)}"))}";

    public string ToToml(string table)
    {
        var text = new StringBuilder(ProblemKeys.Heading(table)).Append('\n');
        foreach (var entry in EntriesOf(table))
        {
            var value = ProblemKeys.HoldsPath(entry.Key) ? Rooted(entry.Value) : entry.Value;
            text.Append(ProblemValue.Key(entry.Name)).Append(" = ").Append(ProblemValue.Toml(value)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A failure's message, led by the place of the key that it blames.</summary>
    public string Explain(ShadowException failure) => failure.Key is null ? failure.Message : $"{Place(failure.Key)}: {failure.Message}";

    private Dictionary<string, List<ProblemEntry>> Grouped()
    {
        var tables = new Dictionary<string, List<ProblemEntry>>();
        foreach (var heading in _headings)
        {
            tables.TryAdd(heading.Key, []);
        }

        foreach (var entry in _entries)
        {
            tables.TryAdd(entry.Table, []);
            tables[entry.Table].Add(entry);
        }

        return tables;
    }

    private object Rooted(object value) => value switch
    {
        string file => PathOf(file),
        object[] files and not ProblemEntry[] => Array.ConvertAll(files, Rooted),
        _ => value,
    };

    private string Place(string key)
    {
        var table = new ProblemEntry(key, "").Table is { Length: > 0 } own ? own : key;
        var members = Array.FindAll(_entries, entry => entry.Table == table);
        var blamed = Find(key)
            ?? (key == table ? Array.Find(members, entry => entry.Name is "terms" or "file" or "name" or "initial") : null)
            ?? Array.Find(_headings, heading => heading.Key == table);
        return blamed switch
        {
            { Line: > 0 } => $"{Name}, line {blamed.Line}",
            { Line: 0, Table.Length: > 0 } => $"{Name}, with {blamed.Key} overridden",
            _ => Name,
        };
    }

    private ProblemDocument Holding(ProblemEntry[] headings, ProblemEntry[] entries) =>
        new(Name, Directory, headings, entries) { Warnings = Warnings, Doubt = Doubt, EarlierFiles = EarlierFiles };

    private void RequireFormat()
    {
        if (this["format"] is { } format && ProblemValue.Number(format) is not Format and var version)
        {
            throw new InvalidProblemException(version > Format
                ? $"This problem file has format {ProblemValue.Plain(format)}, and this qshadow reads format {Format}. Update qshadow."
                : $"format must be {Format}, or be left out.")
            { Key = "format" };
        }
    }

    private ProblemDocument WithKnownKeys()
    {
        foreach (var heading in _headings)
        {
            ProblemKeys.RequireTable(heading.Key);
        }

        var settings = Array.FindAll(_entries, entry => entry.Key != "format");
        foreach (var entry in settings)
        {
            ProblemKeys.Require(entry.Key);
        }

        return Holding(_headings, settings);
    }
}
