using System.Xml.Linq;

namespace QuantumShadow.Host.Tests;

public sealed class RunReportTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("run", "", "curves")]
    [InlineData("run", "observable.terms=3", "curves")]
    [InlineData("run", "time.end=0", "curves")]
    [InlineData("run", "checks.error=bounds views.growth=true", "curves growth")]
    [InlineData("run", "pruning.scheme=hybrid pruning.krylov_threshold=1e-6 views.krylov=true", "curves lanczos")]
    [InlineData("run", "views.track=['Y3']", "curves tracked")]
    [InlineData("run", "correlator.kind=two-point correlator.with=Z3 correlator.fit=[0.25,1]", "curves transport")]
    [InlineData("prune", "views.growth=true", "growth")]
    public void The_page_holds_the_figures_that_apply_and_each_is_saved(string command, string settings, string figures)
    {
        var overrides = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(setting => new[] { "--set", setting });

        _tool.Run([command, _tool.Write("p.toml", Study.Chain), "--out", "out", .. overrides]).Succeeded();

        var page = _tool.Read("out/report.html");
        var files = Directory.GetFiles(_tool.PathOf("out"), "*.svg");
        Assert.Superset(figures.Split(' ').ToHashSet(), files.Select(path => Path.GetFileNameWithoutExtension(path)).ToHashSet());
        Assert.All(files, path => Assert.Equal("svg", XElement.Load(path).Name.LocalName));
        Assert.All(files, path => Assert.Contains(File.ReadAllText(path), page, StringComparison.Ordinal));
        Assert.Contains("model = &quot;mfim&quot;", page, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"<script|<link|\bsrc=|href=|@import|url\([^#]", page);
    }

    [Fact]
    public void A_circuit_adds_its_curve_and_its_costs_and_names_stay_text()
    {
        var result = _tool.Run("run", _tool.Write("<b>.toml", Study.Chain), "--json").Result;
        var circuit = new CircuitSummary
        {
            Method = "trotter",
            Target = "<i>",
            Values = result.Exact!,
            Qubits = 8,
            TwoQubitGates = 12_345,
        };

        RunReport.Write(_tool.Directory, result.WithCircuits(circuit) with { Warnings = ["<u>"] });

        var page = _tool.Read("report.html");
        Assert.Contains("<td>Two-qubit gates</td><td>12,345</td>", page, StringComparison.Ordinal);
        Assert.Contains("|circuit − shadow|", _tool.Read("curves.svg"), StringComparison.Ordinal);
        Assert.Contains("circuit (&lt;i&gt;)", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<[biu]>", page);
    }
}
