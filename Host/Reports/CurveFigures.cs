namespace QuantumShadow.Host;

/// <summary>The figures of a run that follow its values through time.</summary>
internal static class CurveFigures
{
    // Differences below this share of the curve's size are rounding, and would squeeze the rest of a logarithmic plot.
    private const double Rounding = 1e-14;

    /// <summary>Every figure of a result's curves, the main one first.</summary>
    public static Figure?[] All(RunResult result) =>
    [
        SpectrumViews.Plot(result), ProfileFigures.Map(result), ProfileFigures.Spread(result),
        Curves(result), Transport(result), Tracked(result),
    ];

    public static Figure? Curves(RunResult result)
    {
        if (result.Times is not { } times)
        {
            return null;
        }

        var (shown, symbol) = (Chosen(result.Curves), Labels.Symbol(result.Problem));
        Chart Values(string label, Func<CurveResult, CurvePart> part) =>
            new(ChartAxis.Time, new ChartAxis(label), [.. shown.SelectMany((curve, colour) => Traces(curve, part(curve), colour))]);

        return Figure.Of(
            "curves",
            "Curves and their error",
            Caption(result) + Figure.Omission(shown.Length, result.Curves.Length, "curves, evenly chosen among those that move"),
            Values(result.IsComplex ? $"Re {symbol}" : symbol, curve => curve.Real),
            result.IsComplex ? Values($"Im {symbol}", curve => curve.Imaginary) : null,
            Errors(result, times, [.. shown.SelectMany(curve => curve.Real.Values!).Where(double.IsFinite).DefaultIfEmpty()]));
    }

    public static Figure? Transport(RunResult result) => result is { Times: { } times, Transport: { } transport }
        ? Figure.Of(
            "transport",
            "Transport",
            "D(t) is the integral of the correlator's real part. Its exponent is fitted from "
                + $"t = {Figures.Short(transport.Window[0])} to {Figures.Short(transport.Window[1])}."
                + (transport.ExponentError is { } error ? $" It may be off by {Figures.Error(error)}." : ""),
            new Chart(ChartAxis.Time, new ChartAxis("D(t)"),
            [
                new Trace(Fitted("shadow", transport.Exponent), times, transport.Diffusion) { Colour = 0 },
                new Trace(Fitted("exact", transport.ExactExponent), times, transport.ExactDiffusion ?? [])
                {
                    Stroke = Stroke.Dashed,
                },
            ]))
        : null;

    public static Figure? Tracked(RunResult result)
    {
        if (result is not { Times: { } times, Tracked: { } tracked })
        {
            return null;
        }

        var shown = Figure.Spread(tracked, ChartModel.Colours);
        return Figure.Of(
            "tracked",
            "Other operators of the basis",
            "Read from the same run; dashes are exact." + Figure.Omission(shown.Length, tracked.Length, "operators"),
            new Chart(ChartAxis.Time, new ChartAxis("expectation value"),
            [
                .. shown.Select((curve, i) => new Trace(curve.Operator, times, curve.Shadow) { Colour = i }),
                .. shown.Select(curve => new Trace("", times, curve.Exact ?? []) { Stroke = Stroke.Dashed }),
            ]));
    }

    /// <summary>The errors that stand above the rounding of a curve, with gaps for the rest.</summary>
    public static double[] AboveRounding(IEnumerable<double>? errors, IEnumerable<double> curve)
    {
        var floor = Rounding * curve.Max(Math.Abs);
        return [.. (errors ?? []).Select(error => error > floor ? error : double.NaN)];
    }

    /// <summary>A few curves, evenly chosen among those that move.</summary>
    private static CurveResult[] Chosen(CurveResult[] curves)
    {
        static double Change(double[] values) => values.Max(value => Math.Abs(value - values[0]));
        var changes = Array.ConvertAll(curves, curve => Change(curve.Real.Values!));
        var least = curves.Length <= ChartModel.Colours ? double.NegativeInfinity : changes.Max() / 20;
        return Figure.Spread([.. curves.Where((_, index) => !(changes[index] < least))], ChartModel.Colours);
    }

