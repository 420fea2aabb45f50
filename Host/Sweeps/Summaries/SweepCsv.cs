namespace QuantumShadow.Host;

/// <summary>A sweep's results as tables for other programs. Each has all its columns, whether or not they apply.</summary>
internal static class SweepCsv
{
    private static readonly (string Column, Func<CurveResult, double[]?> Of)[] Curves =
    [
        ("shadow", curve => curve.Shadow),
        ("shadow_imag", curve => curve.ShadowImag),
        ("exact", curve => curve.Exact),
        ("exact_imag", curve => curve.ExactImag),
        ("circuit", curve => curve.Circuit?.Values),
        ("circuit_imag", curve => curve.Circuit?.ValuesImag),
        ("estimate", curve => curve.Error?.Estimate),
        ("mitigated", curve => curve.Circuit?.Mitigated),
        ("mitigated_imag", curve => curve.Circuit?.MitigatedImag),
        ("reference", curve => curve.Real.Reference),
        ("reference_imag", curve => curve.Imaginary.Reference),
    ];

    public static void Write(string directory, SweepPlan plan, PointOutcome[] outcomes, Ensemble[] ensembles)
    {
        var metrics = Metric.All.Select(metric => metric.Column).ToList();
        var curves = Curves.Select(curve => curve.Column).ToList();
        var kept = plan.Keys.Where(key => ensembles.Any(ensemble => ensemble[key] is not null)).ToList();
        var hasMany = outcomes.Any(outcome => outcome.Result is { HasManyCurves: true });
        Save("summary.csv", true, ["point", .. plan.Keys, "status", .. metrics, "message"], outcomes.Select(SummaryRow));
        Save("curves.csv", !plan.SizesOnly, ["point", .. plan.Keys, .. IfMany("curve"), "time", .. curves],
            outcomes.SelectMany(CurveRows));

        var averages = plan.Averaged.Length > 0;
        Save("averages.csv", averages, [.. kept, "samples", .. WithErrors(metrics)], ensembles.Select(AverageRow));
        Save("average-curves.csv", averages && !plan.SizesOnly,
            [.. kept, "samples", .. IfMany("curve"), "time", .. WithErrors(curves)], ensembles.SelectMany(AverageCurveRows));

        void Save(string name, bool applies, object?[] headings, IEnumerable<object?[]> rows)
        {
            var path = Path.Combine(directory, name);
            if (!applies)
            {
                File.Delete(path);
                return;
            }

            AtomicFile.Write(path, writer =>
            {
                foreach (var row in rows.Prepend(headings))
                {
                    Csv.WriteRow(writer, row);
                }
            });
        }

        object?[] IfMany(string? cell) => hasMany ? [cell] : [];

        object?[] Lead(SweepPoint point) => [point.Index, .. plan.Keys.Select(key => Cell(point[key]))];

        object?[] SharedLead(Ensemble ensemble, int samples) => [.. kept.Select(key => Cell(ensemble[key])), samples];

        object?[] SummaryRow(PointOutcome outcome) =>
        [
            .. Lead(outcome.Point),
            outcome.State,
            .. Metric.All.Select(metric => outcome.Result is null ? null : metric.Of(outcome.Result)),
            outcome.Cause,
        ];

        IEnumerable<object?[]> CurveRows(PointOutcome outcome) => (outcome.Result?.Curves ?? []).SelectMany(each =>
        {
            var columns = Array.ConvertAll(Curves, curve => curve.Of(each));
            return (each.Times ?? []).Select(object?[] (time, i) =>
                [.. Lead(outcome.Point), .. IfMany(each.Name), time, .. columns.Select(column => column?[i])]);
        });

        object?[] AverageRow(Ensemble ensemble) =>
            [.. SharedLead(ensemble, ensemble.Results.Length), .. Cells(Metric.All.Select(ensemble.Mean))];

        IEnumerable<object?[]> AverageCurveRows(Ensemble ensemble) => ensemble.Curves().SelectMany(samples =>
        {
            var means = Array.ConvertAll(Curves, curve => ensemble.Mean(samples, curve.Of));
            return ensemble.Times.Select(object?[] (time, i) =>
                [.. SharedLead(ensemble, samples.Length), .. IfMany(samples[0].Name), time, .. Cells(means.Select(mean => mean[i]))]);
        });
    }

    private static IEnumerable<string> WithErrors(IEnumerable<string> columns) =>
        columns.SelectMany(column => new[] { column, $"{column}_stderr" });

    private static IEnumerable<object> Cells(IEnumerable<SampleMean> means) =>
        means.SelectMany(mean => new object[] { mean.Mean, mean.Error });

    private static object? Cell(object? setting) => setting is object[] list ? ProblemValue.Toml(list) : setting;
}
