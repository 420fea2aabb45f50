using System.CommandLine;
using System.CommandLine.Parsing;

namespace QuantumShadow.Host;

/// <summary>Says in two lines what is wrong with a command line, where the parser would print its whole help page.</summary>
internal static class UsageFaults
{
    /// <summary>The fault and where to read more; null if there is none.</summary>
    public static string? Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;

        // The parser takes an unknown option for a file name, if one is still wanted.
        var stray = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && token.Value is ['-', _, ..])
            .FirstOrDefault(token => parsed.CommandResult.Children.OfType<ArgumentResult>().Any(given => given.Tokens.Contains(token)))
            ?.Value ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        if (stray is null && parsed.Errors.Count == 0)
        {
            return null;
        }

        var fault = stray switch
        {
            ['-', ..] => Unknown("option", stray.Split('=')[0], command.Options.Select(option => option.Name)),
            not null when command.Subcommands.Count > 0 => Unknown("command", stray, command.Subcommands.Select(each => each.Name)),
            not null => $"'{stray}' is one argument too many. Put quotes round a value that holds spaces.",
            null when command.Subcommands.Count > 0 =>
                $"Name a command: {string.Join(", ", command.Subcommands.Select(each => each.Name))}.",
            null => parsed.Errors[0] is { SymbolResult: ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing }
                ? $"{missing.Argument.Name} is missing. {missing.Argument.Description}"
                : parsed.Errors[0].Message,
        };
        return $"{fault}{Environment.NewLine}See '{PathOf(parsed.CommandResult)} --help'.";
    }

    private static string Unknown(string kind, string word, IEnumerable<string> known) =>
        $"Unknown {kind} '{word}'. {Spelling.Offer(word, [.. known], $"The {kind}s are")}";

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "qshadow";
}
