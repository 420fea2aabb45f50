using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>Draws a figure as SVG that stands alone, on its own white ground, and can also be set inside a page.</summary>
internal static partial class FigureSvg
{
    private const int PanelWidth = 520;
    private const int PanelHeight = 380;

    public static string Render(Figure figure)
    {
        var columns = Math.Min(figure.Columns, figure.Panels.Count);
        var rows = (figure.Panels.Count + columns - 1) / columns;
        var panelWidth = figure.Panels.Count == 1 ? PanelWidth * 5 / 4 : PanelWidth;
        var (width, height) = (columns * panelWidth, rows * PanelHeight);

        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, width, height);
        foreach (var (place, panel) in figure.Panels.Index())
        {
            var (row, column) = Math.DivRem(place, columns);
            Draw(panel, canvas, new OxyRect(column * panelWidth, row * PanelHeight, panelWidth, PanelHeight));
        }

        canvas.Complete();
        canvas.Flush();
        stream.Position = 0;

        var svg = XElement.Load(stream);
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", SvgCanvas.Literal(figure.Title)));
        Shorten(svg);
        NameClips(svg, figure.Name);
        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static void Draw(Chart panel, SvgCanvas canvas, OxyRect area)
    {
        var model = ChartModel.Of(panel);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, area);

        // OxyPlot would draw its stack trace in place of the chart.
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The chart of {panel.Y.Label} could not be drawn.", failure);
        }
    }

    // OxyPlot repeats every style on every element, and gives lengths to four decimals.
    private static void Shorten(XElement svg)
    {
        svg.Descendants().Attributes("dominant-baseline").Remove();
        foreach (var name in (string[])["font-family", "font-size", "font-weight", "fill"])
        {
            var uses = svg.Descendants(svg.Name.Namespace + "text").Attributes(name).ToList();
            var commonest = uses.CountBy(use => use.Value).MaxBy(value => value.Value).Key;
            svg.SetAttributeValue(name, commonest);
            uses.Where(use => use.Value == commonest).Remove();
        }

        foreach (var unused in svg.Elements().Where(group => group.Name.LocalName == "g" && !group.HasElements).ToList())
        {
            // An empty group follows the definition of its clipping region.
            unused.PreviousNode!.Remove();
            unused.Remove();
        }

        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name != "style"))
        {
            attribute.Value = FineDigits().Replace(attribute.Value, "");
        }

        foreach (var shape in svg.Descendants().Where(shape => shape.Attribute("style") is not null).ToList())
        {
            var (style, before) = (shape.Attribute("style")!, shape.PreviousNode as XElement);
            if (shape.Attribute("shape-rendering") is { } edges)
            {
                style.Value = $"{edges.Name}:{edges.Value};{style.Value}";
                edges.Remove();
            }

            var group = before?.Name.LocalName == "g" && before.Attribute("style")?.Value == style.Value ? before : null;
            if (group is null)
            {
                shape.AddBeforeSelf(group = new XElement(svg.Name.Namespace + "g", new XAttribute(style)));
            }

            style.Remove();
            shape.Remove();
            group.Add(shape);
        }
    }

    [GeneratedRegex(@"(?<=\.[0-9]{2})[0-9]+")]
    private static partial Regex FineDigits();

    // Every drawing numbers its clipping regions from 1, and the figures of a page share one set of names.
    private static void NameClips(XElement svg, string prefix)
    {
        foreach (var id in svg.Descendants().Attributes("id"))
        {
            id.Value = $"{prefix}-{id.Value}";
        }

        foreach (var use in svg.Descendants().Attributes("clip-path"))
        {
            use.Value = use.Value.Replace("#", $"#{prefix}-", StringComparison.Ordinal);
        }
    }
}
