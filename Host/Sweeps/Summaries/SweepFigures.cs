namespace QuantumShadow.Host;

/// <summary>The figures of a sweep: its curves, and its sizes and errors against each swept key.</summary>
internal sealed class SweepFigures(SweepPlan plan, Ensemble[] ensembles)
{
    private const int MostMaps = 4;
    private const int MostBands = 4;

    private readonly Ensemble[] _shown = Figure.Spread(ensembles, ChartModel.Colours);
    private readonly bool _sameKeys = plan.Axes.All(axis => axis.Choices.DistinctBy(Names).Count() == 1);

    private bool ShowsEstimates => plan.Averaged.Length == 0 && _shown.Length <= MostBands;

    private bool HasReference =>
        _shown.Any(ensemble => ensemble.Results.Any(result => result is { Exact: null, Reference: not null }));

    private string UnprunedLabel => HasReference ? "unpruned" : "exact";

    private string ErrorSource => _shown.Count(HasExact) switch
    {
        0 when !HasReference => "The error is estimated.",
        var count when count == _shown.Length => $"Thin dashes are {UnprunedLabel}, and the error is against them.",
        _ => $"Thin dashes are {UnprunedLabel}. The error is against them where they reach the end, "
            + "and otherwise estimated (dotted).",
    };

    private string Omission => Figure.Omission(_shown.Length, ensembles.Length, "settings");

    private string Averaging => plan.Averaged.Length == 0
        ? ""
        : $" Values are means over {string.Join(" and ", plan.Averaged.Select(axis => plan.Axes[axis].Name))}; "
            + "bands and bars are one standard error.";

    public IEnumerable<Figure?> All() => ensembles.Length == 0 ? [] :
    [
        EachSetting(),
        Figure.Of(
            "curves",
            "Curves and their error",
            ErrorSource + (ShowsEstimates ? " Bands are the estimated error." : Averaging) + Omission,
            Curves(),
            Curves("Im ", curve => curve.Imaginary),
            Errors()),
        .. Enumerable.Range(0, plan.Axes.Count).Where(IsWorthAFigure).Select(Against),
        Figure.Of("lanczos", "Krylov basis", "Lanczos coefficients, of the first sample where there are several." + Omission,
            Lanczos(), StringsPerVector()),
        Growth(),
    ];

    public Chart Curves() => Curves(ensembles[0].Results[0].ShadowImag is null ? "" : "Re ", curve => curve.Real);

    public Chart Errors() => new(ChartAxis.Time, ChartAxis.Log("absolute error"),
    [
        .. _shown.Index().Where(series => series.Item.Times.Length > 0).Select(series =>
        {
            var ensemble = series.Item;
            var isExact = HasExact(ensemble);
            var errors = Means(ensemble.Mean(result =>
                isExact ? Deviation.FromExact(result.Curves) ?? Deviation.FromReference(result.Curves) : result.Error?.Estimate));
            var visible = CurveFigures.AboveRounding(errors, ensemble.Results[0].Curves.SelectMany(curve => curve.Shadow!));
            return new Trace(Label(ensemble.Choices), ensemble.Times, visible)
            {
                Colour = series.Index,
                Stroke = isExact ? Stroke.Solid : Stroke.Dotted,
            };
        }),
    ])
    { LegendTitle = LegendTitle(_shown[0].Choices) };

    /// <summary>A metric along one axis of the sweep, with a line for each setting of the others.</summary>
    public Chart Along(int axis, Metric metric, ChartAxis scale)
    {
        var abscissa = Abscissa.Of(plan, axis, ensembles);
        return new Chart(abscissa.Axis, scale,
        [
            .. Figure.Spread(Lines(axis), ChartModel.Colours).Select((line, colour) =>
            {
                var ordered = line.OrderBy(abscissa.Place).ToList();
                var means = ordered.ConvertAll(ensemble => ensemble.Mean(metric));
                return new Trace(Label(Others(ordered[0], axis)), [.. ordered.Select(abscissa.Place)], Means(means))
                {
                    Colour = colour,
                    Markers = true,
                    Stroke = abscissa.Axis.Categories is null ? Stroke.Solid : Stroke.Dotted,
                    Bars = StandardErrors(means),
                };
            }),
        ])
        { LegendTitle = LegendTitle(Others(_shown[0], axis)) };
    }

