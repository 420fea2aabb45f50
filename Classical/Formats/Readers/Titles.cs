namespace QuantumShadow.Classical;

/// <summary>Tells a line of prose at the top of a file from a mistyped first term, which must never be skipped.</summary>
internal static class Titles
{
    private const int Longest = 500;

    /// <summary>Whether a line, which is not the last, has words of its own and nothing that only a term has.</summary>
    public static bool IsTitle(Scanner scanner, Extent line)
    {
        var text = scanner.Source[line].Trim();
        if (text.Length > Longest || scanner.Source.Text.AsSpan(line.End).IsWhiteSpace() || IsHeading(text))
        {
            return false;
        }

        var words = 0;
        for (scanner.Open(line); scanner.Kind != TokenKind.End; StepIntoQuotes(scanner))
        {
            if (IsPartOfTerm(scanner, words))
            {
                return false;
            }

            words += scanner.Kind == TokenKind.Word && !Labels.IsDense(scanner.Text) ? 1 : 0;
        }

        return words > 0 || IsRule(text);
    }

    /// <summary>Whether a title says nothing: a rule, an empty row, or Excel's hint at the separator.</summary>
    public static bool IsRule(ReadOnlySpan<char> line) =>
        Labels.IsMadeOf(line, ",;\t \"=") || line.StartsWith("---") || line.StartsWith("sep=");

    // QubitOperator: or H =, which the readers take for themselves.
    private static bool IsHeading(ReadOnlySpan<char> text) => text is [.., ':' or '='] && !text.Contains(' ') && !IsRule(text);

    private static void StepIntoQuotes(Scanner scanner) =>
        scanner.MoveTo(scanner.Text is ['"' or '\'', ..] ? scanner.Current.Start + 1 : scanner.Current.Extent.End);

    // A title may open with a count or a year, but not with a coefficient.
    private static bool IsPartOfTerm(Scanner scanner, int wordsBefore) => scanner.Kind switch
    {
        TokenKind.Word => Labels.IsNumbered(scanner.Text) || Labels.IsFermion(scanner.Text)
            || (scanner.Following == '(' && (wordsBefore == 0 || scanner.Text.Length == 1)),
        TokenKind.Number or TokenKind.Imaginary => wordsBefore == 0 && !(scanner.AtWholeNumber && scanner.Current.Value > 1),
        TokenKind.Symbol => scanner.Text is "*" or "^" or "@" || (wordsBefore == 0 && scanner.Text is "[" or "(" or "+" or "<"),
        _ => false,
    };
}
