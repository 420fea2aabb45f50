using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace QuantumShadow.Host;

/// <summary>Draws a grid of shaded cells, with its axes and its colour bar.</summary>
internal static class ShadeMap
{
    private const int Shades = 33;

    // Rounded to whole pixels, cells that only touched would show seams.
    private const double Overlap = 1.02;

    // The width of a panel's plot area over its height.
    private const double Aspect = 1.15;

    public static void Add(PlotModel model, Chart chart, CellGrid grid)
    {
        // In order of shade, so that the cells of each share one style in the file.
        var cells = new RectangleSeries();
        var (halfWidth, halfHeight) = (Overlap * grid.Width / 2, Overlap * grid.Height / 2);
        var shaded = grid.Cells.Where(cell => double.IsFinite(cell.Value)).ToList();
        cells.Items.AddRange(shaded.OrderBy(cell => cell.Value).Select(cell => new RectangleItem(
            cell.X - halfWidth,
            cell.X + halfWidth,
            cell.Y - halfHeight,
            cell.Y + halfHeight,
            grid.IsLogarithmic ? Math.Log10(cell.Value) : cell.Value)));
        double[] across = [grid.Cells.Min(cell => cell.X) - halfWidth, grid.Cells.Max(cell => cell.X) + halfWidth];
        double[] up = [grid.Cells.Min(cell => cell.Y) - halfHeight, grid.Cells.Max(cell => cell.Y) + halfHeight];
        if (grid.IsToScale)
        {
            var height = Math.Max(up[1] - up[0], (across[1] - across[0]) / Aspect);
            (across, up) = (Widened(across, Aspect * height), Widened(up, height));
        }

        model.Axes.Add(AxisModel.Of(chart.X, AxisPosition.Bottom, across, 0));
        model.Axes.Add(AxisModel.Of(chart.Y, AxisPosition.Left, up, 0));
        var (low, high) = grid.Range ?? (shaded.Min(cell => cell.Value), shaded.Max(cell => cell.Value));
        model.Axes.Add(grid.IsLogarithmic
            ? AxisModel.Shades(grid.Label, Math.Log10(low), Math.Log10(high))
            : AxisModel.Bar(grid.Label, Linear(low, high)));
        model.Series.Add(cells);
        if (grid.Mark is { } mark)
        {
            AddMark(model, mark.Y + halfHeight, mark.Label, across[0]);
        }
    }

    /// <summary>Dark dashes on a white line, and a label on white, show on any shade.</summary>
    private static void AddMark(PlotModel model, double y, string label, double left)
    {
        LineAnnotation Line(OxyColor colour, LineStyle style) =>
            new() { Type = LineAnnotationType.Horizontal, Y = y, Color = colour, LineStyle = style, StrokeThickness = 2 };
        model.Annotations.Add(Line(OxyColors.White, LineStyle.Solid));
        model.Annotations.Add(Line(ChartModel.Ink, LineStyle.Dash));
        model.Annotations.Add(new TextAnnotation
        {
            Text = SvgCanvas.Literal(label),
            TextPosition = new DataPoint(left, y),
            Offset = new ScreenVector(8, 0),
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Middle,
            Background = OxyColors.White,
            StrokeThickness = 0,
            FontSize = 12,
        });
    }

    private static double[] Widened(double[] ends, double length) =>
        [ends.Average() - (length / 2), ends.Average() + (length / 2)];

    /// <summary>Blue below 0 and red above, for values of both signs; otherwise from light to dark.</summary>
    private static LinearColorAxis Linear(double low, double high)
    {
        var size = Math.Max(-low, high) is > 0 and var largest ? largest : 1;
        var hasBothSigns = Math.Min(-low, high) > size / Shades || high - low < 1e-9 * size;
        var (from, to) = hasBothSigns ? (-size, size) : (low, high);
        var room = 1e-9 * (to - from);
        return new LinearColorAxis
        {
            Palette = hasBothSigns
                ? OxyPalette.Interpolate(Shades, [.. "#2166AC #92C5DE #EEEEEE #F4A582 #B2182B".Split(' ').Select(OxyColor.Parse)])
                : OxyPalettes.Viridis(Shades).Reverse(),
            Minimum = from - room,
            Maximum = to + room,
            IntervalLength = 50,
        };
    }
}
