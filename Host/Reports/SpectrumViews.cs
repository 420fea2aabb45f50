namespace QuantumShadow.Host;

/// <summary>The figure of a spectrum, its file, and its line in the summary.</summary>
internal static class SpectrumViews
{
    private const int MostColumns = 161;

    private static readonly ChartAxis Frequency = new("frequency ω");

    /// <summary>The name of each list of values: its q or its curve. That of a lone curve is empty.</summary>
    public static string[] Names(RunResult result, SpectrumSummary spectrum) => spectrum.Q is { } vectors
        ? Array.ConvertAll(vectors, q => q is [var only] ? $"q={Figures.Short(only)}" : $"q=({string.Join(", ", q.Select(Figures.Short))})")
        : Array.ConvertAll(result.Curves, curve => curve.Name ?? "");

    public static string Describe(SpectrumSummary spectrum) => $"Gaussian broadening {Figures.Short(spectrum.Broadening)}"
        + (spectrum.Error is { } error ? $", with an estimated error of up to {Figures.Error(error.Max(each => each.Max()))}" : "");

    public static void WriteCsv(TextWriter writer, RunResult result, SpectrumSummary spectrum)
    {
        var names = Names(result, spectrum);
        string[] kinds = spectrum.Error is null ? ["spectrum"] : ["spectrum", "error"];
        double[][] columns = [.. spectrum.Values, .. spectrum.Error ?? []];
        Csv.WriteRow(writer, ["omega", .. kinds.SelectMany(_ => names, (kind, name) => $"{kind} {name}".TrimEnd())]);
        for (var row = 0; row < spectrum.Omega.Length; row++)
        {
            Csv.WriteRow(writer, [spectrum.Omega[row], .. columns.Select(column => (object)column[row])]);
        }
    }

    /// <summary>A few spectra as lines; of more than the colours can tell apart, a map of all too.</summary>
    public static Figure? Plot(RunResult result)
    {
        if (result.Spectrum is not { } spectrum)
        {
            return null;
        }

        var (names, symbol) = (Names(result, spectrum), spectrum.Q is null ? "S(ω)" : "S(q, ω)");
        var hasMap = names.Length > ChartModel.Colours;
        var shown = Figure.Spread([.. Enumerable.Range(0, names.Length)], hasMap ? ChartModel.Colours / 2 : ChartModel.Colours);
        var lines = new Chart(Frequency, new ChartAxis(symbol),
        [
            .. shown.Select((list, colour) => new Trace(names[list], spectrum.Omega, spectrum.Values[list])
            {
                Colour = colour,
                Band = spectrum.Error?[list],
                Markers = spectrum.Omega.Length == 1,
            }),
        ]);
        var caption = $"The transform of {Labels.Symbol(result.Problem)}. {Describe(spectrum)}."
            + (spectrum.Error is null ? "" : " A band is the estimated error.")
            + (hasMap ? $" The lines are {shown.Length} of the {names.Length} spectra." : "");
        return Figure.Of("spectrum", "The spectrum", caption, hasMap ? Map(spectrum, symbol) : null, lines);
    }

    /// <summary>Evenly spaced wave numbers lie at their values, and any other spectra in their order.</summary>
    private static Chart Map(SpectrumSummary spectrum, string symbol)
    {
        var (omega, count) = (spectrum.Omega, spectrum.Values.Length);
        var step = spectrum.Q is { } vectors ? (vectors[^1][0] - vectors[0][0]) / (count - 1) : 0;
        var isEven = step > 0
            && spectrum.Q!.Index().All(q => q.Item is [var only] && Math.Abs(only - spectrum.Q![0][0] - (q.Index * step)) < step / 10);
        var (across, up) = ((count + MostColumns - 1) / MostColumns, (omega.Length + MostColumns - 1) / MostColumns);
        var cells = from list in Enumerable.Range(0, count).Where(list => list % across == 0)
                    from row in Enumerable.Range(0, omega.Length).Where(row => row % up == 0)
                    select new Cell(isEven ? spectrum.Q![0][0] + (list * step) : list, omega[row], spectrum.Values[list][row]);
        var axis = isEven ? new ChartAxis("wave number q") : ChartAxis.Count(spectrum.Q is null ? "curve" : "entry of spectrum.q");
        var height = omega[^1] > omega[0] ? up * (omega[1] - omega[0]) : 1;
        return new Chart(axis, Frequency, [])
        {
            Cells = new CellGrid(symbol, [.. cells], across * (isEven ? step : 1), height) { IsLogarithmic = false },
        };
    }
}
