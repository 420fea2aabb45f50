using System.Text;
using System.Text.RegularExpressions;

namespace QuantumShadow.Paper;

/// <summary>Fills the gaps of page.md with the exhibits, and saves it with its images.</summary>
internal sealed partial class Page(string directory)
{
    private readonly StringBuilder _sections = new();
    private readonly StringBuilder _differences = new();

    public void Add(Exhibit exhibit, IEnumerable<string> files)
    {
        var figure = exhibit.Figure;
        var links = string.Join(",\n", files.Select(name => $"[{name}](../examples/paper/{name}.toml)"));
        _sections.Append($"\n## {figure.Title}\n\n{Wrapped(figure.Caption)}\n\nFiles: {links}.\n");
        if (figure.Panels.Count > 0)
        {
            _sections.Append($"\n![{figure.Title}]({AddImage(figure with { Name = $"paper-{figure.Name}" })})\n");
        }

        _sections.Append("\n| | Paper | QuantumShadow |\n|---|---|---|\n");
        foreach (var claim in exhibit.Claims)
        {
            _sections.Append($"| {claim.Subject} | {claim.Paper} | {claim.Here}{(claim.Agrees ? "" : ": **differs**")} |\n");
            if (!claim.Agrees)
            {
                var text = $"- **{claim.Subject}.** The paper: {claim.Paper}. Here: {claim.Here}. {claim.Remark}";
                _differences.Append(Wrapped(text.TrimEnd(), indent: "  ")).Append('\n');
            }
        }
    }

    /// <summary>Saves a figure, and returns its path from the page.</summary>
    public string AddImage(Figure figure)
    {
        var path = $"images/{figure.Name}.svg";
        AtomicFile.Write(Path.Combine(directory, path), FigureSvg.Render(figure));
        return path;
    }

    /// <summary>Returns the page's path.</summary>
    public string Save(string sizes)
    {
        using var template = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.md")!);
        var text = new StringBuilder(template.ReadToEnd())
            .Replace("{sizes}", Wrapped(sizes))
            .Replace("{differences}\n", _differences.ToString())
            .Replace("\n{exhibits}\n", _sections.ToString());
        var path = Path.Combine(directory, "paper.md");
        AtomicFile.Write(path, text.ToString());
        return path;
    }

    private static string Wrapped(string text, string indent = "") =>
        string.Join($"\n{indent}", Line().Matches(text.ReplaceLineEndings(" ")).Select(line => line.Groups[1].Value));

    [GeneratedRegex("(.{1,128})(?: |$)")]
    private static partial Regex Line();
}
