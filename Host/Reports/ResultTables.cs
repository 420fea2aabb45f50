namespace QuantumShadow.Host;

/// <summary>The tables of a result, each after a blank line. Long ones are thinned; the JSON and the CSV hold every row.</summary>
internal static class ResultTables
{
    private const int MostRows = 201;
    private const int MostTimesAcross = 7;
    private const int MostFrequencies = 41;
    private const int LongestName = 28;

    public static void Write(TextWriter text, RunResult result)
    {
        if (result.Times is { } times)
        {
            if (result.HasManyCurves)
            {
                WriteRowForEachCurve(text, result, times);
            }
            else
            {
                WriteRowForEachTime(text, result, times, result.Curves[0]);
            }
        }

        if (result.Spread is { } spread)
        {
            Write(text, "Mean square distance", "t", result.Times!,
                [Values("shadow", spread.MeanSquareDistance), Values("exact", spread.ExactMeanSquareDistance)]);
        }

        if (result.Spectrum is { } spectrum)
        {
            WriteSpectrum(text, spectrum, SpectrumViews.Names(result, spectrum));
        }

        if (result.Growth is { } growth)
        {
            Write(text, "Operator growth", "layer", Numbers(1, growth.Strings.Length),
            [
                Counts("strings", growth.Strings),
                Counts("sites", [.. growth.CountsBySite.Select(layer => layer.LongCount(count => count > 0))]),
                new("weight", row => Figures.Short(growth.Weights[row])),
            ]);
        }

        if (result.Krylov?.Strings is { } strings)
        {
            Write(text, "Krylov vectors", "n", Numbers(0, strings.Length),
            [
                Counts("strings", strings),
                new("b_n", row => Figures.Short(row == 0 ? double.NaN : result.Lanczos?.ElementAtOrDefault(row - 1) ?? double.NaN)),
            ]);
        }
    }

    private static void WriteRowForEachTime(TextWriter text, RunResult result, double[] times, CurveResult curve)
    {
        if (curve is { Shadow: null, Reference: { } reference })
        {
            Write(text, null, "t", times,
                [Values("reference", reference.Values), Values("imaginary", reference.ValuesImag), Errors("error", reference.Error)]);
            return;
        }

        var (real, imaginary) = (curve.Real, curve.Imaginary);
        Write(text, imaginary.Shadow is null ? null : "Real part", "t", times,
        [
            .. Comparison(real),
            Errors("estimate", curve.Error?.Estimate),
            Errors("bound", curve.Error?.Bound),
            Values("D(t)", result.Transport?.Diffusion),
            Errors("its error", result.Transport?.DiffusionError),
            Values("complexity", result.Krylov?.Complexity),
        ]);
        if (imaginary.Shadow is not null)
        {
            Write(text, "Imaginary part", "t", times, Comparison(imaginary));
        }

        WriteMitigated("Divided by the attenuation", real);
        WriteMitigated("Imaginary part, divided", imaginary);
        WriteTracked(text, times, result.Tracked ?? []);
        if (curve.Circuit?.Magnitudes is not null)
        {
            text.WriteLine();
            text.WriteLine("The sizes of all basis operators are in circuit.magnitudes, under --json or --out.");
        }

        void WriteMitigated(string title, CurvePart part)
        {
            if (part.Mitigated is not null)
            {
                Write(text, title, "t", times,
                [
                    Values("shadow", part.Shadow),
                    Values("mitigated", part.Mitigated),
                    Errors("std.error", part.MitigatedErrors),
                    Difference("mitigated-shadow", part.Mitigated, part.Shadow),
                    Values("attenuation", curve.Circuit!.Attenuations),
                ]);
            }
        }
    }

    private static void WriteRowForEachCurve(TextWriter text, RunResult result, double[] times)
    {
        var (shown, stride) = Thinned(times.Length, MostTimesAcross);
        var rowStride = (result.Curves.Length + MostRows - 1) / MostRows;
        CurveResult[] curves = [.. result.Curves.Where((_, curve) => curve % rowStride == 0)];
        Column Largest(string heading, Func<CurveResult, double[]?> errors) =>
            Errors(heading, errors(curves[0]) is null ? null : Array.ConvertAll(curves, curve => errors(curve)!.Max()));

        var answer = result.FellShortOfAnswer ? result.Answer : null;
        if (answer is { Source: var source })
        {
            WritePart($"The answer: {answer.Name}", curve => curve.AnswerFrom(source).Values.ToArray(),
                [Largest("error", curve => curve.AnswerFrom(source).Error?.ToArray())]);
            WritePart("Its imaginary part", curve => result.IsComplex ? curve.AnswerFrom(source).Imaginary?.ToArray() : null, []);
        }

        WritePart(answer is not null ? "The pruned curves" : result.IsComplex ? "Real part" : null, curve => curve.Real.Values,
        [
            Largest("shadow-exact", curve => Deviation.FromExact(curve)),
            Largest("shadow-reference", curve => Deviation.FromReference(curve)),
            Largest("circuit-shadow", curve => Deviation.OfCircuit(curve)),
            Largest("estimate", curve => curve.Shadow is null ? curve.Reference?.Error : curve.Error?.Estimate),
        ]);
        if (result.IsComplex)
        {
            WritePart("Imaginary part", curve => curve.Imaginary.Values, []);
        }

        WritePart("From the circuits", curve => curve.Circuit?.Values, []);
        var everything = $"{Figures.Count(result.Curves.Length, "curve")} at {Figures.Count(times.Length, "time")}";
        text.WriteLine("Errors are the largest over time."
            + (stride > 1 || rowStride > 1 ? $" --json and --out give all {everything}." : ""));

        void WritePart(string? title, Converter<CurveResult, double[]?> part, Column[] errors)
        {
            if (Array.ConvertAll(curves, part) is [not null, ..] values)
            {
                var largest = values.Max(row => row!.Max(Math.Abs));
                Write(text, title, Enumerable.Range(0, curves.Length),
                [
                    new("curve", row => Shortened(curves[row].Name!)),
                    .. shown.Select(time =>
                        new Column($"t={Figures.Short(times[time])}", row => Figures.Value(values[row]![time], largest))),
                    .. errors,
                ]);
            }
        }
    }

