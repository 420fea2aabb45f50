using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Every table and key that a problem file may hold.</summary>
internal static class ProblemKeys
{
    /// <summary>The table whose content the sweep command checks.</summary>
    public const string SweepTable = "sweep";

    public static string[] Tables { get; } =
    [
        "hamiltonian", DriveTables.Name, "dissipation", "state", "observable", "correlator", "spectrum", "time", "pruning",
        "circuit", "checks", "views", SweepTable,
    ];

    // Couplings before fields, as a formula has them.
    private static string[] OfCouplings { get; } =
        [.. ModelList.All.SelectMany(model => model.Keys).Distinct().OrderBy(key => key.StartsWith('h'))];

    /// <summary>The keys of [hamiltonian] that only a model takes.</summary>
    public static string[] OfModels { get; } =
        ["model", .. LatticeKeys.OfShapes, "bonds", "positions", .. OfCouplings, "disorder", "seed"];

    /// <summary>The keys that give an operator term by term.</summary>
    public static string[] OfOperators { get; } = ["terms", "file", "qubit_zero", "dataset"];

    public static string[] Of(string table) => KindOf(table) switch
    {
        "hamiltonian" => [.. OfModels, .. OfOperators, "sites"],
        DriveTables.Name => [.. OfOperators, "everywhere", "amplitude", "frequency", "phase", "points", "period", "during"],
        "dissipation" => ["dephasing", "depolarizing", "decay", "jumps", "qubit_zero"],
        "state" => ["initial", "electrons", "repeat", "beta", "file", "qubit_zero"],
        "observable" => [.. OfOperators, "name", "each", "profile", "connected_to"],
        "correlator" => ["kind", "with", "at", "fit", "w", "profile", "beta", "qubit_zero"],
        "spectrum" => ["omega", "broadening", "q"],
        "time" => ["end", "step"],
        "pruning" =>
        [
            "scheme", "threshold", "krylov_threshold", "max_layers", "max_dimension", "tolerance", "qubits", "scale", "split",
            "max_strings", "max_seconds", "symmetry", "edge",
        ],
        "circuit" => ["method", "precision", "shots", "seed", "noise", "magnitudes", "mitigate"],
        "checks" => ["exact", "reference", "error"],
        "views" => ["track", "growth", "krylov"],
        _ => [],
    };

    /// <summary>The keys of [hamiltonian] that a model does not take.</summary>
    public static string[] ForeignTo(NamedModel model) => [.. OfCouplings.Except(model.Keys), .. OfOperators];

    /// <summary>Whether the key's value, if it is text, is the path of a file.</summary>
    public static bool HoldsPath(string key) => key[(key.LastIndexOf('.') + 1)..] is "file" or "bonds" or "positions";

    /// <summary>A table's name in <see cref="Tables"/>, which for a drive is without its number.</summary>
    public static string KindOf(string table) => DriveTables.Has(table) ? DriveTables.Name : table;

    /// <summary>The line that opens a table in a problem file.</summary>
    public static string Heading(string table) => KindOf(table) == DriveTables.Name ? $"[[{DriveTables.Name}]]" : $"[{table}]";

    /// <summary>Whether the key's value is text even where it looks like a number, as a state of 0s and 1s does.</summary>
    public static bool HoldsText(string key) =>
        key[(key.LastIndexOf('.') + 1)..] is "terms" or "file" or "dataset" or "initial" or "repeat" or "profile" or "with" or "w"
            or "everywhere" or "connected_to";

    /// <summary>Refuses a key that no problem may hold, and offers the one that was meant.</summary>
    /// <param name="key">The table and the key.</param>
    /// <param name="blamed">The entry whose line the message names, if not the key's own.</param>
    public static void Require(string key, string? blamed = null)
    {
        var entry = new ProblemEntry(DriveTables.Spelled(key), "");
        if (entry.Table != SweepTable && Array.IndexOf(Of(entry.Table), entry.Name) < 0)
        {
            throw new InvalidProblemException(Unknown(KindOf(entry.Table), entry.Name)) { Key = blamed ?? key };
        }
    }

    public static void RequireTable(string table)
    {
        if (Array.IndexOf(Tables, KindOf(table)) < 0)
        {
            throw new InvalidProblemException(UnknownTable(table)) { Key = table };
        }
    }

    private static string UnknownTable(string table) => $"Unknown table [{table}]. {Spelling.Offer(table, Tables, "The tables are")}";

    private static string Unknown(string table, string name)
    {
        var homes = string.Join(" or ", Tables.Where(each => Of(each).Contains(name)).Select(Heading));
        if (table.Length == 0)
        {
            return Tables.Contains(name) ? $"'{name}' is a table. Write {Heading(name)} on its own line, with its keys below."
                : homes.Length > 0 ? $"The key '{name}' is outside any table. It belongs in {homes}."
                : $"Unknown key '{name}' outside any table. {Spelling.Offer(name, ["format", .. Tables], "The top level takes")}";
        }

        return !Tables.Contains(table) ? UnknownTable(table)
            : homes.Length > 0 ? $"Unknown key '{name}' in {Heading(table)}. It belongs in {homes}."
            : $"Unknown key '{name}' in {Heading(table)}. {Spelling.Offer(name, Of(table), "Its keys are")}";
    }
}
