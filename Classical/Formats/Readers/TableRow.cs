namespace QuantumShadow.Classical;

/// <summary>Splits the lines of a table into cells, one line at a time.</summary>
/// <param name="source">The text.</param>
/// <param name="separator">What stands between cells; a space means any run of white space.</param>
/// <param name="mostCells">Where to stop splitting: a line that is only being sniffed may hold a million terms.</param>
internal sealed class TableRow(SourceText source, char separator, int mostCells = int.MaxValue)
{
    private readonly List<Extent> _cells = [];

    public char Separator => separator;

    /// <summary>The line, without any comment.</summary>
    public Extent Line { get; private set; }

    /// <summary>The number of cells, up to the last that is not empty.</summary>
    public int Count => _cells.Count;

    /// <summary>A cell without its padding and quotes. Cells past the last are empty.</summary>
    public Extent this[int column] => column < Count ? _cells[column] : new Extent(Line.End, Line.End);

    public ReadOnlySpan<char> Text(int column) => source[this[column]];

    public List<string> Texts() => _cells.ConvertAll(cell => source[cell].ToString());

    /// <summary>Goes to the first line from an offset on that holds anything. Returns false at the end of the text.</summary>
    public bool MoveTo(int offset)
    {
        for (Extent line; offset < source.Text.Length; offset = line.End + 1)
        {
            line = source.LineFrom(offset);
            Split(source.WithoutComment(line));
            if (Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    public bool MoveBelow(TableRow row) => MoveTo(source.LineFrom(row.Line.End).End + 1);

    public bool MoveNext() => MoveBelow(this);

    private void Split(Extent line)
    {
        Line = line;
        _cells.Clear();
        var (start, depth, quoted) = (line.Start, 0, false);
        for (var at = line.Start; at < line.End && Count < mostCells; at++)
        {
            // Neither quotes nor brackets are split, so that "0,5" and (0.5,0) stay whole.
            var c = source.Text[at];
            quoted ^= c == '"';
            depth += c is '(' or '[' ? 1 : c is ')' or ']' && depth > 0 ? -1 : 0;
            if (!quoted && depth == 0 && (separator == ' ' ? char.IsWhiteSpace(c) : c == separator))
            {
                AddCell(new Extent(start, at));
                start = at + 1;
            }
        }

        AddCell(new Extent(start, line.End));
        while (Count > 0 && _cells[^1].Length == 0)
        {
            _cells.RemoveAt(Count - 1);
        }
    }

    private void AddCell(Extent cell)
    {
        cell = source.Trim(cell);
        cell = source[cell] is ['"', .., '"'] or ['\'', .., '\''] ? source.Trim(new Extent(cell.Start + 1, cell.End - 1)) : cell;
        if (separator == ' ' && Count > 0 && Labels.IsNumbered(source[cell]) && Labels.IsNumbered(source[_cells[^1]]))
        {
            _cells[^1] = _cells[^1] with { End = cell.End };
        }
        else if (separator != ' ' || cell.Length > 0)
        {
            _cells.Add(cell);
        }
    }
}
