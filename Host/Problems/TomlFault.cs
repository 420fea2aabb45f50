using System.Text.RegularExpressions;
using QuantumShadow.Classical;
using Tomlyn;

namespace QuantumShadow.Host;

/// <summary>Turns the TOML parser's complaint into a message that shows the line and says what to write.</summary>
internal static partial class TomlFault
{
    private const int LongestQuote = 100;

    public static InvalidProblemException Describe(TomlException fault, string text, string name)
    {
        var lines = text.Split('\n');
        var number = Math.Clamp(fault.Line ?? 1, 1, lines.Length);
        var line = string.Concat(lines[number - 1].Select(letter => char.IsControl(letter) ? ' ' : letter)).TrimEnd();
        var column = Math.Clamp(fault.Column ?? 1, 1, line.Length + 1);
        var start = Math.Max(0, column - LongestQuote / 2);
        var complaint = fault.Diagnostics.Count > 0 ? fault.Diagnostics[0].Message : fault.Message;
        return new InvalidProblemException(
            $"{name}, line {number}, column {column}: {Cure(line.Trim(), complaint.Trim().TrimEnd('.'))}\n"
            + $"    {line[start..Math.Min(line.Length, start + LongestQuote)]}\n    {new string(' ', column - 1 - start)}^",
            fault);
    }

    private static string Cure(string line, string complaint)
    {
        if (complaint.Contains("parsing array", StringComparison.Ordinal))
        {
            return "This list is not well formed. Close it with ], and put commas between its items and quotes round text.";
        }

        if (Assignment().Match(line) is not { Success: true } assignment)
        {
            return line.StartsWith('[')
                ? "This is not a table heading. Write the name in brackets on a line of its own, as in [hamiltonian]."
                : "This line is not valid TOML. Write key = value or [table], or start the line with # to make it a comment.";
        }

        var key = assignment.Groups["key"].Value;
        var value = assignment.Groups["value"].Value.Trim();
        return value switch
        {
            "" => $"{key} has no value. Give one after the = sign, or remove the line.",
            _ when Thousands().IsMatch(value) =>
                $"{value} is ambiguous: its comma may mark thousands or decimals. Write "
                + $"{value.Replace(",", "", StringComparison.Ordinal)}, "
                + "or use a decimal point.",
            ['"' or '\'', ..] when value.Count(letter => letter == value[0]) % 2 == 1 =>
                $"The text has no closing quote. End it with {value[0]}, or put it between \"\"\" marks to span lines.",
            [var first, ..] when value.Length < LongestQuote && !value.AsSpan().ContainsAny("\"'[{=")
                && (char.IsLetter(first) || value.Contains('^') || ProblemKeys.HoldsText(key)) =>
                $"Text needs quotes. Write {key} = \"{value}\".",
            _ => $"The value of {key} is not valid TOML ({complaint}). Give one number, \"text\", true, false or [a, list].",
        };
    }

    [GeneratedRegex("""^(?<key>[\w."-]+)\s*=(?<value>[^#]*)""")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^[+-]?\d{1,3}(,\d{3})+$")]
    private static partial Regex Thousands();
}
