namespace QuantumShadow.Benchmarks;

/// <summary>Whole <c>qshadow run</c> processes on all cores and on one, beside another program.</summary>
internal static class WholeRuns
{
    public static void Print(InstalledTool tool, IEnumerable<IsingProblem> problems, string? beside)
    {
        Console.WriteLine(
            "| Problem | Strings | Non-zeros | Time | Memory | One thread | Other: time | Other: memory | Ratio | Curves differ by |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var problem in problems)
        {
            var command = tool.Command(problem);
            string[][] others = beside is null ? [] : [problem.FillIn(beside)];
            var memory = TimedProcess.Run(command, watchMemory: true).PeakMegabytes;
            var runs = TimedProcess.InTurn(tool.Repeats, [command, [.. command, "--threads", "1"], .. others]);
            var basis = runs[0].Json.GetProperty("basis");
            Console.WriteLine(
                $"| {problem.Name}, {problem.Hz}^{problem.Order} | {basis.GetProperty("strings").GetInt64():N0} "
                + $"| {basis.GetProperty("nonzeros").GetInt64():N0} | {runs[0].Seconds:F2} s | {memory:F0} MB | {runs[1].Seconds:F2} s "
                + (others is [var other] ? Comparison(runs[0], runs[2], other) : "| | | | |"));
        }
    }

    private static string Comparison(TimedProcess ours, TimedProcess other, string[] command)
    {
        var difference = other.Curve("shadow")?.Zip(ours.Curve("shadow")!, (a, b) => Math.Abs(a - b)).Max();
        var memory = TimedProcess.Run(command, watchMemory: true).PeakMegabytes;
        return $"| {other.Seconds:F2} s | {memory:F0} MB | {other.Seconds / ours.Seconds:F1} | {difference:0e0} |";
    }
}
