using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace QuantumShadow.Host.Tests;

/// <summary>A small problem to sweep, and readers for what a sweep leaves behind.</summary>
internal static class Study
{
    public const string Chain = Samples.Chain + "\n";

    public const string FourFields = "\"hamiltonian.hz\" = [0.1, 0.2, 0.3, 0.4]";

    /// <summary>Sweeps the chain into the folder "out", with the given body of [sweep].</summary>
    public static ToolRun Sweep(this Tool tool, string table, params string[] options) =>
        tool.Run(["sweep", tool.Write("p.toml", $"{Chain}\n[sweep]\n{table}\n"), "--out", "out", .. options]);

    public static ToolRun Succeeded(this ToolRun run)
    {
        Assert.True(run.Status == 0, $"Status {run.Status}: {run.Error}");
        return run;
    }

    /// <summary>The rows of a CSV file by column, through the framework's own parser.</summary>
    public static List<Dictionary<string, string>> Rows(this Tool tool, string name = "out/summary.csv")
    {
        using var parser = new TextFieldParser(tool.PathOf(name)) { Delimiters = [","] };
        var headings = parser.ReadFields()!;
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(headings.Length, cells.Length);
            rows.Add(headings.Zip(cells).ToDictionary());
        }

        return rows;
    }

    public static string[] Column(this Tool tool, string column) => [.. tool.Rows().Select(row => row[column])];

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>When each finished point was written.</summary>
    public static Dictionary<string, DateTime> Stamps(this Tool tool) => Directory.Exists(tool.PathOf("out/points"))
        ? Directory.GetFiles(tool.PathOf("out/points"), "*.json").ToDictionary(path => path, File.GetLastWriteTimeUtc)
        : [];

    public static void AssertUntouched(this Tool tool, Dictionary<string, DateTime> before) =>
        Assert.Subset(tool.Stamps().ToHashSet(), before.ToHashSet());

    public static void WaitUntil(Func<bool> condition)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(3); !condition(); Thread.Sleep(20))
        {
            Assert.True(DateTime.UtcNow < deadline, "What the test waits for did not happen.");
        }
    }
}
