namespace QuantumShadow.Host;

/// <summary>
/// Keeps a run's defaults apart from what its user gave. A stored problem shows both, and repeats the defaults in a table of
/// their own. Reading it again removes each key that still has that value, so that the default is worked out anew.
/// </summary>
internal static class StoredDefaults
{
    public const string Table = "defaults";

    /// <summary>The name of a result's problem as TOML. It is unlike any that a user gives their own file.</summary>
    public const string FileName = "result.problem.toml";

    // The keys whose defaults depend on the rest of the problem.
    private static readonly string[] Derived =
    [
        "hamiltonian.sites", "state.electrons", "correlator.fit", "pruning.scheme", "pruning.tolerance", "pruning.scale",
        "checks.exact", "checks.reference",
    ];

    /// <summary>The entry that marks a setting as a default.</summary>
    public static ProblemEntry Mark(string key, object value) => new($"{Table}.{key}", value);

    /// <summary>The same with a value that the run found for a key, which is a default unless the key was given.</summary>
    public static ProblemDocument WithFound(this ProblemDocument document, string key, object value) =>
        document[key] is null ? document.With(key, value).With(Mark(key, value).Key, value) : document.With(key, value);

    /// <summary>The problem that the user gave.</summary>
    public static ProblemDocument AsGiven(this ProblemDocument stored)
    {
        if (!stored.HasTable(Table))
        {
            return stored;
        }

        var given = stored.WithoutTable(Table);
        foreach (var mark in stored.EntriesOf(Table))
        {
            if (given[mark.Name] is { } value && AreSame(value, mark.Value))
            {
                given = given.Without(mark.Name);
            }
        }

        // An OTOC refuses even an empty [state].
        return given.EntriesOf("state").Length == 0 ? given.WithoutTable("state") : given;
    }

    /// <summary>A warning if a result has been changed and, as up to release 0.2, does not mark its defaults.</summary>
    public static string? Doubt(ProblemDocument stored, ProblemDocument changed)
    {
        var isResult = stored.IsFromResult || Path.GetFileName(stored.Name) == FileName;
        if (!isResult || stored.HasTable(Table) || changed == stored)
        {
            return null;
        }

        var kept = Derived.Select(changed.Find).OfType<ProblemEntry>().Where(entry => entry.Line != 0).ToList();
        var settings = string.Join(", ", kept.Select(entry => $"{entry.Key} = {ProblemValue.Toml(entry.Value)}"));
        return kept.Count == 0
            ? null
            : $"{stored.Name} is from a release that did not record which keys were given. These are kept, though they may be "
                + $"defaults of the earlier problem: {settings}. To have one worked out anew, remove it, as in --set {kept[0].Key}=";
    }

    /// <summary>The table that ends a stored problem file; empty if the defaults are not known.</summary>
    public static string Toml(ProblemDocument stored) => stored.HasTable(Table)
        ? $"\n# These were not given. A run works each out anew, unless you change its value above.\n{stored.ToToml(Table)}"
        : "";

    // Another program may have spelled a number anew.
    private static bool AreSame(object one, object other) =>
        ProblemValue.Number(one) is { } number ? number == ProblemValue.Number(other) : ProblemValue.Toml(one) == ProblemValue.Toml(other);
}
