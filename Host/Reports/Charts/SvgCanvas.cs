using System.Xml;
using OxyPlot;

namespace QuantumShadow.Host;

/// <summary>OxyPlot's SVG writer, with text measured for any alphabet and coordinates no finer than can be seen.</summary>
internal sealed class SvgCanvas(Stream stream, double width, double height)
    : SvgRenderContext(stream, width, height, false, new PdfRenderContext(width, height, OxyColors.White), OxyColors.White)
{
    private const int LongestLabel = 56;
    private const double PixelsPerPoint = 96 / 72.0;

    /// <summary>Makes text safe to draw: short, legal in XML, and free of OxyPlot's marks for sub- and superscripts.</summary>
    public static string Literal(string text)
    {
        var legal = string.Concat(text.Select(letter => XmlConvert.IsXmlChar(letter) && !char.IsControl(letter) ? letter : ' '));
        var brief = legal.Length <= LongestLabel ? legal : legal[..(LongestLabel - 1)] + "…";
        return brief.Replace("{", "\u2060{", StringComparison.Ordinal);
    }

    // The measurer answers in points, and knows Latin-1 only: it would give other letters no width.
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var latin = string.Concat((text ?? "").Select(letter => letter > '~' ? 'n' : letter));
        var size = base.MeasureText(latin, "Helvetica", fontSize, fontWeight);
        return new OxySize(size.Width * PixelsPerPoint, size.Height * PixelsPerPoint);
    }

    // Text is set by its baseline, since librsvg, for one, ignores the attribute that aligns it otherwise.
    public override void DrawText(
        ScreenPoint p, string text, OxyColor c, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        var drop = fontSize * valign switch { VerticalAlignment.Top => 0.8, VerticalAlignment.Middle => 0.33, _ => -0.15 };
        var (sine, cosine) = double.SinCosPi(rotate / 180);
        var baseline = new ScreenPoint(p.X - (drop * sine), p.Y + (drop * cosine));
        base.DrawText(baseline, text, c, fontFamily, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, maxSize);
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
        LineJoin lineJoin)
    {
        if (stroke.IsVisible())
        {
            base.DrawLine(Rounded(points), stroke, thickness, EdgeRenderingMode.Automatic, dashArray, lineJoin);
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        base.DrawPolygon(Rounded(points), fill, stroke, thickness, EdgeRenderingMode.Automatic, dashArray, lineJoin);

    private static List<ScreenPoint> Rounded(IList<ScreenPoint> points) =>
        [.. points.Select(point => new ScreenPoint(Math.Round(point.X, 1), Math.Round(point.Y, 1)))];
}
