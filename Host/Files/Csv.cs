using System.Globalization;

namespace QuantumShadow.Host;

/// <summary>Comma-separated rows that a spreadsheet reads as data, never as formulas.</summary>
internal static class Csv
{
    /// <summary>Numbers keep every digit; null and numbers that are not finite leave the cell empty.</summary>
    public static void WriteRow(TextWriter writer, params IEnumerable<object?> cells)
    {
        writer.Write(string.Join(',', cells.Select(Cell)));
        writer.Write('\n');
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number when !double.IsFinite(number) => "",
        bool flag => flag ? "true" : "false",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => Text(value.ToString() ?? ""),
    };

    private static string Text(string text)
    {
        var inert = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return inert.Any(letter => letter is ',' or ';' or '"' or < ' ')
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : inert;
    }
}
