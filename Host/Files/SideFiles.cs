using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The files beside a result, which must never cost the result itself.</summary>
internal static class SideFiles
{
    private const string Opening = "The result is kept, but";

    public static bool IsWarning(string text) => text.StartsWith(Opening, StringComparison.Ordinal);

    /// <summary>Writes some, and turns a lack of memory, space or permission into a warning.</summary>
    public static void Try(string what, Action write, Action<string> warn)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is ShadowException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            warn($"{Opening} {what} could not be written. {failure.Message}");
        }
    }
}
