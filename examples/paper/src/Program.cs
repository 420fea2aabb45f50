using QuantumShadow.Classical;
using QuantumShadow.Paper;

// Runs every problem file of examples/paper, and makes the page that compares their results with the paper's.
if (args.Length > 2 || args.Any(argument => argument.StartsWith('-')))
{
    Console.Error.WriteLine("Usage: dotnet run --project examples/paper [RESULTS [PAGE]]");
    Console.Error.WriteLine("  RESULTS  gets a folder for each problem (default: artifacts/paper)");
    Console.Error.WriteLine("  PAGE     gets paper.md and its images (default: RESULTS)");
    return ExitStatus.BadInput;
}

Func<Runs, Exhibit>[] exhibits =
[
    MainText.Table, MainText.ChainSizes, MainText.ChainCurves, LongChain.Checked,
    MainText.Square, MainText.SpinCurrent, MainText.Otoc,
    Supplement.Thresholds, Supplement.OtherOperators, Supplement.Sizes, Supplement.Accuracies, Supplement.Growth,
];

using var shell = new SystemShell();
var results = Path.GetFullPath(args.ElementAtOrDefault(0) ?? "artifacts/paper");
var runs = new Runs(results, shell);
var page = new Page(args.ElementAtOrDefault(1) ?? results);
try
{
    foreach (var exhibit in exhibits)
    {
        var earlier = runs.Done.Count;
        page.Add(exhibit(runs), runs.Done[earlier..].Distinct());
    }

    var sizes = runs.Extents();
    var path = page.Save(sizes);
    page.AddImage(MainText.Headline(runs));
    shell.Out.WriteLine($"\n{sizes}\n\nThe page is {path}");
    return ExitStatus.Done;
}
catch (ShadowException failure)
{
    shell.Error.WriteLine($"error: {failure.Message} The same command takes up the rest.");
    return shell.Cancellation.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Failed;
}
