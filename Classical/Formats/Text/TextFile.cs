using System.Text;
using System.Text.Unicode;

namespace QuantumShadow.Classical;

/// <summary>Turns a file, as any editor or spreadsheet saves it, into text with plain line feeds.</summary>
internal static class TextFile
{
    private const int WindowsLatin = 1252;
    private const int SniffedBytes = 512;

    public static string Read(string path) => Decode(ReadBytes(path), path);

    /// <summary>Opens a file to read, or says why it cannot be.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidProblemException(
                failure switch
                {
                    _ when Directory.Exists(path) => $"{path} is a folder. Name a file.",
                    FileNotFoundException or DirectoryNotFoundException => $"The file {path} does not exist. Check the path.",
                    ArgumentException => $"{SourceText.Quote(path)} is not a path. Name a file.",
                    _ => $"The file {path} cannot be read: {failure.Message}",
                },
                failure);
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        BinaryForms.RefuseByName(bytes, name);
        var text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new InvalidProblemException($"{name} is a binary file of no known form. Save it as text.");
        }

        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Replaces, one for one, the characters that word processors and PDFs put in place of ASCII.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Create(text.Length, text, (plain, given) =>
    {
        for (var k = 0; k < plain.Length; k++)
        {
            plain[k] = Plain(given[k]);
        }
    });

    private static char Plain(char c) => c switch
    {
        '\u2212' or (>= '\u2010' and <= '\u2015') or '\uFE63' => '-',
        '\u00A0' or (>= '\u2000' and <= '\u200F') or '\u202F' or '\u2060' or '\u3000' or '\uFEFF' => ' ',
        '‘' or '’' => '\'',
        '“' or '”' or '„' => '"',
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        _ => c,
    };

    private static ReadOnlySpan<byte> ReadBytes(string path)
    {
        using var file = Open(path);
        var expected = file.CanSeek ? file.Length : 0;
        InputLimits.RequireFileBytes(expected, path);
        MemoryBudget.Require(3.0 * expected, null, $"Reading {path}", "Use a machine with more memory.");

        // A pipe has no length, so the buffer grows; the spare byte lets a file's end be seen without growing it.
        var bytes = new byte[Math.Max(expected + 1, SniffedBytes)];
        var length = 0;
        try
        {
            while (file.Read(bytes.AsSpan(length)) is > 0 and var count)
            {
                length += count;
                InputLimits.RequireFileBytes(length, path);
                if (length == bytes.Length)
                {
                    Array.Resize(ref bytes, (int)Math.Min(2L * length, InputLimits.FileBytes + 1));
                }
            }
        }
        catch (IOException failure)
        {
            throw new InvalidProblemException($"The file {path} cannot be read: {failure.Message}", failure);
        }

        return bytes.AsSpan(0, length);
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when MostlyZero(bytes, parity: 1) => Encoding.Unicode,
        _ when MostlyZero(bytes, parity: 0) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => LegacyEncoding(),
    };

    // A method of its own, so that the code pages load only for a file that needs them.
    private static Encoding LegacyEncoding() => CodePagesEncodingProvider.Instance.GetEncoding(WindowsLatin) ?? Encoding.Latin1;

    // UTF-16 without a mark: these texts are mostly ASCII, so every other byte is zero.
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int parity)
    {
        var (sniffed, zeros) = (Math.Min(bytes.Length, SniffedBytes), 0);
        for (var k = parity; k < sniffed; k += 2)
        {
            zeros += bytes[k] == 0 ? 1 : 0;
        }

        return 4 * zeros > sniffed;
    }
}