    private Figure? Against(int axis) => Figure.Of(
        $"against-{plan.Axes[axis].Name.Replace('.', '-')}",
        $"Against {plan.Axes[axis].Name}",
        "Errors are the largest over time." + Averaging
            + Figure.Omission(ChartModel.Colours, Lines(axis).Length, "settings of the other keys"),
        Along(axis, Metric.Qubits, ChartAxis.Count(Metric.Qubits.Label)),
        Along(axis, Metric.Strings, ChartAxis.Log(Metric.Strings.Label)),
        Along(axis, Metric.FinalValue, new ChartAxis(Metric.FinalValue.Label)),
        Along(axis, Metric.Diffusion, new ChartAxis(Metric.Diffusion.Label)),
        Along(axis, Metric.EstimatedError, ChartAxis.Log(Metric.EstimatedError.Label)),
        Along(axis, Metric.TrueError, ChartAxis.Log(Metric.TrueError.Label)),
        Along(axis, Metric.ReferenceError, ChartAxis.Log(Metric.ReferenceError.Label)),
        Along(axis, Metric.Gates, ChartAxis.Log(Metric.Gates.Label)));

    private Chart Curves(string prefix, Func<CurveResult, CurvePart> part)
    {
        double[]? Shadow(RunResult result) => part(result.Only).Shadow;
        double[]? Unpruned(RunResult result) => part(result.Only).Unpruned;

        var symbols = ensembles.Select(ensemble => Labels.Symbol(ensemble.Results[0].Problem)).Distinct().ToList();
        var references = _shown
            .Select(ensemble => new Trace("", ensemble.Times, Means(ensemble.Mean(Unpruned))) { Stroke = Stroke.Dashed })
            .Where(trace => trace.Y.Any(double.IsFinite))
            .DistinctBy(trace => string.Join(' ', trace.Y.Select(value => Math.Round(value, 6) + 0.0)));
        return new Chart(ChartAxis.Time, new ChartAxis(prefix + (symbols is [var only] ? only : "value")),
        [
            .. _shown.Select(Pruned),
            .. references.Select((trace, i) => i == 0 ? trace with { Label = UnprunedLabel } : trace),
        ])
        { LegendTitle = LegendTitle(_shown[0].Choices) };

        Trace Pruned(Ensemble ensemble, int colour) => new(Label(ensemble.Choices), ensemble.Times, Means(ensemble.Mean(Shadow)))
        {
            Colour = colour,
            Band = plan.Averaged.Length > 0 ? StandardErrors(ensemble.Mean(Shadow))
                : ShowsEstimates ? ensemble.Results[0].Error?.Estimate
                : null,
        };
    }

    /// <summary>Many curves do not fit one chart with those of other settings, so each setting gets a panel.</summary>
    private Figure? EachSetting()
    {
        var all = Array.FindAll(ensembles, ensemble => ensemble.Results[0].HasManyCurves);
        var shown = Figure.Spread(all, MostMaps);
        return Figure.Of(
            "profile",
            "The curves of each setting",
            "Real parts are shown, and of a profile on a plane, the last time." + Averaging
                + Figure.Omission(shown.Length, all.Length, "settings"),
            shown.Select(ensemble => Panel(ensemble) with { Title = SweepPoint.Describe(ensemble.Settings) }));
    }

