namespace QuantumShadow.Benchmarks;

/// <summary>What an error costs by pruning, and by solving a cut-out exactly. The largest cut-out is the reference.</summary>
internal static class TimeAgainstError
{
    public static void Print(InstalledTool tool)
    {
        Print(tool, IsingProblem.Chain, orders: [3, 5, 8, 10, 11], widths: [8, 12, 14, 16, 18, 22]);
        Print(tool, IsingProblem.Square, orders: [1, 2, 3, 4], widths: [3, 5]);
    }

    private static void Print(InstalledTool tool, IsingProblem problem, int[] orders, int[] widths)
    {
        var reference = TimedProcess.Run(CutOut(widths[^1]));
        Console.WriteLine($"\n| {problem.Name}, t ≤ {problem.End} | Time | Largest error |\n|---|--:|--:|");
        foreach (var order in orders)
        {
            PrintRow($"Pruned at {problem.Hz}^{order}", tool.Time(problem with { Order = order }), "shadow");
        }

        foreach (var width in widths[..^1])
        {
            PrintRow($"Exact, {Sized(width).Name}", TimedProcess.InTurn(tool.Repeats, CutOut(width))[0], "exact");
        }

        Console.WriteLine($"| Exact, {Sized(widths[^1]).Name} | {reference.Seconds:F2} s | reference |");

        IsingProblem Sized(int width) => problem with { Width = width, Height = problem.Height == 1 ? 1 : width, Order = 0 };

        string[] CutOut(int width) => tool.Command(Sized(width), "checks.exact=true");

        void PrintRow(string name, TimedProcess run, string key) => Console.WriteLine(
            $"| {name} | {run.Seconds:F2} s | {run.Curve(key)!.Zip(reference.Curve("exact")!, (a, b) => Math.Abs(a - b)).Max():0.0e0} |");
    }
}