    private static void WriteSpectrum(TextWriter text, SpectrumSummary spectrum, string[] names)
    {
        var (rows, stride) = Thinned(spectrum.Omega.Length, MostFrequencies);
        var (lists, listStride) = Thinned(names.Length, MostTimesAcross);
        var largest = spectrum.Values.Max(values => values.Max(Math.Abs));
        Write(text, "Spectrum", rows,
        [
            new("omega", row => Figures.Short(spectrum.Omega[row])),
            .. lists.Select(list => new Column(
                names[list].Length > 0 ? Shortened(names[list]) : "S", row => Figures.Value(spectrum.Values[list][row], largest))),
            new("error", spectrum.Error is { } errors ? row => Figures.Error(errors.Max(error => error[row])) : null),
        ]);
        if (stride > 1 || listStride > 1)
        {
            text.WriteLine("This is a part of it. --json and --out give every value.");
        }
    }

    private static List<Column> Comparison(CurvePart part) =>
    [
        Values("shadow", part.Shadow),
        Values("circuit", part.Circuit),
        Errors("std.error", part.StandardErrors),
        Difference("circuit-shadow", part.Circuit, part.Shadow),
        Values("exact", part.Exact),
        Difference("shadow-exact", part.Shadow, part.Exact),
        Values("reference", part.Reference),
        Difference("shadow-reference", part.Shadow, part.Reference),
    ];

    private static void WriteTracked(TextWriter text, double[] times, TrackedCurve[] curves)
    {
        foreach (var curve in curves)
        {
            var order = curve.EffectiveOrder is { } known ? $", order {Figures.Short(Math.Round(known, 2))}" : "";
            Write(text, $"Tracked {curve.Operator}: effective threshold {Figures.Short(curve.EffectiveThreshold)}{order}", "t", times,
                [Values("shadow", curve.Shadow), Values("exact", curve.Exact), Difference("shadow-exact", curve.Shadow, curve.Exact)]);
        }
    }

    private static void Write(TextWriter text, string? title, string keyHeading, double[] keys, List<Column> columns)
    {
        var (rows, stride) = Thinned(keys.Length, MostRows);
        Write(text, title, rows, [new(keyHeading, row => Figures.Short(keys[row])), .. columns]);
        if (stride > 1)
        {
            text.WriteLine($"One row in {Figures.Count(stride)} is shown. --json and --out give all {Figures.Count(keys.Length)}.");
        }
    }

    private static void Write(TextWriter text, string? title, IEnumerable<int> rows, List<Column> columns)
    {
        columns = columns.FindAll(column => column.Cell is not null);
        var table = new TextTable([.. columns.Select(column => column.Heading)]);
        foreach (var row in rows)
        {
            table.Add([.. columns.Select(column => column.Cell!(row))]);
        }

        text.WriteLine(title is null ? "" : $"{text.NewLine}{title}");
        table.Write(text);
    }

    /// <summary>At most so many indices. A whole stride keeps them evenly spaced, but for the last.</summary>
    private static (IEnumerable<int> Indices, int Stride) Thinned(int count, int most)
    {
        var stride = Math.Max(1, (count + most - 3) / (most - 1));
        return (Enumerable.Range(0, count).Where(index => index % stride == 0 || index == count - 1), stride);
    }

    private static string Shortened(string name) =>
        name.ReplaceLineEndings(" ") is var line && line.Length > LongestName ? $"{line[..(LongestName - 3)]}..." : line;

    private static double[] Numbers(int first, int count) => [.. Enumerable.Range(first, count).Select(index => (double)index)];

    private static Column Values(string heading, double[]? values)
    {
        var largest = values?.Max(Math.Abs) ?? 0;
        return new(heading, values is null ? null : row => Figures.Value(values[row], largest));
    }

    private static Column Errors(string heading, double[]? sizes) => new(heading, sizes is null ? null : row => Figures.Error(sizes[row]));

    private static Column Difference(string heading, double[]? left, double[]? right) =>
        new(heading, left is null || right is null ? null : row => Figures.Error(left[row] - right[row]));

    private static Column Counts(string heading, long[] counts) => new(heading, row => Figures.Count(counts[row]));

    // A column with no cells is left out.
    private sealed record Column(string Heading, Func<int, string>? Cell);
}
