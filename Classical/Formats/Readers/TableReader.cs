using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Tables of label and coefficient, in either order, with any separator and with or without a header.</summary>
internal sealed class TableReader
{
    // A space comes last, because it also stands inside the cells that the others separate.
    private const string Separators = ";\t,| ";

    // A longer line is a sum, unless it has few cells: a label of 100,000 letters is one.
    private const int MostCells = 64;

    private readonly OperatorInput _input;
    private readonly TableRow _row;
    private readonly TableCells _cells;
    private readonly List<string> _names = [];

    private TableReader(OperatorInput input, char separator) =>
        (_input, _row, _cells) = (input, new TableRow(input.Source, separator), new TableCells(input.Scanner, separator));

    /// <summary>The reader of the table that starts on the line at an offset, or null if none does.</summary>
    public static TableReader? At(OperatorInput input, int offset)
    {
        var line = input.Source[input.Source.LineFrom(offset)];
        foreach (var separator in Separators)
        {
            if (line.Contains(separator) && new TableReader(input, separator) is var table && table.StartsAt(offset))
            {
                return table;
            }
        }

        return null;
    }

    public string Read()
    {
        var columns = TableColumns.Find(_row, _names, _cells, _input);
        do
        {
            ReadRow(columns);
        }
        while (_row.MoveNext());
        _cells.RequireCertainMark();
        return "table of labels and coefficients";
    }

    // Leaves the row on the first line of data.
    private bool StartsAt(int offset)
    {
        if (!_row.MoveTo(offset) || _row.Count is < 2 or > MostCells)
        {
            return false;
        }

        if (IsHeader())
        {
            for (var column = 0; column < _row.Count; column++)
            {
                _names.Add(_row.Text(column).ToString());
            }

            var isKnown = _names.Exists(name => TableColumns.Matches(name, ColumnNames.Label))
                && _names.Exists(name => TableColumns.Matches(name, ColumnNames.Real));
            return _row.MoveNext() && (IsData() ? isKnown || _row.Count == _names.Count : isKnown && _row.Separator != ' ' && _row.Count > 1);
        }

        if (_row.Separator is not (' ' or '\t'))
        {
            return IsData();
        }

        // White space also separates the parts of a sum, which is the better reading wherever it is possible.
        var labelFirst = _cells.IsLabel(_row[0]);
        var sign = _row.Text(_row.Count - 1) is ['+' or '-', ..];
        var isLoneSum = labelFirst && sign && Labels.IsNumbered(_row.Text(0)) && _row.Separator == ' ';
        if (!IsData() || !(labelFirst || _row.Count > 2 || _input.Source.Text.Contains(',', StringComparison.Ordinal) || IsQuoted()))
        {
            return false;
        }

        return (_row.MoveNext() ? IsData() || !(sign || !labelFirst) : !isLoneSum && !(sign && !labelFirst)) && _row.MoveTo(offset);
    }

    private bool IsQuoted() => _input.Source[_row.Line].Contains('"');

    private bool IsHeader()
    {
        var words = 0;
        for (var column = 0; column < _row.Count; column++)
        {
            var text = _row.Text(column);
            if (_cells.LooksNumeric(_row[column]) || (_cells.IsLabel(_row[column]) && text.Length > 1) || text is [not ('(' or '['), ..] && !char.IsLetter(text[0]))
            {
                return false;
            }

            words += text.IsEmpty || _cells.IsLabel(_row[column]) ? 0 : 1;
        }

        return words > 0;
    }

    private bool IsData()
    {
        var (labels, numbers, others) = (0, 0, 0);
        for (var column = 0; column < Math.Min(_row.Count, MostCells); column++)
        {
            if (_cells.IsLabel(_row[column]) || (_row[column].Length == 0 && _row.Count == 2))
            {
                labels++;
            }
            else if (_cells.LooksNumeric(_row[column]) && _row.Text(column).ContainsAnyInRange('0', '9'))
            {
                numbers++;
            }
            else
            {
                others++;
            }
        }

        return numbers > 0 && (_names.Count > 0 ? labels > 0 : labels == 1 && others == 0);
    }

    private void ReadRow(TableColumns columns)
    {
        if (MarksGroup())
        {
            return;
        }

        if (_row.Count > columns.Count)
        {
            throw _input.Source.Fault(_row[columns.Count].Start, $"This row has {_row.Count} cells, and the table {columns.Count} " +
                "columns. If a comma is a decimal mark here, separate the cells with semicolons.");
        }

        var coefficient = _cells.Number(_row[columns.Real]);
        if (columns.Imaginary >= 0 && _row[columns.Imaginary].Length > 0)
        {
            coefficient += Complex.ImaginaryOne * _cells.Number(_row[columns.Imaginary]);
        }

        var label = _row[columns.Label];
        if (columns.Sites >= 0)
        {
            ReadLettersOnSites(label, _row[columns.Sites]);
        }
        else if (label.Length == 0 && (_input.Layout.LabelLength > 0 || columns.Label >= _row.Count && !EndsInSeparator()))
        {
            throw _input.Source.Fault(label.Start, "This row has no label. For a constant, write the identity, I.");
        }
        else
        {
            _input.Factors.ReadLabel(label, _input.Term);
        }

        _input.Term.Times(coefficient);
        _input.Term.Finish();
    }

    private bool EndsInSeparator() => _input.Source[_row.Line].TrimEnd(" \"").EndsWith(_row.Separator);

    // Some writers part commuting groups with a row of zeros.
    private bool MarksGroup() => _input.Source[_row.Line].Contains('0') && Labels.IsMadeOf(_input.Source[_row.Line], "0.,;|\t ");

    private void ReadLettersOnSites(Extent letters, Extent sites)
    {
        var scanner = _input.Scanner;
        var text = _input.Source[letters];
        if (!text.IsEmpty && !Labels.IsDense(text))
        {
            throw _input.Source.Fault(letters.Start, "Expected letters such as XZ, one for each of the row's sites.");
        }

        scanner.Open(_input.Source[sites] is ['[', .., ']'] or ['(', .., ')'] ? new Extent(sites.Start + 1, sites.End - 1) : sites);
        foreach (var letter in text is "I" && scanner.Kind == TokenKind.End ? "" : text)
        {
            var offset = scanner.Current.Start;
            _input.Term.Times(_input.Layout.Site(scanner.ExpectWholeNumber("a site for each letter"), offset), Labels.Letter(letter));
            _ = scanner.Take(',') || scanner.Take(';');
        }

        scanner.ExpectEnd("as many sites as letters");
    }
}
