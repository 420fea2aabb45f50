using System.Net;
using System.Text;

namespace QuantumShadow.Host;

/// <summary>A page that needs no other file and no network. Every string given to it is shown as text.</summary>
internal sealed class HtmlPage(string title, string subtitle)
{
    public const string FileName = "report.html";

    private readonly StringBuilder _body = new();

    /// <summary>Adds a row of headline figures, leaving out those without a value.</summary>
    public void AddFacts(params IEnumerable<(string Name, string? Value)> facts)
    {
        var tiles = facts.Where(fact => fact.Value is not null)
            .Select(fact => $"<div>{Element("dt", fact.Name)}{Element("dd", fact.Value)}</div>");
        Add($"<dl>{string.Concat(tiles)}</dl>");
    }

    public void AddNote(string text) => Add($"<p class=\"note\">{WebUtility.HtmlEncode(text)}</p>");

    /// <summary>Sets the figures in the page, and saves each as SVG in the folder.</summary>
    public void AddFigures(IEnumerable<Figure?> figures, string directory)
    {
        foreach (var figure in figures.OfType<Figure>())
        {
            var svg = FigureSvg.Render(figure);
            AtomicFile.Write(Path.Combine(directory, $"{figure.Name}.svg"), svg);
            Add($"{Element("h2", figure.Title)}\n<figure>\n{svg}{Element("figcaption", figure.Caption)}\n</figure>");
        }
    }

    public void AddListing(string heading, string text) => Add($"{Element("h2", heading)}\n{Element("pre", text)}");

    /// <summary>Adds a table of named values, leaving out those without one, and the table itself if none has.</summary>
    public void AddValues(string heading, params IEnumerable<(string Name, string? Value)> values)
    {
        var rows = values.Where(row => row.Value is not null).Select(row => Row([row.Name, row.Value])).ToList();
        if (rows.Count > 0)
        {
            Add($"<section>{Element("h2", heading)}\n<table>\n{string.Join('\n', rows)}\n</table></section>");
        }
    }

    public void AddTable(string heading, IEnumerable<string> columns, IEnumerable<IEnumerable<string?>> rows)
    {
        // A long key may break after its table's name.
        var headings = columns.Select(column => Element("th", column).Replace(".", ".<wbr>", StringComparison.Ordinal));
        var lines = rows.Select(Row).Prepend($"<tr>{string.Concat(headings)}</tr>");
        Add($"{Element("h2", heading)}\n<div class=\"table\"><table>\n{string.Join('\n', lines)}\n</table></div>");
    }

    public void Save(string directory) => AtomicFile.Write(Path.Combine(directory, FileName), Markup());

    private string Markup() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        {Element("title", title)}
        <style>
        {StyleSheet()}</style>
        </head>
        <body>
        <header>{Element("h1", title)}{Element("p", subtitle)}</header>
        {_body}<footer>Made by QuantumShadow. Each figure is also saved as SVG beside this page.</footer>
        </body>
        </html>

        """;

    private void Add(string markup) => _body.Append(markup).Append('\n');

    private static string Element(string tag, string? text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Row(IEnumerable<string?> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => Element("td", cell)))}</tr>";

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
