using static System.FormattableString;

namespace QuantumShadow.Paper;

/// <summary>The paper's 100 sites, for which it had no exact curve, against the reference.</summary>
internal static class LongChain
{
    private const double Noticeable = 0.02;

    public static Exhibit Checked(Runs runs)
    {
        (string Title, RunResult Run, ReferenceSummary Reference)[] curves =
        [
            ("Magnetization", runs.Run("chain-long"), runs.Reference("chain-long", "1e-3")),
            ("Central Z", runs.Run("chain-long-central"), runs.Reference("chain-long-central", "5e-3")),
        ];
        const string Caption = "The paper had no exact curve for 100 sites. Here the curves at 0.3^3 are held against "
            + "`qshadow reference`, which prunes nothing.";
        Chart[] charts = [.. curves.Select(curve => Chart(curve.Title, curve.Run, curve.Reference))];
        return new Exhibit(
            new Figure("chain-long", "Ising chain: 100 sites, checked", Caption, charts),
            [.. curves.Select(curve => Finding(curve.Title, curve.Run, curve.Reference))]);
    }

    private static Chart Chart(string title, RunResult run, ReferenceSummary reference) => new Chart(
        ChartAxis.Time,
        new ChartAxis("expectation value"),
        [new Trace("reference", run.Times!, reference.Values), new Trace("0.3^3", run.Times!, run.Shadow!) { Colour = 0 }]).Titled(title);

    private static Claim Finding(string title, RunResult run, ReferenceSummary reference)
    {
        var (times, errors) = (run.Times!, run.Shadow!.Zip(reference.Values, (pruned, known) => Math.Abs(pruned - known)).ToArray());
        var close = errors.TakeWhile(error => error <= Noticeable).Count();
        var early = close == errors.Length ? "" : Invariant($"within {Noticeable} up to t = {times[close - 1]:G3}, and ");
        var means = reference.Method == "clusters" ? "linked clusters" : "a matrix product";
        return new Claim(
            $"{title}: error",
            "not known",
            Invariant($"{early}{Figures.Error(errors.Max())} up to t = {times[^1]:G3}, ")
                + $"against {means} with an error of {Figures.Error(reference.Error[^1])}",
            Agrees: true);
    }
}
