namespace QuantumShadow.Host;

/// <summary>Writes report.html and its plots for one run. Each part appears only if the result has it.</summary>
internal static class RunReport
{
    private const int LongestListing = 20_000;

    public static void Write(string directory, RunResult result)
    {
        var page = new HtmlPage(Labels.Heading(result), Labels.Subheading(result.Problem));
        page.AddFacts([("Sites", Figures.Count(result.Sites)), .. result.IsReferenceOnly ? Facts(result.Reference!) : Facts(result)]);

        // A limit's message begins with any shortfall.
        foreach (var note in result.Warnings.Prepend(result.Limit ?? ResultText.Shortfall(result)).OfType<string>())
        {
            page.AddNote(note);
        }

        page.AddFigures([.. CurveFigures.All(result), BasisFigures.Growth(result), BasisFigures.Krylov(result)], directory);
        if (result.Circuit is { } circuit)
        {
            page.AddValues("Circuit", CircuitCosts(circuit));
        }

        page.AddValues("Start and observable", [("State", result.State), ("Observable", result.Observable)]);
        page.AddValues("Basis", result.IsReferenceOnly ? [] : BasisSettings(result));
        page.AddValues(
            "Seconds", result.Seconds.Select(stage => (stage.Key, (string?)FormattableString.Invariant($"{stage.Value:0.000}"))));
        AddProblem(page, result.Problem);
        page.Save(directory);
    }

    public static void AddProblem(HtmlPage page, ProblemDocument problem)
    {
        var text = problem.ToToml();
        page.AddListing("Problem", text.Length <= LongestListing ? text : string.Join('\n', text.Split('\n').Select(Shortened)));

        static string Shortened(string line) => line.Length <= 500 ? line : $"{line[..500]} … (cut short on this page)";
    }

    private static IEnumerable<(string, string?)> Facts(RunResult result) =>
    [
        ("Answer", result.Answer?.Name),
        ("Pauli strings", Count(result.Basis.Strings)),
        ("Basis size", Count(result.Basis.Dimension)),
        ("Register qubits", result.Curves[0].Circuit is null ? null : Count(result.Basis.Qubits)),
        ("Estimated error", Metric.EstimatedError.Text(result)),
        ("Error against exact", Metric.TrueError.Text(result)),
        ("Error against reference", Metric.ReferenceError.Text(result)),
    ];

    private static IEnumerable<(string, string?)> Facts(ReferenceSummary reference) =>
    [
        (reference.Method == Classical.MatrixProducts.MethodName ? "Sites in the light cone" : "Largest cluster",
            reference.Method == "whole" ? null : Count(reference.Sites)),
        ("Estimated error", Figures.Error(reference.Error[^1])),
        ("Trusted until t", Short(reference.TrustedUntil)),
    ];

    private static IEnumerable<(string, string?)> BasisSettings(RunResult result) =>
    [
        ("Scheme", result.Pruning?.Scheme),
        ("Threshold", Short(result.Pruning?.Threshold)),
        ("Krylov threshold", Short(result.Pruning?.KrylovThreshold)),
        ("Registers", result.Basis.Registers > 1 ? Count(result.Basis.Registers) : null),
        ("Non-zero entries of H_S", Count(result.Basis.Nonzeros)),
        ("Trusted until t", Short(result.Error?.TrustedUntil)),
        ("Reference", ResultText.DescribeReference(result)),
        ("Cosine accuracy", Short(result.CosineAccuracy)),
    ];

    private static IEnumerable<(string, string?)> CircuitCosts(CircuitSummary circuit) =>
    [
        ("Method", circuit.Method),
        ("Design", circuit.Description),
        ("Ran on", circuit.Target ?? "the QDK simulator"),
        ("Qubits, with ancillas", Count(circuit.Qubits)),
        ("Two-qubit gates", Count(circuit.TwoQubitGates)),
        ("One-qubit gates", Count(circuit.OneQubitGates)),
        ("Toffoli gates", Count(circuit.Toffolis)),
        ("Depth", Count(circuit.Depth)),
        ("Programs", Count(circuit.Programs)),
        ("Success probability", Short(circuit.SuccessProbability)),
        ("Shots", Count(circuit.Shots)),
        ("Attenuation at the last time", Short(circuit.Attenuation)),
        ("Shots needed for the precision", Count(circuit.ShotsNeeded)),
        ("Largest amplitude error", circuit.AmplitudeError is { } error ? Figures.Error(error) : null),
    ];

    private static string? Count(long? count) => count is null ? null : Figures.Count(count.Value);

    private static string? Short(double? value) => value is null ? null : Figures.Short(value.Value);
}