    private static string Caption(RunResult result)
    {
        var first = result.Curves[0];
        return (result.IsReferenceOnly
                ? $"From {ResultText.DescribeReference(result)}. A curve is drawn only as far as it is trusted."
                : "The pruned values, and their error on a logarithmic scale.")
            + (result.HasManyCurves ? " The errors are the largest of all the curves." : "")
            + (first.Shadow is null || first.Real.Unpruned is null ? "" : " Dashes have no pruning.")
            + (first.Error?.Estimate is null ? "" : " A band is the estimated error.")
            + (first.Circuit is null ? "" : " Markers are from the circuits.")
            + (first.Circuit?.StandardErrors is null ? "" : " The bars are one standard error of the shots.")
            + (first.Error?.Bound is null ? "" : " Bounds are cut off at ten times the size of the curve.");
    }

    /// <summary>Colours and the legend tell the methods apart for one curve, and the curves for many.</summary>
    private static Trace[] Traces(CurveResult curve, CurvePart part, int colour)
    {
        var isAlone = curve.Name is null;
        Trace Of(string method, double[]? values, Stroke stroke) =>
            new(isAlone ? method : "", curve.Times!, values ?? []) { Stroke = stroke };
        Trace Measured(string method, double[]? values, double[]? bars, int own) =>
            Of(method, values, Stroke.None) with { Colour = isAlone ? own : colour, Markers = true, Bars = bars };

        return
        [
            new(curve.Name ?? (part.Shadow is null ? "reference" : "shadow"), curve.Times!, part.Values ?? [])
            {
                Colour = colour,
                Band = curve.Error?.Estimate,
                Markers = curve.Times!.Length == 1,
            },
            Of("exact", part.Exact, Stroke.Dashed),
            Of("reference", part.Shadow is null ? null : part.Reference, part.Exact is null ? Stroke.Dashed : Stroke.Dotted),
            Measured($"circuit ({curve.Circuit?.Target ?? "QDK"})", part.Circuit, part.StandardErrors, 1),
            Measured("mitigated", isAlone ? part.Mitigated : null, part.MitigatedErrors, 5),
        ];
    }

    private static Chart Errors(RunResult result, double[] times, double[] values)
    {
        Trace[] measured =
        [
            Error("|shadow − exact|", Deviation.FromExact(result.Curves), null, Stroke.Solid),
            Error("|shadow − reference|", Deviation.FromReference(result.Curves), null, Stroke.Dashed),
            Error("estimate", result.IsReferenceOnly ? result.Reference!.Error : result.Error?.Estimate, 0, Stroke.Solid),
            Error("|circuit − shadow|", Deviation.OfCircuit(result.Curves), 1, Stroke.Solid),
        ];
        Trace[] bounds =
        [
            Error("bound", result.Error?.Bound, 2, Stroke.Dashed),
            Error("operator bound", result.Error?.OperatorBound, 3, Stroke.Dashed),
            Error("Krylov residual", result.Error?.KrylovResidual, 4, Stroke.Dotted),
            Error("a priori bound", result.Error?.APriori, 6, Stroke.Dotted),
        ];
        var ceiling = 10 * measured.SelectMany(trace => trace.Y).Concat(values.Select(Math.Abs)).Max();
        var axis = ChartAxis.Log("absolute error") with { Ceiling = ceiling > 0 ? ceiling : null };
        return new Chart(ChartAxis.Time with { Minimum = times[0], Maximum = times[^1] }, axis, [.. measured, .. bounds]);

        Trace Error(string label, double[]? errors, int? colour, Stroke stroke) =>
            new(label, times, AboveRounding(errors, values)) { Colour = colour, Stroke = stroke };
    }

    private static string Fitted(string curve, double? exponent) =>
        exponent is null ? curve : FormattableString.Invariant($"{curve}, exponent {exponent:0.00}");
}
