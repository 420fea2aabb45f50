using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Settings from the command line or a sweep, which take the place of the file's.</summary>
internal static class Overrides
{
    /// <summary>Applies <c>table.key=value</c>. With no value, it removes the key, or the table; <c>table={}</c> adds one.</summary>
    /// <param name="document">The problem.</param>
    /// <param name="setting">As typed: the value is TOML, or else plain text.</param>
    /// <param name="workingDirectory">Where to look for a file that is not beside the problem.</param>
    public static ProblemDocument WithOverride(this ProblemDocument document, string setting, string? workingDirectory = null)
    {
        var equals = setting.IndexOf('=');
        if (equals <= 0)
        {
            throw new InvalidProblemException($"--set {setting}: Write table.key=value, as in --set hamiltonian.hz=0.2.");
        }

        var key = setting[..equals].Replace("\"", "", StringComparison.Ordinal).Trim().ToLowerInvariant();
        var text = setting[(equals + 1)..].Trim();
        try
        {
            key = DriveTables.Spelled(key, document.Drives.Length);
            if (text.Length == 0 && (Array.IndexOf(ProblemKeys.Tables, key) >= 0 || document.HasTable(key)))
            {
                return document.WithoutTable(key);
            }

            if (text == "{}" && Array.IndexOf(ProblemKeys.Tables, key) >= 0)
            {
                return document.WithTable(key == DriveTables.Name ? DriveTables.Table(0) : key);
            }

            if (text.Length == 0 && document.Find(key) is not null)
            {
                return document.Without(key);
            }

            if (new ProblemEntry(key, "").Table.Length == 0)
            {
                throw new InvalidProblemException(WithoutItsTable(key));
            }

            ProblemKeys.Require(key);
            if (text.Length == 0)
            {
                return document.Without(key);
            }

            var isPlain = ProblemKeys.HoldsText(key) && !key.StartsWith("sweep.", StringComparison.Ordinal) && text[0] is not ('"' or '\'');
            var value = isPlain ? text : TomlText.ReadValue(text) ?? text;
            if (workingDirectory is not null && ProblemKeys.HoldsPath(key) && value is string path
                && !File.Exists(document.PathOf(path)) && File.Exists(Path.Combine(workingDirectory, path)))
            {
                value = Path.GetFullPath(path, workingDirectory);
            }

            return document.With(key, value);
        }
        catch (InvalidProblemException fault)
        {
            throw new InvalidProblemException($"--set {setting}: {fault.Message}", fault);
        }
    }

    /// <summary>The keys of the same table that cannot stand beside this setting, and so give way to it.</summary>
    public static string[] Displaced(ProblemDocument document, ProblemEntry setting) => (Kind(setting), Word(setting.Value)) switch
    {
        ("hamiltonian.model", { } name) when ModelList.Find(name) is { } model =>
            [.. ProblemKeys.ForeignTo(model), .. document["hamiltonian.bonds"] is null ? LatticeKeys.OfGraphs : []],
        ("hamiltonian.model", _) => ProblemKeys.OfOperators,
        ("hamiltonian.lattice", _) when document["hamiltonian.bonds"] is not null => LatticeKeys.OfGraphs,
        ("hamiltonian.lattice", _) => ["positions"],
        ("hamiltonian.bonds", _) => [.. LatticeKeys.OfShapes, "positions"],
        ("hamiltonian.positions", _) => [.. LatticeKeys.OfShapes, .. LatticeKeys.OfGraphs],
        ("hamiltonian.terms", _) => [.. ProblemKeys.OfModels, "file", "dataset"],
        ("hamiltonian.file", _) => [.. ProblemKeys.OfModels, "terms"],
        ("drive.terms", _) => ["file", "dataset", "everywhere"],
        ("drive.file", _) => ["terms", "everywhere"],
        ("drive.everywhere", _) => ProblemKeys.OfOperators,
        ("drive.frequency", _) => ["points", "period", "during"],
        ("drive.points", _) => ["frequency", "phase", "period", "during"],
        ("drive.period" or "drive.during", _) => ["frequency", "phase", "points"],
        ("state.initial", "hartree-fock") => ["repeat", "beta", "file", "qubit_zero"],
        ("state.initial" or "state.repeat" or "state.beta", _) => ProblemKeys.Of("state"),
        ("state.file", _) => ["initial", "electrons", "repeat", "beta"],
        ("observable.name", _) => [.. ProblemKeys.OfOperators, "each", "profile"],
        ("observable.terms" or "observable.each" or "observable.profile", _) => ["terms", "file", "dataset", "name", "each", "profile"],
        ("observable.file", _) => ["terms", "name", "each", "profile"],
        ("correlator.w" or "correlator.profile", _) => ["w", "profile"],
        ("pruning.scheme", "pauli") => ["krylov_threshold", "max_dimension"],
        ("pruning.scheme", "krylov") => ["threshold", "max_layers"],
        ("pruning.tolerance", _) => ["threshold", "krylov_threshold"],
        ("pruning.threshold" or "pruning.krylov_threshold", _) when Word(document["pruning.scheme"]) != "hybrid" => ["tolerance"],
        _ => [],
    };

    private static string Kind(ProblemEntry setting) => $"{ProblemKeys.KindOf(setting.Table)}.{setting.Name}";

    private static string? Word(object? value) => value is string text ? TableReader.Word(text) : null;

    private static string WithoutItsTable(string key) =>
        Array.Find(ProblemKeys.Tables, table => ProblemKeys.Of(table).Contains(key)) is { } home
            ? $"Name the table too: {home}.{key}."
            : "Write table.key=value, as in --set hamiltonian.hz=0.2.";
}
