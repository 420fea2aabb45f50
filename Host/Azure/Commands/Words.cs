namespace QuantumShadow.Host;

/// <summary>Phrases that the Azure commands share.</summary>
internal static class Words
{
    public static string Money(double amount, string? unit) => FormattableString.Invariant($"{amount:N2} {unit}");

    /// <summary>A command line on a job folder, ready to paste.</summary>
    public static string Command(string verb, JobFolder folder) =>
        folder.Path.All(letter => char.IsLetterOrDigit(letter) || "/\\:._-".Contains(letter))
            ? $"qshadow azure {verb} {folder.Path}"
            : $"qshadow azure {verb} \"{folder.Path}\"";
}
