namespace QuantumShadow.Paper;

/// <summary>One figure of the paper redrawn, and what the paper says of it. A figure without panels is a table alone.</summary>
internal sealed record Exhibit(Figure Figure, params Claim[] Claims);

/// <summary>A statement of the paper beside what the runs gave.</summary>
internal sealed record Claim(string Subject, string Paper, string Here, bool Agrees)
{
    /// <summary>What is known of a difference.</summary>
    public string Remark { get; init; } = "";

    public static Claim Qubits(string subject, int paper, RunResult run) => new(
        subject,
        $"{paper} qubits",
        $"{run.Basis.Qubits} qubits ({Figures.Count(run.Basis.Dimension, run.Lanczos is null ? "string" : "vector")})",
        run.Basis.Qubits == paper);

    /// <summary>Whether the register has one size from some lattice on, and for three lattices at least.</summary>
    public static Claim Plateau(string subject, RunResult[] growing)
    {
        var level = growing.Reverse().TakeWhile(run => run.Basis.Qubits == growing[^1].Basis.Qubits).ToList();
        return new Claim(
            subject,
            "stops growing",
            $"{level[0].Basis.Qubits} qubits from {level[^1].Sites} to {level[0].Sites} sites",
            level.Count >= 3);
    }

    /// <summary>Such as "8, 12 qubits on 4, 7 sites".</summary>
    public static string Registers(RunResult[] runs) =>
        $"{string.Join(", ", runs.Select(run => run.Basis.Qubits))} qubits "
        + $"on {string.Join(", ", runs.Select(run => run.Sites))} sites";

    /// <summary>Whether a figure falls from each run to the next.</summary>
    public static Claim Falling(string subject, Metric metric, IEnumerable<RunResult> runs)
    {
        var values = runs.Select(run => metric.Of(run)!.Value).ToList();
        var falls = values.Zip(values.Skip(1)).All(pair => pair.First > pair.Second);
        return new Claim(subject, "falls", string.Join(", ", values.Select(metric.Text)), falls);
    }

    public static string Errors(RunResult first, RunResult second) =>
        $"{Metric.TrueError.Text(first)} against {Metric.TrueError.Text(second)}";

    /// <summary>Whether two runs err alike, to within a factor of two.</summary>
    public static Claim Comparable(string subject, RunResult first, RunResult second) => new(
        subject,
        "comparable",
        Errors(first, second),
        Metric.TrueError.Of(first) / Metric.TrueError.Of(second) is > 0.5 and < 2);
}

internal static class ChartEdits
{
    public static Chart Titled(this Chart chart, string title) => chart with { Title = title };

    /// <summary>The paper's plots have no error bands.</summary>
    public static Chart Bare(this Chart chart) =>
        chart with { Traces = [.. chart.Traces.Select(trace => trace with { Band = null })] };

    /// <summary>Renames the first traces, in order.</summary>
    public static Chart Labelled(this Chart chart, params string[] labels) => chart with
    {
        LegendTitle = null,
        Traces = [.. chart.Traces.Select((trace, i) => trace with { Label = labels.ElementAtOrDefault(i) ?? trace.Label })],
    };

    /// <summary>Adds the size of the state that the register stands for, as far as the registers' own range.</summary>
    public static Chart WithState(this Chart chart, int qubitsPerSite = 1)
    {
        var first = chart.Traces.Min(trace => trace.X[0]);
        var top = chart.Traces.Max(trace => trace.Y.Max()) + 2;
        var last = Math.Min(chart.Traces.Max(trace => trace.X[^1]), top / qubitsPerSite);
        var state = new Trace("whole state", [first, last], [qubitsPerSite * first, qubitsPerSite * last]);
        return chart with { Traces = [.. chart.Traces, state with { Stroke = Stroke.Dotted }] };
    }
}
