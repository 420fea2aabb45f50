using System.Text.RegularExpressions;

namespace QuantumShadow.Classical;

/// <summary>
/// Reads the coordinates of sites as spreadsheets, NumPy and pandas save them: a row for each site, perhaps under a title and a
/// heading, and perhaps with a label. A printed list and an XYZ file are read too.
/// </summary>
internal sealed partial class PositionTable
{
    private const string AddHeading = "Add a heading that names the columns x, y and perhaps z.";

    private readonly SourceText _source;
    private readonly TableCells _cells;
    private readonly List<Extent[]> _rows = [];
    private readonly char _separator;

    private PositionTable(SourceText source, CancellationToken cancellation)
    {
        (_source, _separator) = (source, SeparatorOf(source));
        _cells = new TableCells(new Scanner(source), _separator);
        var row = new TableRow(source, _separator);
        for (var found = row.MoveTo(0); found; found = row.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            _rows.Add(CellsOf(row));
        }
    }

    /// <summary>The coordinates of each site.</summary>
    public double[][] Positions { get; private set; } = [];

    /// <summary>The names of the columns of numbers that were passed over.</summary>
    public string[] Unread { get; private set; } = [];

    /// <exception cref="InvalidProblemException">The file is missing or malformed.</exception>
    public static PositionTable ReadFile(string path, CancellationToken cancellation = default) =>
        Read(new SourceText(TextFile.Read(path), path), cancellation);

    public static PositionTable Read(SourceText source, CancellationToken cancellation = default)
    {
        var table = new PositionTable(source, cancellation);
        if (table._rows.Count == 0)
        {
            throw source.Fault(0, "There are no positions. Give a row for each site, with its x, and perhaps y and z.");
        }

        var scanner = new Scanner(source);
        var isList = scanner.At('[') || scanner.At('(') || scanner.At('{') || source.Text.StartsWith("array(", StringComparison.Ordinal);
        table.Positions = isList ? Listed(new LiteralTree(scanner, cancellation).Root) : table.ReadRows();
        return table;
    }

    private static double[][] Listed(Literal list) => list.Kind switch
    {
        LiteralKind.Map when list.Find("positions", "coordinates", "coords") is { } inner => Listed(inner),
        LiteralKind.Call when list.Count == 1 => Listed(list.First),
        LiteralKind.List => [.. list.Children.Select(double[] (site) => site.IsList ? [.. site.Children.Select(Number)] : [Number(site)])],
        _ => throw list.Unexpected("a list of positions, such as [[0, 0], [1.5, 0]]"),
    };

    private static double Number(Literal value) =>
        value.Kind is LiteralKind.Number or LiteralKind.Text && value.AsNumber() is { Imaginary: 0, Real: var real }
            ? real
            : throw value.Unexpected("a coordinate");

    private static Extent[] CellsOf(TableRow row) => [.. Enumerable.Range(0, row.Count).Select(column => row[column])];

    /// <summary>That of the last line with a digit, since a title may hold any mark.</summary>
    private static char SeparatorOf(SourceText source)
    {
        var (row, last) = (new TableRow(source, '\n'), default(Extent));
        for (var found = row.MoveTo(0); found; found = row.MoveNext())
        {
            last = source[row.Line].ContainsAnyInRange('0', '9') ? row.Line : last;
        }

        var unquoted = Quoted().Replace(source[last].Trim().ToString(), "");
        return ";\t|,".FirstOrDefault(unquoted.Contains, ' ');
    }

