namespace QuantumShadow.Host;

/// <summary>One picture of a report: charts on a grid, saved as <c>Name.svg</c>.</summary>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Chart> Panels)
{
    public int Columns { get; init; } = 2;

    /// <summary>The figure of those panels that have something to show; null when none has.</summary>
    public static Figure? Of(string name, string title, string caption, params IEnumerable<Chart?> panels)
    {
        var shown = panels.OfType<Chart>().Where(panel => !panel.IsEmpty).ToList();
        return shown.Count == 0 ? null : new Figure(name, title, caption, shown);
    }

    /// <summary>At most so many items, evenly spaced from the first to the last.</summary>
    public static T[] Spread<T>(T[] items, int most) =>
        items.Length <= most ? items : [.. Enumerable.Range(0, most).Select(i => items[i * (items.Length - 1) / (most - 1)])];

    /// <summary>A sentence for the caption of a figure that had no room for everything; otherwise empty.</summary>
    public static string Omission(int shown, int all, string things) =>
        shown < all ? $" It shows {shown} of the {all} {things}." : "";
}

/// <summary>One pair of axes, with traces or with a grid of shaded cells.</summary>
internal sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<Trace> Traces)
{
    public string? Title { get; init; }

    /// <summary>What the traces' labels are values of.</summary>
    public string? LegendTitle { get; init; }

    public CellGrid? Cells { get; init; }

    public bool IsEmpty => Cells is not { Cells.Count: > 0 } && !Traces.Any(trace => trace.Y.Any(Y.CanShow));
}

/// <summary>A labelled axis. Its range follows the data unless it is given.</summary>
internal sealed record ChartAxis(string Label)
{
    public static ChartAxis Time { get; } = new("time t");

    public bool Logarithmic { get; init; }

    /// <summary>Whether ticks fall on whole numbers only.</summary>
    public bool Counts { get; init; }

    /// <summary>The names of the positions 0, 1, ..., for values that are not numbers.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>Values above this leave the plot rather than stretch the axis.</summary>
    public double? Ceiling { get; init; }

    public static ChartAxis Log(string label) => new(label) { Logarithmic = true };

    public static ChartAxis Count(string label) => new(label) { Counts = true };

    public bool CanShow(double value) => double.IsFinite(value) && (!Logarithmic || value > 0);
}

/// <summary>One series. A value that its axis cannot show, such as NaN, leaves a gap.</summary>
internal sealed record Trace(string Label, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>A place in the palette; null for the black of a reference curve.</summary>
    public int? Colour { get; init; }

    public Stroke Stroke { get; init; } = Stroke.Solid;

    public bool Markers { get; init; }

    /// <summary>The half-width of a shaded band round the curve.</summary>
    public IReadOnlyList<double>? Band { get; init; }

    /// <summary>The half-length of an error bar at each point.</summary>
    public IReadOnlyList<double>? Bars { get; init; }
}

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    None,
}

/// <summary>Values on cells of one size. On a logarithmic scale they must be positive.</summary>
internal sealed record CellGrid(string Label, IReadOnlyList<Cell> Cells, double Width, double Height)
{
    public bool IsLogarithmic { get; init; } = true;

    /// <summary>The ends of the scale, which several grids can share; if null, the least and the greatest value.</summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>Whether both axes are lengths, to be drawn at about one scale.</summary>
    public bool IsToScale { get; init; }

    /// <summary>A level line across the cells, with its label.</summary>
    public (double Y, string Label)? Mark { get; init; }
}

/// <summary>The value on the cell whose middle is at (X, Y). NaN leaves it blank.</summary>
internal readonly record struct Cell(double X, double Y, double Value);
