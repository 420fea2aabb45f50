namespace QuantumShadow.Host;

/// <summary>Names a problem's system and curves in the user's own words, for headings and axes.</summary>
internal static class Labels
{
    private const int LongestOperator = 24;

    /// <summary>The model with its couplings, and the qubits of a circuit if there is one.</summary>
    public static string Heading(RunResult result)
    {
        var (problem, sites) = (result.Problem, Figures.Count(result.Sites, "site"));
        var system = Model(problem) is { } model
            ? $"The {model.Name} model on {LatticeKeys.Describe(problem)} "
                + $"({Figures.Count(result.Sites / (model.HasModes ? 2 : 1), "site")}){Couplings(problem, model)}"
            : Brief(problem["hamiltonian.terms"]) is { } terms ? $"H = {terms} on {sites}"
            : problem["hamiltonian.file"] is string file ? $"The Hamiltonian in {Path.GetFileName(file)}, on {sites}"
            : $"A system of {sites}";
        return result.Curves.Max(curve => curve.Circuit?.Qubits) is { } qubits
            ? $"{system}; a circuit of {Figures.Count(qubits, "qubit")}"
            : system;
    }

    /// <summary>The terms of the model, what drives or damps it, and the problem's file if it has one.</summary>
    public static string Subheading(ProblemDocument problem) => string.Join(" · ", new[]
    {
        Model(problem) is { } model ? $"H sums {model.Formula}" : null,
        problem.Drives.Length > 0 || problem.HasTable("dissipation") ? DynamicsReader.Describe(problem) : null,
        FileOf(problem),
    }.OfType<string>());

    /// <summary>Null for a problem that came through a pipe, as from Python, or that is part of a result.</summary>
    public static string? FileOf(ProblemDocument problem) =>
        problem.Name is ProblemDocument.Piped or ResultFolder.ResultName ? null : Path.GetFileName(problem.Name);

    /// <summary>What the problem's curve is a curve of.</summary>
    public static string Symbol(ProblemDocument problem)
    {
        var given = Brief(problem["observable.terms"] ?? problem["observable.name"]) ?? AtEachPlace(problem["observable.profile"]);
        switch ((problem["correlator.kind"] as string)?.ToLowerInvariant())
        {
            case "otoc":
                return $"OTOC of {given ?? "V"} with {Brief(problem["correlator.w"]) ?? AtEachPlace(problem["correlator.profile"]) ?? "W"}";
            case "two-point":
                var at = ProblemValue.Number(problem["correlator.at"] ?? 0L) ?? 0;
                var first = given is null ? "A(t)"
                    : given.EndsWith("(x)", StringComparison.Ordinal) ? $"{given[..^1]}, t)"
                    : $"{Factor(given)}(t)";
                return $"⟨{first} {Factor(Brief(problem["correlator.with"]) ?? "B")}({Figures.Short(at)})⟩";
            case null when problem["observable.connected_to"] is { } second:
                return $"connected ⟨{Factor(given ?? "A")} {Factor(Brief(second) ?? "B")}⟩";
            default:
                return given is null ? "expectation value" : $"⟨{given}⟩";
        }
    }

    private static NamedModel? Model(ProblemDocument problem) => problem["hamiltonian.model"] is string name ? ModelList.Find(name) : null;

    /// <summary>Those that are not 0. One that differs from site to site is only named. No line may break within one.</summary>
    private static string Couplings(ProblemDocument problem, NamedModel model)
    {
        var listed = string.Join(", ",
            from key in model.Keys.Append("disorder")
            let value = problem[$"hamiltonian.{key}"]
            where value is not null && ProblemValue.Number(value) != 0
            select ProblemValue.Number(value) is { } number ? $"{key}\u00A0=\u00A0{Figures.Short(number)}" : $"{key} as listed");
        return listed.Length > 0 ? $": {listed}" : "";
    }

    private static string? Brief(object? value) =>
        (value as string)?.Trim() is { Length: > 0 and <= LongestOperator } text && !text.Contains('\n') ? text : null;

    private static string? AtEachPlace(object? profile) => Brief(profile) is { } text ? $"{Factor(text)}(x)" : null;

    private static string Factor(string text) => text.Contains(' ') && !text.EndsWith("(x)", StringComparison.Ordinal) ? $"[{text}]" : text;
}