    private double[][] ReadRows()
    {
        var heading = _rows.FindIndex(row => Array.Exists(row, cell => AxisOf(cell) == 'x') && !Array.Exists(row, _cells.IsNumber));
        var rows = IsXyzFile() ? _rows[^AtomsStated()..] : heading >= 0 ? _rows[(heading + 1)..] : [.. _rows.SkipWhile(IsTitle)];
        if (rows.Count == 0)
        {
            throw _source.Fault(_rows[^1][0].Start, "No row of numbers follows. Give one for each site.");
        }

        var names = IsXyzFile() ? null : heading >= 0 ? WithUnits(_rows[heading]) : HeadingInComment(rows[0]);
        RequireSites(rows, names?.Length ?? rows[0].Length, mayEndEarly: names is not null && _separator != ' ');
        var columns = names is null ? UnnamedColumns(rows) : NamedColumns(names, rows[0]);
        double[][] positions = [.. rows.Select(row => Array.ConvertAll(columns, column => Coordinate(row, column)))];
        _cells.RequireCertainMark();
        return positions;
    }

    private void RequireSites(List<Extent[]> rows, int width, bool mayEndEarly)
    {
        const string Cure = "Give each site one row, and nothing else.";
        if (rows.Find(row => row.Length > width || (row.Length < width && !mayEndEarly)) is { } uneven)
        {
            throw _source.Fault(uneven[0].Start, $"This row has {uneven.Length} cells, and the table has {width} columns. {Cure}");
        }

        if (rows.Find(row => SummaryName().IsMatch(_source[row[0]])) is { } summary)
        {
            throw _source.Fault(summary[0].Start, $"This row looks like a summary of the others. {Cure}");
        }
    }

    /// <summary>Where spaces part the cells, a unit in brackets belongs to the name before it.</summary>
    private Extent[] WithUnits(Extent[] cells)
    {
        bool IsUnit(int column) => _separator == ' ' && column > 0 && column < cells.Length && _source[cells[column]] is ['(' or '[', ..];
        return
        [
            .. Enumerable.Range(0, cells.Length).Where(column => !IsUnit(column))
                .Select(column => IsUnit(column + 1) ? cells[column] with { End = cells[column + 1].End } : cells[column]),
        ];
    }

    /// <summary>An XYZ file has the number of atoms, a line of comment, and then an element and three numbers for each atom.</summary>
    private bool IsXyzFile() => _rows.Count - AtomsStated() is 1 or 2 && _rows[^1] is [var element, _, _, _] && !_cells.IsNumber(element);

    private int AtomsStated() => _rows[0] is [var only] && int.TryParse(_source[only], out var atoms) && atoms > 0 ? atoms : -1;

    /// <summary>A title has no number. One that is not as wide as the table may have some after its first cell.</summary>
    private bool IsTitle(Extent[] row) => IsHeadingOfPandas(row)
        || !Array.Exists(row, _cells.LooksNumeric)
        || (row.Length != _rows[^1].Length && !_cells.LooksNumeric(row[0]) && _cells.LooksNumeric(_rows[^1][0]));

    // With no names, pandas numbers the columns from 0, after an empty cell above its index.
    private bool IsHeadingOfPandas(Extent[] row) =>
        row is [{ Length: 0 }, _, ..] && _rows[^1][0].Length > 0 && Counts(row[1..], from: 0);

    /// <summary>NumPy's savetxt writes its heading as a comment, on the line above the numbers.</summary>
    private Extent[]? HeadingInComment(Extent[] first)
    {
        var above = _source.Text.AsSpan(0, _source.Text.AsSpan(0, first[0].Start).LastIndexOf('\n') + 1).TrimEnd();
        var start = above.LastIndexOf('\n') + 1;
        foreach (var separator in (char[])[_separator, ',', ' '])
        {
            var row = new TableRow(_source, separator);
            if (above[start..] is ['#', ..] && row.MoveTo(start + 1) && WithUnits(CellsOf(row)) is var names
                && names.Length == first.Length && Array.Exists(names, cell => AxisOf(cell) == 'x'))
            {
                return names;
            }
        }

        return null;
    }

