namespace QuantumShadow.Classical;

/// <summary>Tells the form of a text by its content, and hands it to that form's reader.</summary>
internal static class TextForms
{
    private const int MostTitleLines = 20;
    private const int LongestTitle = 500;

    public static OperatorReading Read(SourceText source, ReadOptions options)
    {
        var input = new OperatorInput(source, options);
        var reading = input.ToReading(input.Run(ReadAny));
        if (!string.IsNullOrEmpty(options.Dataset) && !input.UsedDataset)
        {
            throw Datasets.NotApplicable(source);
        }

        if (reading.QubitNames.Count == 0 || options.QubitNames is not null)
        {
            return reading;
        }

        // Sorted order is known only once every name has been seen.
        if (input.Layout.SortsNames)
        {
            reading = Read(source, options with { QubitNames = QubitNames.Sorted(reading.QubitNames) });
        }

        return reading with { Warnings = [.. reading.Warnings, QubitNames.Describe(reading.QubitNames)] };
    }

    private static string ReadAny(OperatorInput input)
    {
        var scanner = input.Scanner;
        for (var titles = 0; ; titles++)
        {
            var first = scanner.Current;
            if (FcidumpReader.IsNext(scanner))
            {
                return new FcidumpReader(input).Read();
            }

            var line = input.Source.LineFrom(input.Source.Text.AsSpan(0, first.Start).LastIndexOfAny('\n', '\r') + 1);
            var hasHeading = ExpressionForms.SkipHeading(scanner);
            if (LiteralForms.IsNext(scanner))
            {
                return new LiteralForms(input).Read();
            }

            if (!hasHeading && !ExpressionForms.IsJuliaTerm(scanner)
                && ((TableReader.At(input, line.Start) is { } table ? table.Read : LineForms.At(input, line.Start)) is { } read))
            {
                return read();
            }

            // Only a file has titles: a line typed as an operator must be one.
            var isTitle = input.Source.Path is not null && titles < MostTitleLines && IsTitle(input, line);
            scanner.Open(new Extent(isTitle ? line.End : first.Start, input.Source.Text.Length));
            if (!isTitle)
            {
                return ExpressionForms.Read(input);
            }

            if (input.Source[line].Trim(" \t,;\"") is { IsEmpty: false } title && !title.StartsWith("sep="))
            {
                input.Warn($"The line {SourceText.Quote(title)} is taken for a title, and skipped.");
            }
        }
    }

    // A title has a word of its own and nothing that only a term has, so that a mistyped first term is not lost as one.
    private static bool IsTitle(OperatorInput input, Extent line)
    {
        var scanner = input.Scanner;
        var text = input.Source[line].Trim();
        if (text.Length > LongestTitle || input.Source.Text.AsSpan(line.End).IsWhiteSpace())
        {
            return false;
        }

        if (Labels.IsMadeOf(text, ",;\t \"=_*") || text.StartsWith("---"))
        {
            return true;
        }

        var words = 0;
        for (scanner.Open(line with { Start = line.Start + Math.Max(0, input.Source[line].IndexOfAnyExcept(" \t\"")) });
            scanner.Kind != TokenKind.End;
            scanner.MoveTo(scanner.Kind == TokenKind.Quoted ? scanner.Current.Start + 1 : scanner.Current.Extent.End))
        {
            if (IsPartOfTerm(scanner, words))
            {
                return false;
            }

            words += scanner.Kind == TokenKind.Word && !Labels.IsDense(scanner.Text) ? 1 : 0;
        }

        return words > 0 && !IsHeadingAlone(text) && !IsBrokenRow(input, line);
    }

    private static bool IsHeadingAlone(ReadOnlySpan<char> text) => text is [.., ':' or '='] && !text.Contains(' ') && !text.StartsWith("sep=");

    private static bool IsPartOfTerm(Scanner scanner, int wordsBefore) => scanner.Kind switch
    {
        TokenKind.Word => Labels.IsNumbered(scanner.Text) || (scanner.Following == '(' && (wordsBefore == 0 || scanner.Text.Length == 1))
            || (scanner.Text is ['c' or 'a' or 'n' or 'g' or 'γ' or 'C' or 'A' or 'N' or 'G', _, ..] && Labels.IsMadeOf(scanner.Text[1..], "0123456789_")),
        TokenKind.Number or TokenKind.Imaginary => wordsBefore == 0 && !(scanner.AtWholeNumber && scanner.Current.Value > 1),
        TokenKind.Symbol => scanner.Text is "*" or "^" or "@" || (wordsBefore == 0 && scanner.Text is "[" or "(" or "+" or "<"),
        _ => false,
    };

    // XQZ,0.5 or XIZ,abc above a row that has a label of the same length in the same place.
    private static bool IsBrokenRow(OperatorInput input, Extent line)
    {
        foreach (var separator in ";\t, ")
        {
            var (row, next) = (new TableRow(input.Source, separator), new TableRow(input.Source, separator));
            var cells = new TableCells(input.Scanner, separator);
            if (row.MoveTo(line.Start) && next.MoveTo(line.End) && row.Count == next.Count && row.Count > 1
                && Enumerable.Range(0, row.Count).Any(k => cells.IsLabel(next[k]) && row[k].Length == next[k].Length
                    && (cells.IsLabel(row[k]) ? separator != ' ' : row.Text(k).ContainsAny("IXYZ"))))
            {
                return true;
            }
        }

        return false;
    }
}
