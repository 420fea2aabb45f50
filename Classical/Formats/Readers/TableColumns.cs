namespace QuantumShadow.Classical;

/// <summary>Which column of a table holds what; -1 for none. The label is found by content, the numbers by the header.</summary>
internal sealed record TableColumns(int Label, int Real, int Imaginary, int Sites, int Count)
{
    /// <summary>Finds the columns from the first row of data and the names in the header, which may be none.</summary>
    public static TableColumns Find(TableRow row, IReadOnlyList<string> names, TableCells cells, OperatorInput input)
    {
        var columns = Enumerable.Range(0, names.Count > 0 ? names.Count : row.Count).ToList();
        var sites = columns.FindIndex(column => IsNamed(column, ColumnNames.Sites) && !cells.IsLabel(row[column]));
        var labels = columns.FindAll(column => cells.IsLabel(row[column]));
        var label = labels.Count == 1 ? labels[0]
            : names.Count == 0 ? columns.FindIndex(column => row[column].Length == 0)
            : columns.FindIndex(column => IsNamed(column, ColumnNames.Label) && !cells.IsNumber(row[column]));
        var numbers = columns.FindAll(column => column != sites
            && column != label && (cells.LooksNumeric(row[column]) || IsNamed(column, ColumnNames.Real)));
        var imaginary = columns.FindIndex(column => IsNamed(column, ColumnNames.Imaginary));
        numbers.Remove(imaginary);

        var named = numbers.FindAll(column => IsNamed(column, ColumnNames.Real));
        var uncounted = numbers.FindAll(column => !IsNamed(column, ColumnNames.Counter));
        var candidates = named.Count > 0 ? named : uncounted.Count > 0 ? uncounted : numbers;
        if (names.Count == 0 && candidates is [var first, var second] && second == first + 1)
        {
            (candidates, imaginary) = ([first], second);
        }

        if (label < 0 || candidates is not [var real])
        {
            throw input.Source.Fault(row.Line.Start, "It is not clear which cells hold the label and its coefficient. " +
                "Name the columns in a header: label, and coefficient or real and imag.");
        }

        foreach (var column in columns.Take(names.Count).Except([label, real, imaginary, sites]))
        {
            if (!IsNamed(column, ColumnNames.Counter))
            {
                input.Warn($"The column {SourceText.Quote(names[column])} is ignored.");
            }
        }

        return new TableColumns(label, real, imaginary, sites, columns.Count);

        bool IsNamed(int column, string[] known) => column < names.Count && Matches(names[column], known);
    }

    /// <summary>Whether any word of a name, such as "Coefficient (Ha)" or "Im(c)", is among the known ones.</summary>
    public static bool Matches(string name, string[] known) =>
        string.Concat(name.Select(c => char.IsLetter(c) ? c : ' ')).Trim().Split(' ')
            .Any(word => known.Contains(word, StringComparer.OrdinalIgnoreCase) && (word.Length > 1 || name.Length < 2));
}
