namespace QuantumShadow.Classical;

/// <summary>Picks one operator from a file that holds several.</summary>
internal static class Datasets
{
    private const int MostListed = 100;

    public static InvalidProblemException NotApplicable(SourceText source) =>
        new($"{source.Path ?? "The text"} holds no datasets to choose from. Remove dataset.") { Key = "dataset" };

    /// <summary>The one that was asked for, or the only one. Otherwise the error lists them.</summary>
    public static string Choose(IReadOnlyList<string> names, string? wanted, string file)
    {
        if (names.Count == 0)
        {
            throw new InvalidProblemException($"{file} holds no operator. In HDF5, an operator is a string of OpenFermion text.");
        }

        if (string.IsNullOrEmpty(wanted) ? names.Count == 1 : names.Contains(wanted))
        {
            return string.IsNullOrEmpty(wanted) ? names[0] : wanted;
        }

        var similar = names.Where(name => name.Contains(wanted ?? "", StringComparison.OrdinalIgnoreCase)).ToList();
        var listed = similar.Count > 0 ? similar : names;
        var fault = string.IsNullOrEmpty(wanted) ? $"holds {names.Count} datasets" : $"has no dataset {SourceText.Quote(wanted)}";
        var more = listed.Count > MostListed
            ? $"\nand {listed.Count - MostListed} more. Give part of a name as dataset to list those that contain it."
            : "";
        throw new InvalidProblemException($"{file} {fault}. Set dataset to one of:" +
            string.Concat(listed.Take(MostListed).Select(name => $"\n    {SourceText.Printable(name)}")) + more)
        { Key = "dataset" };
    }
}
