using System.Collections;
using System.Text;

namespace QuantumShadow.Host;

/// <summary>Plain aligned columns: numbers to the right, text to the left.</summary>
internal sealed class TextTable(params string[] headings) : IEnumerable<string[]>
{
    private readonly List<string[]> _rows = [];

    public void Add(params string[] cells) => _rows.Add(cells);

    public void Write(TextWriter writer)
    {
        var widths = Array.ConvertAll(headings, heading => heading.Length);
        var holdsText = new bool[headings.Length];
        foreach (var row in _rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], row[column].Length);
                holdsText[column] |= row[column] is [var first, ..] && char.IsLetter(first);
            }
        }

        var text = new StringBuilder();
        foreach (var row in (List<string[]>)[headings, .. _rows])
        {
            var line = new StringBuilder();
            for (var column = 0; column < row.Length; column++)
            {
                line.Append(holdsText[column] ? row[column].PadRight(widths[column]) : row[column].PadLeft(widths[column]));
                line.Append("  ");
            }

            text.AppendLine(line.ToString().TrimEnd());
        }

        writer.Write(text.ToString());
    }

    public IEnumerator<string[]> GetEnumerator() => _rows.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
