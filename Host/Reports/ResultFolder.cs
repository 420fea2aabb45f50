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

        if (result.Spectrum is { } spectrum)
        {
            var table = Path.Combine(directory, "spectrum.csv");
            SideFiles.Try("the spectrum", () => AtomicFile.Write(table, writer => SpectrumViews.WriteCsv(writer, result, spectrum)), warn);
        }

        SideFiles.Try("the report", () => RunReport.Write(directory, result), warn);
    }

    private static IEnumerable<string> FilesOfFirstRelease(string directory) =>
        File.Exists(Path.Combine(directory, StoredDefaults.FileName))
            ? OutputFolder.NamesIn(directory, depth: 3).Where(name => NameOfFirstRelease().IsMatch(name))
            : [];

    [GeneratedRegex("""
        ^( result\.problem\.toml | report\.html | (curves|observables)\.csv | (curves|transport|tracked|growth|lanczos)\.svg
         | (registers/\d+/)? (basis\.csv | h_s\.mtx | vectors\.csv | krylov_vectors\.mtx)
         | qsharp(-imag)?/ (readout\.json | shadow(-\d+)?/ (qsharp\.json | src/ (Main|Curve|Shadow|Amplitudes|BlockEncodings
            |Matchings|Multiplexors|ProductFormulas|Readout|SignalProcessing)\.qs)) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NameOfFirstRelease();

    private static void WriteCurves(TextWriter writer, double[] times, RunResult result)
    {
        // Many curves come kind by kind, so that "shadow Z0", "shadow Z1" and so on form one block.
        var ofCurves = from curve in result.Curves
                       from column in Columns(result, curve).Index()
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

    private static IEnumerable<(string Name, double[]? Values)> Columns(RunResult result, CurveResult curve) =>
    [
        ("shadow", curve.Shadow),
        ("shadow_imag", curve.ShadowImag),
        ("circuit", curve.Circuit?.Values),
        ("circuit_imag", curve.Circuit?.ValuesImag),
        ("standard_error", curve.Circuit?.StandardErrors),
        ("standard_error_imag", curve.Circuit?.StandardErrorsImag),
        ("mitigated", curve.Circuit?.Mitigated),
        ("mitigated_imag", curve.Circuit?.MitigatedImag),
        ("mitigated_error", curve.Circuit?.MitigatedErrors),
        ("mitigated_error_imag", curve.Circuit?.MitigatedErrorsImag),
        ("attenuation", curve.Circuit?.Attenuations),
        ("exact", curve.Exact),
        ("exact_imag", curve.ExactImag),
        ("estimate", curve.Error?.Estimate),
        ("bound", curve.Error?.Bound),
        ("operator_bound", curve.Error?.OperatorBound),
        ("a_priori", curve.Error?.APriori),
        ("krylov_residual", curve.Error?.KrylovResidual),
        ("diffusion", result.Transport?.Diffusion),
        ("exact_diffusion", result.Transport?.ExactDiffusion),
        ("krylov_complexity", result.Krylov?.Complexity),
        .. (result.Tracked ?? []).SelectMany<TrackedCurve, (string, double[]?)>(other =>
            [($"shadow {other.Operator}", other.Shadow), ($"exact {other.Operator}", other.Exact)]),
        ("reference", curve.Reference?.Values),
        ("reference_imag", curve.Reference?.ValuesImag),
        ("reference_error", curve.Reference?.Error),
        ("diffusion_error", result.Transport?.DiffusionError),
    ];
}
