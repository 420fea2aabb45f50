namespace QuantumShadow.Classical;

/// <summary>A text being read, which turns an offset into a line and a column when there is a fault to report.</summary>
/// <param name="text">The text as given. Its typographic characters are replaced one for one, so offsets hold.</param>
/// <param name="path">The file or dataset that it came from.</param>
internal sealed class SourceText(string text, string? path = null)
{
    // The characters quoted on each side of a fault: a whole operator may stand on one line.
    private const int Context = 40;

    public string Text { get; } = TextFile.Plain(text);

    public string? Path => path;

    public ReadOnlySpan<char> this[Extent extent] => Text.AsSpan(extent.Start, extent.Length);

    /// <summary>Users' text made fit for a message: short, and free of control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > 2 * Context ? $"'{Printable(text[..(2 * Context)])}…'" : $"'{Printable(text)}'";

    public static string Printable(ReadOnlySpan<char> text) =>
        string.Concat(text.ToArray().Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>The line that starts at an offset, without its line break.</summary>
    public Extent LineFrom(int start) =>
        new(start, Text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and var length ? start + length : Text.Length);

    /// <summary>Whether a comment opens a text: #, //, or a Markdown fence. A spreadsheet's #N/A is a value gone wrong.</summary>
    public static bool IsComment(ReadOnlySpan<char> text) => text switch
    {
        ['#', 'N', '/', 'A', ..] => false,
        ['#', >= 'A' and <= 'Z', >= 'A' and <= 'Z', ..] => !IsSpreadsheetError(text),
        _ => text is ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..],
    };

    /// <summary>A stretch of one line up to its comment, if it has one.</summary>
    public Extent WithoutComment(Extent line)
    {
        var end = line.Start;
        while (end < line.End && !(Text[end] is '#' or '/' or '`' && IsComment(this[line with { Start = end }])))
        {
            end++;
        }

        return line with { End = end };
    }

    public Extent Trim(Extent extent)
    {
        var rest = this[extent].TrimStart();
        var start = extent.End - rest.Length;
        return new Extent(start, start + rest.TrimEnd().Length);
    }

    public string Place(int offset)
    {
        var (line, column) = Locate(offset);
        return path is null ? $"Line {line}, column {column}" : $"{path}, line {line}, column {column}";
    }

    public MalformedTextException Fault(int offset, string reason, string? key = null)
    {
        var (line, column) = Locate(offset);
        var before = Math.Min(column - 1, Context);
        var quoted = Printable(this[new Extent(offset - before, Math.Min(LineFrom(offset).End, offset + Context))]);
        var pointer = string.IsNullOrWhiteSpace(quoted) ? "" : $"\n    {quoted}\n    {new string(' ', before)}^";
        return new MalformedTextException($"{Place(offset)}: {reason}{pointer}", reason)
        {
            Path = path,
            Line = line,
            Column = column,
            Offset = offset,
            Key = key,
        };
    }

    // #DIV/0!, #VALUE!, #NAME? and their translations.
    private static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text[..Math.Min(text.Length, "#VALUE!".Length + 1)].ContainsAny('!', '?');

    private (int Line, int Column) Locate(int offset)
    {
        var before = Text.AsSpan(0, offset);
        return (before.Count('\n') + 1, offset - before.LastIndexOf('\n'));
    }
}

/// <summary>A stretch of a <see cref="SourceText"/>, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public int Length => End - Start;
}
