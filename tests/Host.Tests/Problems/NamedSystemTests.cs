using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

/// <summary>Models, lattices, states and observables that a problem file names.</summary>
public sealed class NamedSystemTests : IDisposable
{
    private const string Bare = "hamiltonian.lattice = 2\nobservable.terms = 'Z0'\ntime = { end = 1, step = 1 }";

    private readonly Tool _tool = new();

    public static TheoryData<string> ModelNames => [.. ModelList.All.Select(model => model.Name)];

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("model=ising|hx=[2,3]|hz=4|j=5", "5 Z0 Z1 + 2 X0 + 3 X1 + 4 Z0 + 4 Z1")]
    [InlineData("model=heisenberg|hz=[2,0]", "X0 X1 + Y0 Y1 + Z0 Z1 + 2 Z0")]
    [InlineData("model=xyz|jx=2|jy=3|jz=4|hx=[5,0]|hy=[0,6]|hz=[7,0]", "2 X0 X1 + 3 Y0 Y1 + 4 Z0 Z1 + 5 X0 + 6 Y1 + 7 Z0")]
    [InlineData("model=ising|hx=0|j=2|bonds=[[2,0,-3],[0,1],[1,0]]", "-6 Z0 Z2 + 2 Z0 Z1")]
    [InlineData("model=power-law-ising|hx=0|hz=0|bonds=[[0,2,3],[2,1]]", "3 X0 X2 + X1 X2 + 0.25 X0 X1")]
    [InlineData("model=ising|hx=0|lattice=[3,2]|periodic=[true,false]",
        "Z0 Z1 + Z1 Z2 + Z0 Z2 + Z3 Z4 + Z4 Z5 + Z3 Z5 + Z0 Z3 + Z1 Z4 + Z2 Z5")]
    [InlineData("model=power-law-ising|hx=0|hz=0|positions=[0,0.5,2.5]|range=2", "4 X0 X1 + 0.25 X1 X2")]
    [InlineData("model=rydberg|omega=[2,4]|delta=[0,3]|c6=128|positions=[[0,0],[0,2]]", "X0 + 2 X1 - 3 n1 + 2 n0 n1")]
    [InlineData("model=dipolar|hz=[3,0]|positions=[[0,0,0],[0,0,1]]", "X0 X1 + Y0 Y1 - 2 Z0 Z1 + 3 Z0")]
    [InlineData("model=hubbard|u=0|bonds=[[0,1,2]]|mu=[4,0]|hz=[0,8]",
        "-2 c0^ c2 - 2 c2^ c0 - 2 c1^ c3 - 2 c3^ c1 - 4 n0 - 4 n1 + 8 n2 - 8 n3")]
    public void A_model_has_the_terms_of_its_formula(string settings, string terms) =>
        Assert.Equal(PauliSum.Parse(terms), Read(settings).Physics.Hamiltonian);

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void Every_model_takes_disorder_on_every_lattice(string name)
    {
        var keys = string.Concat(ModelList.Find(name)!.Keys.Select(key => $"|{key}=1"));
        foreach (var lattice in (string[])["lattice=[2,1]|shape=kagome", "bonds=[[0,1],[1,2,0.5],[2,0]]"])
        {
            PauliSum With(string more) => Read($"model={name}{keys}|{lattice}|{more}").Physics.Hamiltonian;
            var random = With("disorder=0.5|seed=1") - With("disorder=0");

            Assert.All(random.Terms.Where(term => term.Operator.Weight > 0), term =>
                Assert.True(term.Operator.Factors.Single().Letter == Pauli.Z && term.Coefficient.Magnitude < 0.5));
            Assert.Equal(With("disorder=0").Sites, random.Terms.Count(term => term.Operator.Weight > 0));
            Assert.Equal(With("disorder=0.5|seed=1"), With("disorder=0.5|seed=1"));
            Assert.NotEqual(With("disorder=0.5|seed=1"), With("disorder=0.5|seed=2"));
        }
    }

    [Theory]
    [InlineData("model=tfim", "Did you mean \"ising\"?")]
    [InlineData("model=Heisenburg", "Did you mean \"heisenberg\"?")]
    [InlineData("model=ising-2d", "Did you mean \"ising\"?")]
    [InlineData("model=kitaev", "ising, heisenberg, xxz, xyz")]
    [InlineData("model=heisenberg|shape=kagome", "two axes")]
    [InlineData("model=heisenberg|bonds=[[0,1]]|periodic=true", "does not apply to bonds")]
    [InlineData("model=heisenberg|bonds=[[0,1],[1]]", "'[1]' is not a bond")]
    [InlineData("model=heisenberg|positions=[0,1]", "power-law-ising, rydberg, dipolar")]
    [InlineData("model=heisenberg|periodic=[true,false]", "one true or false for each axis")]
    [InlineData("model=heisenberg|periodic=[1]", "such as [false, true]")]
    [InlineData("model=dipolar|positions=[0,1]|periodic=true", "does not apply to positions")]
    [InlineData("model=dipolar|positions=[]", "no positions")]
    [InlineData("model=dipolar|positions=[[0,0],[1]]", "Give all as many")]
    [InlineData("model=dipolar|positions=[[0,1],[2,0],[-0.0,1]]", "Sites 0 and 2 are at the same point")]
    [InlineData("model=dipolar|positions=[0,1e-120]", "overflows")]
    [InlineData("model=dipolar|positions=[0,5]|range=2", "Give 5 or more")]
    [InlineData("model=heisenberg|bonds=[]", "no bonds")]
    [InlineData("model=heisenberg|bonds=[[0,3]]|sites=2", "reaches site 3")]
    [InlineData("model=heisenberg|sites=2", "does not apply to a model on a lattice")]
    [InlineData("model=heisenberg|lattice=3|periodic=true|state.initial=antiferromagnet", "sites 0, 1, 2 form an odd loop")]
    [InlineData("model=heisenberg|state.initial=antiferomagnet", "Did you mean \"antiferromagnet\"?")]
    [InlineData("model=heisenberg|state.repeat=ab", "0 1 + - r l")]
    [InlineData("model=hubbard|u=1|state.initial=hartree-fock", "not orbitals")]
    [InlineData("terms=n0 + n3|state.initial=hartree-fock", "electrons = 4")]
    [InlineData("terms=n0 + n3|state.initial=hartree-fock|state.electrons=5", "do not fit")]
    public void A_name_that_does_not_apply_is_refused(string settings, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidProblemException>(() => Read(settings)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("model=heisenberg|lattice=[4,2]|state.initial=antiferromagnet", "01011010", "0101 1010")]
    [InlineData("model=hubbard|u=1|lattice=3|state.initial=antiferromagnet", "100110", "10 01 10")]
    [InlineData("terms=Z0 Z2 + Z2 Z1 + 0.5 Z0 Z1|state.initial=antiferromagnet", "001", "001")]
    [InlineData("terms=c0^ c2 + c2^ c0 + c1^ c3 + c3^ c1 + 4 n0 n1 + 4 n2 n3|state.initial=antiferromagnet",
        "1001", "1 is occupied")]
    [InlineData("model=heisenberg|lattice=5|state.repeat=0+", "0+0+0", "0+0+0")]
    [InlineData("terms=n5|state.initial=hartree-fock|state.electrons=3", "111000", "111000")]
    [InlineData("terms=&FCI NORB=3,NELEC=2,MS2=2 &END\n1.0 3 3 0 0|state.initial=hartree-fock", "101000", "hartree-fock")]
    public void A_named_state_has_its_letters_and_shows_them(string settings, string letters, string shown)
    {
        var setup = Read(settings);

        Assert.Equal(letters, setup.Physics.State!.ToString());
        Assert.Contains(shown, setup.State, StringComparison.Ordinal);
        Assert.Empty(setup.Warnings);
    }

    [Theory]
    [InlineData("model=heisenberg|lattice=6|periodic=true", false)]
    [InlineData("model=heisenberg|lattice=[3,4]", false)]
    [InlineData("terms=Z0 Z1 + Z1 Z2 + 0.4 Z0 Z2", false)]
    [InlineData("model=heisenberg|lattice=5|periodic=true", true)]
    [InlineData("model=heisenberg|lattice=[4,3]", true)]
    [InlineData("model=heisenberg|bonds=[[0,2],[2,1]]", true)]
    [InlineData("model=hubbard|u=1", true)]
    [InlineData("terms=Z0 Z1 + Z2 Z3 + Z0 Z2 + Z1 Z3", true)]
    public void Neel_warns_where_it_is_not_the_antiferromagnet(string settings, bool warns)
    {
        var setup = Read($"{settings}|state.initial=neel");

        Assert.StartsWith("010", setup.Physics.State!.ToString(), StringComparison.Ordinal);
        Assert.Equal(warns, setup.Warnings.Any(warning => warning.Contains("\"antiferromagnet\"", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("model=heisenberg|lattice=[4,2]|periodic=true", "Along y the lattice is periodic with 2 sites, which have one bond")]
    [InlineData("model=heisenberg|lattice=[4,2]|periodic=[true,false]", null)]
    [InlineData("model=heisenberg|lattice=[2,2]|periodic=true|shape=honeycomb", null)]
    [InlineData("model=dipolar|positions=[0,1,2]|range=1", "drops 11.1% of the couplings of site 0: their sizes add up to 0.125")]
    [InlineData("model=dipolar|positions=[0,1,2]|range=2", null)]
    public void Couplings_that_are_left_out_draw_a_warning(string settings, string? warning)
    {
        var warnings = Read(settings).Warnings;

        Assert.Equal(warning is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, each => Assert.Contains(warning!, each, StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_of_positions_gives_the_run_of_their_list()
    {
        var table = _tool.Write("atoms/a.csv", "atom;x;y\n1;0;0\n2;1,5;0\n3;0,5;1\n");
        RunResult Run(string positions) => _tool.Solve(
            Bare, "hamiltonian.model=dipolar", $"hamiltonian.positions={positions}", "observable.profile=Z", "state.repeat=01");

        var (saved, listed) = (Run(table), Run("[[0,0],[1.5,0],[0.5,1]]"));

        Assert.Equal(listed.Curves.Select(curve => curve.Shadow), saved.Curves.Select(curve => curve.Shadow));
        Assert.Equal([[0, 0], [1.5, 0], [0.5, 1]], saved.Positions!);
        Assert.Equal("hamiltonian.positions", saved.Files.Single().Key);
    }

    [Fact]
    public void A_run_prints_its_state_and_the_site_of_its_observable()
    {
        var text = _tool.On("run", Samples.Chain, "hamiltonian.lattice=101", "observable.name=central-z").Output;

        Assert.Contains("State        domain-wall: 0 on 50 sites, then 1 on 51 sites", text, StringComparison.Ordinal);
        Assert.Contains("Observable   central-z: Z50\n", text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_edge_list_is_found_again_from_a_result_and_warns_if_it_counts_from_one()
    {
        var first = _tool.On("run", Samples.Chain, $"hamiltonian.bonds={_tool.Write("graphs/g.txt", "1 2\n2 3 \n")}", "--json");
        var again = _tool.Run("run", _tool.Write("elsewhere/result.json", first.Output), "--json").Result;

        Assert.Equal(first.Result.Shadow, again.Shadow);
        Assert.Contains(again.Warnings, warning => warning.StartsWith("No bond reaches site 0", StringComparison.Ordinal));
    }

    private ProblemSetup Read(string settings) => ProblemSetup.Read(
        settings.Split('|').Aggregate(
            ProblemDocument.Parse(Bare, "p.toml", _tool.Directory),
            (problem, setting) => problem.WithOverride(setting.Split('=')[0].Contains('.') ? setting : $"hamiltonian.{setting}")),
        Purpose.Run);
}
