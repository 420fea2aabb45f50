using System.Text.Json;

namespace QuantumShadow.Host;

/// <summary>A sweep as it stands: the outcomes of its points, gathered into files and printed.</summary>
/// <param name="folder">The sweep.</param>
/// <param name="restIsQueued">Whether the points that have not run are in a cluster's queue.</param>
internal sealed class SweepSummary(SweepFolder folder, bool restIsQueued = false)
{
    private const int MostPrinted = 60;

    private static readonly Metric[] Brief =
    [
        Metric.Strings, Metric.Qubits, Metric.FinalValue, Metric.Diffusion, Metric.DiffusionError, Metric.EstimatedError,
        Metric.TrueError, Metric.Gates, Metric.Seconds,
    ];

    public SweepPlan Plan => folder.Plan;

    public PointOutcome[] Outcomes { get; } = [.. folder.ReadAll().Select(outcome => outcome with { IsQueued = restIsQueued })];

    /// <summary>0 if no point failed, 3 if limits were the only cause, and otherwise 1.</summary>
    public int Status =>
        Outcomes.Any(outcome => outcome.Status is ExitStatus.Failed or ExitStatus.BadInput) ? ExitStatus.Failed
        : Outcomes.Any(outcome => outcome.Status is ExitStatus.LimitReached) ? ExitStatus.LimitReached
        : ExitStatus.Done;

    /// <summary>Such as "12 points: 11 done, 1 failed".</summary>
    public string Tally => $"{Figures.Count(Outcomes.Length, Plan.Noun)}: " + string.Join(
        ", ",
        Outcomes.CountBy(outcome => outcome.State).OrderBy(state => state.Key).Select(state => $"{state.Value} {state.Key}"));

    /// <summary>The headings and rows of a table for people, with only those metrics that some point has.</summary>
    public (string[] Headings, IEnumerable<string[]> Rows) Table()
    {
        var metrics = Array.FindAll(
            Brief, metric => Outcomes.Any(outcome => outcome.Result is { } result && metric.Of(result) is not null));
        string[] headings = ["point", .. Plan.Keys, "status", .. metrics.Select(metric => metric.Column)];
        return (headings, Outcomes.Select(string[] (outcome) =>
        [
            $"{outcome.Point.Index}",
            .. Plan.Keys.Select(key => SweepPoint.Show(outcome.Point[key])),
            outcome.State,
            .. metrics.Select(metric => (outcome.Result is null ? null : metric.Text(outcome.Result)) ?? "-"),
        ]));
    }

    public void WriteFiles()
    {
        var ensembles = Ensemble.Of(Plan, Outcomes);
        SweepCsv.Write(folder.Directory, Plan, Outcomes, ensembles);
        SweepReport.Write(folder.Directory, this, ensembles);

        // The cluster's last task may have ended meanwhile, and had its complete files replaced by these.
        if (restIsQueued && Outcomes.Any(outcome => outcome.Status is null) && folder.Missing().Count == 0)
        {
            new SweepSummary(folder).WriteFiles();
        }
    }

    public void Print(Invocation call)
    {
        if (call.Json)
        {
            call.PrintJson(WriteJson);
            return;
        }

        var (headings, rows) = Table();
        var table = new TextTable(headings);
        foreach (var row in rows.Take(MostPrinted))
        {
            table.Add(row);
        }

        table.Write(call.Output);
        call.Output.WriteLine(Outcomes.Length > MostPrinted ? $"... and {Outcomes.Length - MostPrinted} more\n" : "");
        call.Output.WriteLine($"{Tally}. The files are in {folder.Directory}");
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("folder", folder.Directory);
        json.WriteObjects("points", Outcomes, outcome =>
        {
            json.WriteNumber("point", outcome.Point.Index);
            json.WritePropertyName("settings");
            JsonSerializer.Serialize(
                json, outcome.Point.Settings.ToDictionary(setting => setting.Key, setting => ForJson(setting.Value)));
            json.WriteString("status", outcome.State);
            foreach (var metric in Metric.All)
            {
                json.WritePropertyName(metric.Column);
                JsonSerializer.Serialize(json, outcome.Result is null ? null : ForJson(metric.Of(outcome.Result)));
            }

            json.WriteString("message", outcome.Message);
        });
    }

    private static object? ForJson(object? value) => value switch
    {
        double number when !double.IsFinite(number) => ProblemValue.Toml(number),
        object[] list and not ProblemEntry[] => Array.ConvertAll(list, ForJson),
        _ => value,
    };
}
