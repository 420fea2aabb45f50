namespace QuantumShadow.Host;

/// <summary>The figures of a profile: a map over place and time for a chain, snapshots for a plane, and its spread.</summary>
internal static class ProfileFigures
{
    private const int MostColumns = 161;
    private const int MostRows = 81;
    private const int Snapshots = 4;
    private const int MostInSnapshot = 2500;
    private const double FaintestShare = 1e-4;

    // A lattice of so few rows, and that many times as long, is a ladder: each row gets a map of its own.
    private const int MostLegs = 3;

    public static Figure? Map(RunResult result)
    {
        if (result.Times is not { } times || (result.Problem["observable.profile"] ?? result.Problem["correlator.profile"]) is null)
        {
            return null;
        }

        var (symbol, answer) = (Labels.Symbol(result.Problem), result.Answer!);
        double[] Best(CurvePart part) => result.FellShortOfAnswer ? part.Unpruned! : part.Values!;
        var real = Array.ConvertAll(result.Curves, curve => Best(curve.Real));
        double? trust = answer.Error is null || answer.TrustedUntil == times[^1] ? null : answer.TrustedUntil ?? double.NegativeInfinity;
        Chart[] Of(string label, double[][] values) => Panels(label, times, result.Positions, values, Spreads(result), trust);

        var panels = result.IsComplex
            ? [.. Of($"Re {symbol}", real), .. Of($"Im {symbol}", Array.ConvertAll(result.Curves, curve => Best(curve.Imaginary)))]
            : Of(symbol, real);
        var scale = Spreads(result) ? " The scale is logarithmic, and values below its foot are blank." : "";
        var caption = Caption(times, result.Positions, real) + scale
            + (result.FellShortOfAnswer ? $" The values are those of {answer.Name}." : "")
            + (trust >= 0 ? $" They are trusted until t = {Figures.Short(trust.Value)}." : "")
            + (trust < 0 ? " They are trusted at no time." : "");
        return Figure.Of("profile", result.Problem["correlator.profile"] is null ? "The profile" : "The light cone", caption, panels);
    }

    /// <summary>The maps of some values, by curve and time, on one scale of colour. They mark any time at which trust ends.</summary>
    public static Chart[] Panels(
        string label, double[] times, double[][]? positions, double[][] values, bool isLogarithmic, double? trustedUntil = null)
    {
        var finite = values.SelectMany(curve => curve).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var scale = new CellGrid(label, [], 1, 1) { Range = (finite.Min(), finite.Max()), IsLogarithmic = isLogarithmic };
        if (isLogarithmic)
        {
            var foot = FaintestShare * finite.Max();
            scale = scale with { Range = (foot, finite.Max()) };
            values = Array.ConvertAll(values, curve => Array.ConvertAll(curve, value => value >= foot ? value : double.NaN));
        }

        if (Rows(positions, values.Length) is not { } rows)
        {
            var moments = Enumerable.Range(0, Snapshots).Select(k => k * (times.Length - 1) / (Snapshots - 1)).Distinct();
            return [.. moments.Select(time => Snapshot(scale, positions!, values, time)
                with { Title = $"t = {Figures.Short(times[time])}{(times[time] > trustedUntil ? ", not trusted" : "")}" })];
        }

        scale = scale with { Mark = trustedUntil is >= 0 and var last ? (last, $"trusted until t = {Figures.Short(last)}") : null };
        var axis = ChartAxis.Count(HasOwnPlaces(positions) ? "position x" : "curve");
        return [.. rows.Select(row => OverTime(scale, axis, row.Places, times, values)
            with { Title = rows.Length > 1 ? row.Name : null })];
    }

    /// <summary>Whether the profile is a peak that spreads out, whose tails a linear scale would hide.</summary>
    public static bool Spreads(RunResult result) => result.Spread?.DiffusionConstant is not null
        && result.Curves.Min(curve => curve.Shadow!.Min()) > -0.01 * result.Curves.Max(curve => curve.Shadow!.Max());

    public static Figure? Spread(RunResult result)
    {
        if (result is not { Times: { } times, Spread: { Window: [var from, var to] } spread })
        {
            return null;
        }

        var fit = spread.DiffusionConstant is { } constant
            ? $"Its slope from t = {Figures.Short(from)} to {Figures.Short(to)}, over {2 * spread.Dimensions}, "
                + $"is the diffusion constant, {ResultText.WithError(constant, spread.DiffusionError)}."
            : "No diffusion constant is fitted: the profile's sum is not conserved, or the window holds under two trusted times.";
        return Figure.Of(
            "spread",
            "The spread of the profile",
            $"The mean square distance from B. {fit}",
            new Chart(ChartAxis.Time, new ChartAxis("mean square distance"),
            [
                new Trace("shadow", times, spread.MeanSquareDistance) { Colour = 0, Markers = true },
                new Trace("exact", times, spread.ExactMeanSquareDistance ?? []) { Stroke = Stroke.Dashed },
            ]));
    }

