using System.Text.RegularExpressions;

namespace QuantumShadow.Host;

/// <summary>Makes text from a server or a library fit to print and to store. Such text may quote the request.</summary>
internal sealed partial class Redactor
{
    private const string Mark = "[hidden]";
    private const int LongestText = 2000;

    private readonly HashSet<string> _secrets = [];

    /// <summary>Adds a key, a token or a signature, to be hidden wherever it appears.</summary>
    public void Hide(string secret)
    {
        if (secret.Length > 0)
        {
            _secrets.UnionWith([secret, Uri.EscapeDataString(secret)]);
        }
    }

    /// <summary>The text on one line, without known secrets, the queries of links, or anything shaped like a credential.</summary>
    public string Clean(string text)
    {
        foreach (string secret in _secrets)
        {
            text = text.Replace(secret, Mark, StringComparison.OrdinalIgnoreCase);
        }

        text = Credential().Replace(LinkQuery().Replace(text, "$1"), "$1" + Mark);
        text = Blank().Replace(text, " ").Trim();
        return text.Length <= LongestText ? text : text[..LongestText] + "...";
    }

    [GeneratedRegex("""(https?://[^\s?"'<>]*)\?[^\s"'<>]*""", RegexOptions.IgnoreCase)]
    private static partial Regex LinkQuery();

    [GeneratedRegex("""(\bsig=|sig%3D|\bApiKey=|\bAccountKey=|\bBearer )[^\s&;"'<>]+""", RegexOptions.IgnoreCase)]
    private static partial Regex Credential();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blank();
}
