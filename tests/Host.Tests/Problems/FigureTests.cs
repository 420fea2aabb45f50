namespace QuantumShadow.Host.Tests;

/// <summary>Spectra, light cones and connected correlations, from the problem file to the report.</summary>
public sealed class FigureTests : IDisposable
{
    private const string Chain = """
        [hamiltonian]
        model = "mfim"
        lattice = 6
        hz = 0.9
        [observable]
        terms = "Z2"
        [time]
        end = 2.0
        step = 0.5
        """;

    private const string TwoPoint = "correlator.kind=two-point|correlator.with=Z3";
    private const string WithSpectrum = $"{TwoPoint}|spectrum.omega=[0,4,9]";
    private const string Cone = "correlator.kind=otoc|correlator.profile=Z";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("spectrum.omega=[0,1,3]", "two-point")]
    [InlineData($"{TwoPoint}|spectrum.broadening=1", "spectrum.omega is missing")]
    [InlineData($"{TwoPoint}|spectrum.omega=[0,1,0.1]", "their number")]
    [InlineData($"{TwoPoint}|spectrum.omega=[1,0,3]", "ascending")]
    [InlineData($"{WithSpectrum}|spectrum.broadening=0", "above 0")]
    [InlineData($"{WithSpectrum}|time.end=0", "an end above 0")]
    [InlineData($"{WithSpectrum}|spectrum.q=[1]", "observable.profile")]
    [InlineData($"{WithSpectrum}|observable.profile=Z|spectrum.q=[\"pi\"]", "wave numbers")]
    [InlineData($"{WithSpectrum}|observable.profile=Z|hamiltonian.lattice=[2,3]|spectrum.q=[1]", "two finite components")]
    [InlineData($"{WithSpectrum}|observable.profile=Z|hamiltonian.lattice=[2,2,2]|spectrum.q=[1]", "a chain or a plane")]
    [InlineData($"{Cone}|correlator.beta=1", "infinite temperature")]
    [InlineData($"{Cone}|observable.profile=X", "one operator V")]
    [InlineData($"{Cone}|correlator.profile=S+", "not Hermitian")]
    [InlineData($"{Cone}|dissipation.dephasing=0.1", "closed system")]
    [InlineData("observable.connected_to=Z9", "site 9")]
    [InlineData($"observable.connected_to=Z3|{TwoPoint}", "[correlator]")]
    [InlineData("observable.connected_to=Z3|circuit={}", "No one circuit")]
    public void What_makes_no_sense_is_refused(string settings, string reason) =>
        _tool.On("run", Chain, settings.Split('|')).AssertRefused(ExitStatus.BadInput, reason);

    [Theory]
    [InlineData("run", "", "curves", "⟨Z2⟩")]
    [InlineData("run", WithSpectrum, "spectrum", "S(ω)")]
    [InlineData("reference", $"{WithSpectrum}|observable.profile=Z|spectrum.q=[0,1]", "spectrum", "q=1")]
    [InlineData("run", $"{TwoPoint}|observable.profile=X", "profile", "⟨X(x, t) Z3(0)⟩")]
    [InlineData("run", Cone, "profile", "OTOC of Z2 with Z(x)")]
    [InlineData("run", $"{Cone}|pruning.threshold=0.9|checks.exact=false", "profile", "trusted until t =")]
    [InlineData("run", "observable.profile=Z|observable.connected_to=Z3", "profile", "connected ⟨Z(x) Z3⟩")]
    public void The_report_names_the_model_and_the_operators(string command, string settings, string figure, string label)
    {
        _tool.On(command, Chain, [.. settings.Split('|', StringSplitOptions.RemoveEmptyEntries), "--out", "out"]).Succeeded();

        Assert.Contains(label, _tool.Read($"out/{figure}.svg"), StringComparison.Ordinal);
        var page = _tool.Read("out/report.html").Replace("&#160;", " ", StringComparison.Ordinal);
        Assert.Contains("<h1>The mfim model on an open chain (6 sites): j = 1, hx = 1, hz = 0.9</h1>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_file_of_a_spectrum_holds_the_values_of_the_result()
    {
        var spectrum = _tool.On("run", Chain, [.. WithSpectrum.Split('|'), "--out", "out", "--json"]).Result.Spectrum!;

        var rows = _tool.Read("out/spectrum.csv").TrimEnd().ReplaceLineEndings("\n").Split('\n');
        Assert.Equal("omega,spectrum,error", rows[0]);
        Assert.Equal(spectrum.Values[0], rows.Skip(1).Select(row => ProblemValue.Number(row.Split(',')[1])!.Value));
    }

    [Fact]
    public void A_connected_correlation_writes_the_bases_of_its_three_curves()
    {
        var run = _tool.On("run", Chain, "observable.connected_to=Z3", "--out", "out");

        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
        Assert.Equal(1 + 3, _tool.Read("out/registers/index.csv").TrimEnd().Split('\n').Length);
    }

    [Fact]
    public void A_problem_from_a_pipe_has_no_name_in_its_report()
    {
        _tool.Input = Chain;

        _tool.Run("run", "-", "--out", "out").Succeeded();

        Assert.DoesNotContain(ProblemDocument.Piped, _tool.Read("out/report.html"), StringComparison.Ordinal);
    }
}
