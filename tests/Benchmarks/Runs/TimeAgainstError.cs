namespace QuantumShadow.Benchmarks;

/// <summary>What an error costs by pruning, and by solving a cut-out exactly.</summary>
internal static class TimeAgainstError
{
    private sealed record Contender(string Name, string[] Command, string CurveKey);

    public static void Print(InstalledTool tool)
    {
        var (chain, square) = (IsingProblem.Chain, IsingProblem.Square);
        Print(tool, chain, [.. Pruned(chain, 3, 5, 8, 9, 10, 11), .. CutOuts(chain, 8, 12, 14, 16, 18, 22)]);

        // No square that can be solved exactly is wide enough to be the reference.
        Print(tool, square, [.. CutOuts(square, 3, 5), .. Pruned(square, 1, 2, 3, 4)]);

        IEnumerable<Contender> Pruned(IsingProblem problem, params int[] orders) => orders.Select(
            order => new Contender($"Pruned at {problem.Hz}^{order}", tool.Command(problem with { Order = order }), "shadow"));

        IEnumerable<Contender> CutOuts(IsingProblem problem, params int[] widths) => widths
            .Select(width => problem with { Width = width, Height = problem.Height == 1 ? 1 : width, Order = 0 })
            .Select(cutOut => new Contender($"Exact, {cutOut.Name}", tool.Command(cutOut, "checks.exact=true"), "exact"));
    }

    /// <summary>The last contender is the reference.</summary>
    private static void Print(InstalledTool tool, IsingProblem problem, Contender[] contenders)
    {
        var reference = TimedProcess.Run(contenders[^1].Command);
        var truth = reference.Curve(contenders[^1].CurveKey)!;
        Console.WriteLine($"\n| {problem.Name}, t ≤ {problem.End} | Time | Largest error |\n|---|--:|--:|");
        foreach (var (name, command, key) in contenders[..^1])
        {
            var run = TimedProcess.InTurn(tool.Repeats, command)[0];
            Console.WriteLine($"| {name} | {run.Seconds:F2} s | {run.Curve(key)!.Zip(truth, (a, b) => Math.Abs(a - b)).Max():0.0e0} |");
        }

        Console.WriteLine($"| {contenders[^1].Name} | {reference.Seconds:F2} s | reference |");
    }
}
