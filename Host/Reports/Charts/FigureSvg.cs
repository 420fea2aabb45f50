using System.Xml.Linq;
using OxyPlot;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>Draws a figure as SVG that stands alone, on its own white ground, and can also be set inside a page.</summary>
internal static class FigureSvg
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
            Draw(panel, canvas, new OxyRect(place % columns * panelWidth, place / columns * PanelHeight, panelWidth, PanelHeight));
        }

        canvas.Complete();
        canvas.Flush();
        stream.Position = 0;

        var svg = XElement.Load(stream);
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", SvgCanvas.Literal(figure.Title)));
        ShareFont(svg);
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

    private static void ShareFont(XElement svg)
    {
        var fonts = svg.Descendants().Attributes("font-family").ToList();
        svg.SetAttributeValue("font-family", fonts[0].Value);
        fonts.Remove();
    }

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
