using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

/// <summary>observable.each and observable.profile, from the problem file to the report.</summary>
public sealed class ManyCurvesTests : IDisposable
{
    private const string Both = "observable.each=[\"Z0\", \"Y0\"]";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("lattice=3", "z", "z0|z1|z2")]
    [InlineData("lattice=3|periodic=true", "XY - 0.5 YX", "X0 Y1 - 0.5 Y0 X1|X1 Y2 - 0.5 Y1 X2|X2 Y0 - 0.5 Y2 X0")]
    [InlineData("bonds=[[2,0],[0,1]]", "Z0 Z1 + 1e-1 X1", "Z2 Z0 + 1e-1 X0|Z0 Z1 + 1e-1 X1")]
    [InlineData("terms=Z0 Z2 + 0.1 X1 X2", "ZZ", "Z0 Z2|Z1 Z2")]
    [InlineData("lattice=3", "S+", "S+0|S+1|S+2")]
    [InlineData("lattice=3", "c^", "c0^|c1^|c2^")]
    [InlineData("model=hubbard|u=1|lattice=2", "n", "n0|n1|n2|n3")]
    [InlineData("model=hubbard|u=1|lattice=2", "n0 - n1", "n0 - n1|n2 - n3")]
    [InlineData("model=hubbard|u=1|bonds=[[2,0],[0,1]]", "c0^ c2 + h.c.", "c4^ c0 + h.c.|c0^ c2 + h.c.")]
    public void A_profile_puts_its_operator_on_each_place(string settings, string profile, string curves)
    {
        var document = settings.Split('|').Aggregate(
            ProblemDocument.Parse(Samples.Chain, "p.toml", _tool.Directory),
            (problem, each) => problem.WithOverride($"hamiltonian.{each}"));

        var setup = ProblemSetup.Read(document.WithOverride($"observable.profile={profile}"), Purpose.Run);

        Assert.Equal(curves.Split('|'), setup.CurveNames);
        Assert.Equal(curves.Split('|').Select(PauliSum.Parse), setup.Physics.Profile!.Operators);
    }

    [Theory]
    [InlineData("run", "observable.profile=Z3", "observable.each")]
    [InlineData("run", "observable.profile=Z Z", "an operator of a site or a bond")]
    [InlineData("run", "observable.profile=S+", "not Hermitian")]
    [InlineData("run", "observable.each=[]", "a list of operators")]
    [InlineData("run", "observable.each=[\"Z0\", \"Z6\"]", "site 6")]
    public void What_cannot_be_done_is_refused(string command, string setting, string reason) =>
        _tool.On(command, Samples.Chain, setting).AssertRefused(ExitStatus.BadInput, reason);

    [Theory]
    [InlineData("[\"Z0\", \"Y0\"]")]
    [InlineData("'[\"Z0\", \"Y0\"]'")]
    public void A_list_of_terms_is_summed_and_points_to_each(string list)
    {
        var run = _tool.Solve(Samples.Spin.Replace("\"Z0\"", list, StringComparison.Ordinal));

        Close.Equal(run.Times!.Select(time => Math.Cos(time) - Math.Sin(time)), run.Shadow!, 1e-12);
        Assert.Contains("observable.each", Assert.Single(run.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_curve_reaches_the_JSON_the_CSV_the_text_and_its_circuit()
    {
        var text = _tool.On("run", Samples.Spin, Both, "circuit.method=spectral", "--out", "out").Output;
        var run = ResultJson.Load(_tool.PathOf("out/result.json"));

        Assert.Null(run.Shadow);
        Close.Equal(run.Times!.Select(Math.Cos), run.Curves[0].Shadow!, 1e-12);
        Close.Equal(run.Times!.Select(time => -Math.Sin(time)), run.Curves[1].Circuit!.Values, 1e-3);
        Assert.StartsWith(
            "time,shadow Z0,shadow Y0,circuit Z0,circuit Y0,exact Z0,", _tool.Read("out/curves.csv"), StringComparison.Ordinal);
        Assert.Matches(@"Y0 +0\.000000 +-0\.479426", text);
        Assert.True(Directory.Exists(_tool.PathOf("out/circuits/1/qsharp")));
    }

    [Fact]
    public void The_reference_command_carries_each_curve()
    {
        var run = _tool.On("reference", Samples.Spin, Both, "--json", "--out", "out").Result;

        Close.Equal(run.Times!.Select(time => -Math.Sin(time)), run.Curves[1].Reference!.Values, 1e-12);
        Assert.StartsWith("time,reference Z0,reference Y0,", _tool.Read("out/curves.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("6", "position x")]
    [InlineData("[3, 3]", "t = 0.5")]
    [InlineData("[7, 2]", "y = 1")]
    public void The_report_maps_a_chain_over_time_and_shows_snapshots_of_a_plane(string lattice, string label)
    {
        _tool.On("run", Samples.Chain, $"hamiltonian.lattice={lattice}", "observable.profile=Z", "--out", "out", "--brief");

        Assert.Contains(label, _tool.Read("out/profile.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_averages_each_curve()
    {
        const string Sweep = "\n[sweep]\n\"state.initial\" = [\"0\", \"r\"]\naverage = \"state.initial\"";

        Assert.Equal(ExitStatus.Done, _tool.On("sweep", Samples.Spin + Sweep, Both, "--out", "out").Status);

        var rows = File.ReadLines(_tool.PathOf("out/average-curves.csv")).Select(line => line.Split(',')).ToList();
        var last = rows.Single(row => row is ["2", "Y0", "2", ..]);
        Assert.Equal(["samples", "curve", "time", "shadow"], rows[0][..4]);
        Assert.Equal(
            (Math.Cos(2) - Math.Sin(2)) / 2, double.Parse(last[3], System.Globalization.CultureInfo.InvariantCulture), 12);
    }
}