    private static Chart Panel(Ensemble ensemble)
    {
        var first = ensemble.Results[0];
        var symbol = Labels.Symbol(first.Problem);
        Trace[] traces =
        [
            .. from samples in ensemble.Curves().Take(first.Curves.Length)
               let means = ensemble.Mean(samples, curve => curve.Shadow)
               select new Trace(samples[0].Name!, ensemble.Times, Means(means)) { Band = StandardErrors(means) },
        ];
        if (first.Problem["observable.profile"] is not null)
        {
            var values = Array.ConvertAll(traces, trace => trace.Y.ToArray());
            return ProfileFigures.Panels(symbol, ensemble.Times, first.Positions, values, ProfileFigures.Spreads(first))[^1];
        }

        var shown = Figure.Spread(traces, ChartModel.Colours).Select((trace, colour) => trace with { Colour = colour });
        return new Chart(ChartAxis.Time, new ChartAxis(symbol), [.. shown]);
    }

    private Chart Lanczos() => new(ChartAxis.Count("n"), new ChartAxis("Lanczos coefficient bₙ"),
    [
        .. _shown.Select((ensemble, colour) =>
            BasisFigures.Sequence(Label(ensemble.Choices), ensemble.Results[0].Lanczos ?? [], first: 1) with { Colour = colour }),
    ])
    { LegendTitle = LegendTitle(_shown[0].Choices) };

    private Chart StringsPerVector()
    {
        var chart = BasisFigures.StringsPerVector(_shown.Select(ensemble => (Label(ensemble.Choices), ensemble.Results[0])));
        return chart with { LegendTitle = LegendTitle(_shown[0].Choices) };
    }

    public Figure? Growth()
    {
        var all = Array.FindAll(ensembles, ensemble => ensemble.Results[0].Growth is not null);
        var shown = Figure.Spread(all, MostMaps);
        return Figure.Of(
            "growth",
            "Operator growth",
            "The strings that act on each site, by number and by summed weight."
                + Figure.Omission(shown.Length, all.Length, "settings"),
            shown.SelectMany(ensemble => BasisFigures.BySite(ensemble.Results[0].Growth!).OfType<Chart>()
                .Select(map => map with { Title = SweepPoint.Describe(Varied(ensemble.Choices)) })));
    }

    private bool IsWorthAFigure(int axis) =>
        !plan.Averaged.Contains(axis) && (plan.Axes[axis].Choices.Count > 1 || plan.Points.Count == 1);

    private Ensemble[][] Lines(int axis) =>
        [.. ensembles.GroupBy(ensemble => string.Join(' ', Others(ensemble, axis)), Ensemble[] (_, line) => [.. line])];

    private ProblemEntry[] Varied(IEnumerable<int> choices) =>
        Ensemble.SettingsOf(plan, choices.Select((choice, axis) => plan.Axes[axis].Choices.Count > 1 ? choice : -1));

    // The keys are named once, above their values, unless cases set different ones.
    private string Label(IEnumerable<int> choices) =>
        _sameKeys ? SweepPoint.Values(Varied(choices)) : SweepPoint.Describe(Varied(choices));

    private string? LegendTitle(IEnumerable<int> choices) =>
        _sameKeys && Varied(choices) is { Length: > 0 } settings ? $"{Names(settings)}:" : null;

    private static string Names(ProblemEntry[] settings) => string.Join(", ", settings.Select(setting => setting.Name));

    private static bool HasExact(Ensemble ensemble) =>
        ensemble.Results.All(result => (Metric.TrueError.Of(result) ?? Metric.ReferenceError.Of(result)) is not null);

    private static IEnumerable<int> Others(Ensemble ensemble, int axis) =>
        ensemble.Choices.Select((choice, i) => i == axis ? -1 : choice);

    private static double[] Means(IEnumerable<SampleMean> means) => [.. means.Select(mean => mean.Mean)];

    private static double[] StandardErrors(IEnumerable<SampleMean> means) =>
        [.. means.Select(mean => double.IsNaN(mean.Error) ? 0 : mean.Error)];
}
