using System.Text.Json.Nodes;

namespace QuantumShadow.Host.Tests;

/// <summary>A result that is run again is the problem that its user gave, and not the defaults of the first run.</summary>
public sealed class StoredDefaultsTests : IDisposable
{
    private const string FourSpins = """
        [hamiltonian]
        terms = "X0 + X1 + X2 + X3"
        [observable]
        name = "magnetization"
        [time]
        end = 1
        step = 0.5
        """;

    private const string TwoSpins = "hamiltonian.terms=X0 + X1";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("out/result.json")]
    [InlineData("out/result.problem.toml")]
    public void A_new_Hamiltonian_brings_its_own_number_of_sites(string stored)
    {
        _tool.On("run", FourSpins, "--out", "out").Succeeded();

        var again = _tool.Run("run", stored, "--set", TwoSpins, "--json").Result;

        Assert.Equal(2, again.Sites);
        Assert.Equal(Math.Cos(2), again.Shadow![^1], 1e-9);
        Assert.Empty(again.Warnings);
    }

    [Fact]
    public void A_key_that_was_given_stays_even_if_it_equals_its_default()
    {
        _tool.On("run", FourSpins, "hamiltonian.sites=4", "--out", "out").Succeeded();

        var again = _tool.Run("run", "out/result.json", "--set", TwoSpins, "--json").Result;

        Assert.Equal((1 + Math.Cos(2)) / 2, again.Shadow![^1], 1e-9);
    }

    [Fact]
    public void A_default_that_was_edited_in_the_file_is_given()
    {
        var stored = JsonNode.Parse(_tool.On("run", FourSpins, "--json").Output)!;
        stored["problem"]!["state"]!["initial"] = "1111";

        var again = _tool.Run("run", _tool.Write("edited.json", stored.ToJsonString()), "--json").Result;

        Assert.Equal(-Math.Cos(2), again.Shadow![^1], 1e-9);
    }

    [Fact]
    public void A_default_that_is_only_spelled_anew_is_still_a_default()
    {
        var stored = JsonNode.Parse(_tool.On("run", FourSpins, "--json").Output)!;
        stored["problem"]!["hamiltonian"]!["sites"] = "4.0";

        Assert.Equal(2, _tool.Run("run", _tool.Write("saved.json", stored.ToJsonString()), "--set", TwoSpins, "--json").Result.Sites);
    }

    [Theory]
    [InlineData("hamiltonian.lattice=100")]
    [InlineData("hamiltonian.j=3")]
    [InlineData("pruning.tolerance=0.001")]
    [InlineData("correlator.kind=otoc", "correlator.w=X2")]
    public void A_setting_does_to_a_result_what_it_does_to_the_file(params string[] settings)
    {
        _tool.Write("first.json", _tool.On("run", Samples.Chain, "hamiltonian.lattice=8", "state=", "--json").Output);

        var again = _tool.Run(["run", "first.json", "--json", .. settings.Select(setting => $"--set={setting}")]).Succeeded();

        var fresh = _tool.On("run", Samples.Chain, ["hamiltonian.lattice=8", "state=", .. settings, "--json"]);
        Assert.Equal(fresh.Result.Problem.ToToml(), again.Result.Problem.ToToml());
        Assert.Equal(fresh.Json.GetProperty("defaults").ToString(), again.Json.GetProperty("defaults").ToString());
        Assert.Equal(fresh.Result.Shadow, again.Result.Shadow);
    }

    [Theory]
    [InlineData("out/result.json")]
    [InlineData("out/result.problem.toml")]
    public void An_empty_circuit_the_drawn_seed_and_the_defaults_of_a_drive_come_back(string stored)
    {
        _tool.On("run", Samples.Spin, "drive.0.terms=X0", "drive.0.frequency=2", "--out", "out").Succeeded();
        var driven = _tool.Run("run", stored, "--json").Json;
        Assert.Equal(1, driven.GetProperty("defaults").GetProperty("drive.0.amplitude").GetDouble());

        var first = _tool.On("run", Samples.Spin, "circuit.shots=100", "--out", "out", "--json").Result;
        Assert.Equal(first.Circuit!.Values, _tool.Run("run", stored, "--json").Result.Circuit!.Values);

        _tool.On("prune", Samples.Spin, "circuit={}", "--out", "out").Succeeded();
        Assert.True(_tool.Run("prune", stored, "--json").Result.Problem.HasTable("circuit"));
    }

    [Theory]
    [InlineData("driven/result.json")]
    [InlineData("driven/result.problem.toml")]
    public void An_older_result_warns_of_the_keys_in_doubt_once_it_is_changed(string stored)
    {
        _tool.Restore(Release.Second);

        var changed = _tool.Run("run", stored, "--set", TwoSpins, "--set", "checks.exact=false", "--json");

        var warning = Assert.Single(changed.Result.Warnings);
        Assert.Contains("hamiltonian.sites = 4", warning, StringComparison.Ordinal);
        Assert.DoesNotContain("checks.exact", warning, StringComparison.Ordinal);
        Assert.Equal($"warning: {warning}", changed.Error.Trim());
        Assert.Empty(_tool.Run("run", stored, "--json").Result.Warnings);
    }

    [Fact]
    public void An_older_result_warns_before_its_default_is_refused()
    {
        _tool.Restore(Release.Second);

        _tool.Run("run", "profile/result.json", "--set", "hamiltonian.lattice=100")
            .AssertRefused(ExitStatus.LimitReached, "warning: profile/result.json", "checks.exact = true");
    }

    [Theory]
    [InlineData("pruning.max_strings=100000", "auto")]
    [InlineData("pruning.max_seconds=1000", "auto")]
    [InlineData("pruning.max_dimension=6", "krylov")]
    [InlineData("pruning.max_layers=3", "pauli")]
    public void A_setting_that_fixes_the_basis_chooses_the_scheme_and_a_limit_does_not(string setting, string scheme) =>
        Assert.Equal(scheme, _tool.Solve(Samples.Chain, "pruning=", setting).Problem["pruning.scheme"]);
}