    private int[] NamedColumns(Extent[] names, Extent[] first)
    {
        var axes = Array.ConvertAll(names, AxisOf);
        int[] columns = [.. Enumerable.Range(0, names.Length).Where(column => axes[column] is not null).OrderBy(column => axes[column])];
        if (!"xyz".StartsWith(string.Concat(columns.Select(column => axes[column])), StringComparison.Ordinal))
        {
            throw _source.Fault(names[0].Start, "The heading must name x, or x and y, or x, y and z, each once. Rename its columns.");
        }

        var units = columns.Select(column => AxisName().Match(_source[names[column]].ToString()).Groups["unit"].Value);
        if (units.Where(unit => unit.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1)
        {
            throw _source.Fault(names[0].Start, "The coordinates have different units. Give all in one.");
        }

        Unread =
        [
            .. names.Index().Where(name => !columns.Contains(name.Index) && name.Index < first.Length && _cells.IsNumber(first[name.Index]))
                .Select(name => _source[name.Item].ToString()).Where(name => !IndexName().IsMatch(name)),
        ];
        return columns;
    }

    /// <summary>The columns that hold numbers, less one that only counts the rows.</summary>
    private int[] UnnamedColumns(List<Extent[]> rows)
    {
        int[] columns = [.. Enumerable.Range(0, rows[0].Length).Where(column => rows.Exists(row => _cells.LooksNumeric(row[column])))];
        var (start, first) = (rows[0][0].Start, rows.ConvertAll(row => row[columns[0]]));
        if (columns.Length > 1 && (Counts(first, from: 0) || Counts(first, from: 1)))
        {
            if (columns.Length == 4 || _rows.Exists(IsHeadingOfPandas))
            {
                columns = columns[1..];
            }
            else if (rows.DistinctBy(AfterFirstColumn).Count() == rows.Count)
            {
                throw _source.Fault(start, $"The first column may number the sites, or may be their x. {AddHeading}");
            }
        }

        if (columns.Length > 1 && Counts(rows[0], from: 0) && rows.Count > 1 && rows.Skip(1).All(row => _source[row[0]].Contains('.')))
        {
            throw _source.Fault(start, $"The first row may number the columns, or may be a site. {AddHeading}");
        }

        return columns.Length <= 3
            ? columns
            : throw _source.Fault(start, $"There are {columns.Length} columns of numbers. Give each site a row. {AddHeading}");

        string AfterFirstColumn(Extent[] row) => string.Join(' ', columns[1..].Select(column => _source[row[column]].ToString()));
    }

    private double Coordinate(Extent[] row, int column)
    {
        var cell = column < row.Length ? row[column] : new Extent(row[^1].End, row[^1].End);
        return _cells.LooksNumeric(cell) && _cells.Number(cell) is { Imaginary: 0, Real: var real }
            ? real
            : throw _source.Fault(cell.Start, cell.Length == 0
                ? "A coordinate is missing. Fill it in, or remove the row."
                : $"{SourceText.Quote(_source[cell])} is not a coordinate. Give a plain number, with any unit in the heading.");
    }

    private bool Counts(IEnumerable<Extent> cells, int from) =>
        cells.Index().All(cell => int.TryParse(_source[cell.Item], out var number) && number == from + cell.Index);

    private char? AxisOf(Extent cell) =>
        AxisName().Match(_source[cell].ToString()) is { Success: true } name ? char.ToLowerInvariant(name.Groups["axis"].Value[0]) : null;

    // x, X (µm), x_um, pos_x, xpos.
    [GeneratedRegex(
        @"^(?:(?:pos|position|coord|coordinate)[ _.-]?)?(?<axis>[xyz])(?:[ _.-]?(?:pos|position|coord|coordinate))?"
            + @"(?:[ _/(\[]+(?<unit>\w{1,11})[)\]]?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AxisName();

    [GeneratedRegex("^(total|sum|mean|average|min|max)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SummaryName();

    [GeneratedRegex(
        @"^(|i|n|id|no\.?|index|number|site|atom|qubit|trap|Unnamed: 0)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IndexName();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
