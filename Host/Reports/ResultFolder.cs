using System.Text.RegularExpressions;

namespace QuantumShadow.Host;

/// <summary>The files under --out that need nothing but the result.</summary>
internal static partial class ResultFolder
{
    public const string ResultName = "result.json";

    /// <summary>The folder in which a run's files take the place of the last run's.</summary>
    public static OutputFolder At(string directory) =>
        new(directory, "run", ResultName) { Unlisted = () => FilesOfFirstRelease(directory), NeedsOnlyLastFile = true };

    public static void Save(string directory, RunResult result) => ResultJson.Save(result, Path.Combine(directory, ResultName));

    /// <summary>Writes the problem, the curves and the report, and warns of what it cannot.</summary>
    public static void WriteBeside(string directory, RunResult result, Action<string> warn)
    {
        var problem = result.Problem.ToToml() + StoredDefaults.Toml(result.Problem);
        SideFiles.Try("the problem", () => AtomicFile.Write(Path.Combine(directory, StoredDefaults.FileName), problem), warn);
        if (result.Times is { } times)
        {
            var table = Path.Combine(directory, "curves.csv");
            SideFiles.Try("the curves", () => AtomicFile.Write(table, writer => WriteCurves(writer, times, result)), warn);
        }

        SideFiles.Try("the report", () => RunReport.Write(directory, result), warn);
    }

    private static IEnumerable<string> FilesOfFirstRelease(string directory) =>
        File.Exists(Path.Combine(directory, StoredDefaults.FileName))
            ? OutputFolder.NamesIn(directory, depth: 3).Where(name => NameOfFirstRelease().IsMatch(name))
            : [];

    [GeneratedRegex("""
        ^( result\.problem\.toml | report\.html | curves\.csv | (curves|transport|tracked|growth|lanczos)\.svg
         | (registers/\d+/)? (basis\.csv | h_s\.mtx | vectors\.csv | krylov_vectors\.mtx)
         | qsharp(-imag)?/ (readout\.json | shadow(-\d+)?/ (qsharp\.json | src/ (Main|Curve|Shadow|Amplitudes|BlockEncodings
            |Matchings|Multiplexors|ProductFormulas|Readout|SignalProcessing)\.qs)) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NameOfFirstRelease();

    private static void WriteCurves(TextWriter writer, double[] times, RunResult result)
    {
        // Many curves come kind by kind, so that "shadow Z0", "shadow Z1" and so on form one block.
        var ofCurves = from curve in result.Apart()
                       from column in Columns(curve.Result).Index()
                       orderby column.Index
                       select (Name: $"{column.Item.Name} {curve.Name}".TrimEnd(), column.Item.Values);
        var columns = ofCurves
            .Append((Name: "mean_square_distance", Values: result.Spread?.MeanSquareDistance))
            .Append((Name: "exact_mean_square_distance", Values: result.Spread?.ExactMeanSquareDistance))
            .Where(column => column.Values is not null).ToList();
        Csv.WriteRow(writer, ["time", .. columns.Select(column => column.Name)]);
        for (var row = 0; row < times.Length; row++)
        {
            Csv.WriteRow(writer, [times[row], .. columns.Select(column => (object)column.Values![row])]);
        }
    }

    private static IEnumerable<(string Name, double[]? Values)> Columns(RunResult result) =>
    [
        ("shadow", result.Shadow),
        ("shadow_imag", result.ShadowImag),
        ("circuit", result.Circuit?.Values),
        ("circuit_imag", result.Circuit?.ValuesImag),
        ("standard_error", result.Circuit?.StandardErrors),
        ("standard_error_imag", result.Circuit?.StandardErrorsImag),
        ("mitigated", result.Circuit?.Mitigated),
        ("mitigated_imag", result.Circuit?.MitigatedImag),
        ("mitigated_error", result.Circuit?.MitigatedErrors),
        ("mitigated_error_imag", result.Circuit?.MitigatedErrorsImag),
        ("attenuation", result.Circuit?.Attenuations),
        ("exact", result.Exact),
        ("exact_imag", result.ExactImag),
        ("estimate", result.Error?.Estimate),
        ("bound", result.Error?.Bound),
        ("operator_bound", result.Error?.OperatorBound),
        ("a_priori", result.Error?.APriori),
        ("krylov_residual", result.Error?.KrylovResidual),
        ("diffusion", result.Transport?.Diffusion),
        ("exact_diffusion", result.Transport?.ExactDiffusion),
        ("krylov_complexity", result.Krylov?.Complexity),
        .. (result.Tracked ?? []).SelectMany<TrackedCurve, (string, double[]?)>(curve =>
            [($"shadow {curve.Operator}", curve.Shadow), ($"exact {curve.Operator}", curve.Exact)]),
        ("reference", result.Reference?.Values),
        ("reference_imag", result.Reference?.ValuesImag),
        ("reference_error", result.Reference?.Error),
    ];
}