    private static string Caption(double[] times, double[][]? positions, double[][] values)
    {
        if (Rows(positions, values.Length) is not { } rows)
        {
            return "Each square is one curve, at its place on the lattice."
                + Figure.Omission(MostInSnapshot, values.Length, "places: those in the middle");
        }

        var places = Moving(rows[0].Places, values).Length;
        return "Each column is one curve, and time runs upwards."
            + (places < rows[0].Places.Length ? " It leaves out the ends, where little moves." : "")
            + (Stride(places, MostColumns) > 1 ? $" It shows one column in {Stride(places, MostColumns)}." : "")
            + (Stride(times.Length, MostRows) > 1 ? $" It shows one time in {Stride(times.Length, MostRows)}." : "");
    }

    private static bool HasOwnPlaces(double[][]? positions) =>
        positions is not null && positions.DistinctBy(place => (place[0], place[1])).Count() == positions.Length;

    /// <summary>The curves as the rows of a chain or ladder, or as one row if they have no places; null for a plane.</summary>
    private static Row[]? Rows(double[][]? positions, int curves)
    {
        if (!HasOwnPlaces(positions))
        {
            return [new Row("", [.. Enumerable.Range(0, curves).Select(curve => (curve, (double)curve))])];
        }

        Row[] rows =
        [
            .. positions!.Index().GroupBy(place => place.Item[1]).OrderBy(row => row.Key).Select(row => new Row(
                $"y = {Figures.Short(row.Key)}", [.. row.Select(place => (place.Index, place.Item[0]))
                    .OrderBy(place => place.Item2)])),
        ];
        return rows.Length == 1 || (rows.Length <= MostLegs && curves > MostLegs * rows.Length * rows.Length) ? rows : null;
    }

    /// <summary>A row that is too long to draw whole, without the ends at which little moves.</summary>
    private static (int Curve, double X)[] Moving((int Curve, double X)[] row, double[][] values)
    {
        const int Margin = 10;
        double[] changes =
        [
            .. from place in row
               let curve = Array.ConvertAll(values[place.Curve], value => double.IsNaN(value) ? 0 : value)
               select curve.Max() - curve.Min(),
        ];

        // About one shade: the error of a flat curve is less.
        var least = changes.Max() / 30;
        var first = Array.FindIndex(changes, change => change >= least);
        var last = Array.FindLastIndex(changes, change => change >= least);
        return row.Length <= MostColumns ? row : row[Math.Max(0, first - Margin)..Math.Min(row.Length, last + 1 + Margin)];
    }

    // Odd, so that a pattern that alternates is still seen to.
    private static int Stride(int count, int most) => ((count + most - 1) / most) | 1;

    private static Chart OverTime(CellGrid scale, ChartAxis axis, (int Curve, double X)[] row, double[] times, double[][] values)
    {
        row = Moving(row, values);
        var (across, up) = (Stride(row.Length, MostColumns), Stride(times.Length, MostRows));
        var cells = from place in row.Where((_, column) => column % across == 0)
                    from time in Enumerable.Range(0, times.Length).Where(time => time % up == 0)
                    select new Cell(place.X, times[time], values[place.Curve][time]);
        var width = across * (row.Length > 1 ? (row[^1].X - row[0].X) / (row.Length - 1) : 1);
        var height = up * (times.Length > 1 ? times[1] - times[0] : 1);
        return new Chart(axis, ChartAxis.Time, []) { Cells = scale with { Cells = [.. cells], Width = width, Height = height } };
    }

    private static Chart Snapshot(CellGrid scale, double[][] positions, double[][] values, int time)
    {
        var (x, y) = (positions.Average(place => place[0]), positions.Average(place => place[1]));
        Cell[] cells =
        [
            .. positions.Select((place, curve) => new Cell(place[0], place[1], values[curve][time]))
                .OrderBy(cell => Math.Max(Math.Abs(cell.X - x), Math.Abs(cell.Y - y))).Take(MostInSnapshot),
        ];

        // The largest squares that do not overlap.
        var side = cells.Take(20)
            .SelectMany(_ => cells, (one, other) => Math.Max(Math.Abs(one.X - other.X), Math.Abs(one.Y - other.Y)))
            .Where(gap => gap > 0).Min();
        return new Chart(ChartAxis.Count("x"), ChartAxis.Count("y"), [])
        {
            Cells = scale with { Cells = cells, Width = side, Height = side, IsToScale = true },
        };
    }

    private sealed record Row(string Name, (int Curve, double X)[] Places);
}
