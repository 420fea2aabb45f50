using System.Text;

namespace QuantumShadow.Host.Tests;

public sealed class ProblemReaderTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("hz = 0.3", "hz = nan", 4, "finite number")]
    [InlineData("hz = 0.3", "hz = \"strong\"", 4, "finite number")]
    [InlineData("hz = 0.3", "hz = [0.1, 0.2]", 4, "6")]
    [InlineData("hz = 0.3", "", 1, "hamiltonian.hz is missing")]
    [InlineData("hz = 0.3", "jz = 0.3", 4, "does not apply to the mfim model")]
    [InlineData("hz = 0.3", "terms = \"Z0\"", 4, "both model and terms")]
    [InlineData("model = \"mfim\"", "terms = \"Z5\"", 3, "hamiltonian.lattice does not apply")]
    [InlineData("model = \"mfim\"", "model = \"mfin\"", 2, "Did you mean \"mfim\"?")]
    [InlineData("lattice = 6", "lattice = 6.5", 3, "[4, 4]")]
    [InlineData("lattice = 6", "lattice = [2, 0]", 3, "[4, 4]")]
    [InlineData("lattice = 6", "lattice = 6\nperiodic = \"yes\"", 4, "true or false")]
    [InlineData("\"domain-wall\"", "\"0101\"", 6, "6")]
    [InlineData("\"domain-wall\"", "\"zeros\"\nqubit_zero = \"left\"", 7, "does not apply")]
    [InlineData("\"Z3\"", "\"Z6\"", 8, "site 6")]
    [InlineData("\"Z3\"", "\"1j Z3\"", 8, "not Hermitian")]
    [InlineData("\"Z3\"", "\"Z3 + Q1\"", 8, "column 6")]
    [InlineData("\"Z3\"", "\"\"\"\nZ3\n+ Q1\"\"\"", 10, "column 3")]
    [InlineData("terms = \"Z3\"", "file = \"absent.txt\"", 8, "does not exist")]
    [InlineData("terms = \"Z3\"", "name = \"magnetisation\"", 8, "Did you mean \"magnetization\"?")]
    [InlineData("step = 0.25", "step = 0", 11, "above 0")]
    [InlineData("step = 0.25", "", 9, "time.step is missing")]
    [InlineData("\"0.3^2\"", "\"0.3^x\"", 13, "0.3^3")]
    [InlineData("\"0.3^2\"", "\"-0.3^2\"", 13, "between 0 and 1")]
    [InlineData("\"0.3^2\"", "0.1\nmax_dimension = 4\nscheme = \"pauli\"", 14, "pauli scheme")]
    [InlineData("\"0.3^2\"", "0.1\n[correlator]\nwith = \"Z0\"", 14, "correlator.kind is missing")]
    [InlineData("\"0.3^2\"", "0.1\n[correlator]\nkind = \"otoc\"\nat = 1", 16, "does not apply to an OTOC")]
    [InlineData("\"0.3^2\"", "0.1\n[correlator]\nkind = \"otoc\"\nw = \"Z0\"", 6, "Remove [state]")]
    [InlineData("\"0.3^2\"", "0.1\n[circuit]\nprecision = -1", 15, "precision")]
    public void A_bad_value_is_refused_with_its_line(string good, string bad, int line, string cure) =>
        _tool.On("run", Samples.Chain.Replace(good, bad, StringComparison.Ordinal))
            .AssertRefused(ExitStatus.BadInput, $"p.toml, line {line}", cure);

    [Theory]
    [InlineData("hamiltonian.lattice=2000000000")]
    [InlineData("hamiltonian.lattice=[5000,5000,5000]")]
    [InlineData("hamiltonian.lattice=1e30")]
    [InlineData("hamiltonian.terms=Z2000000000")]
    [InlineData("time.step=1e-9")]
    [InlineData("pruning.max_strings=10")]
    public void A_size_past_a_limit_has_status_3(string setting) =>
        _tool.On("run", Samples.Chain, setting).AssertRefused(ExitStatus.LimitReached, "p.toml");

    [Fact]
    public void An_empty_file_says_how_to_start() => _tool.On("run", "").AssertRefused(ExitStatus.BadInput, "qshadow example");

    [Fact]
    public void The_result_states_every_default()
    {
        var problem = _tool.Solve(Samples.Chain, "pruning=", "state=").Problem;

        Assert.Equal(
            """
            format = 1
            [hamiltonian] model = "mfim" lattice = 6 shape = "square" periodic = false j = 1.0 hx = 1.0 hz = 0.3
            disorder = 0.0 seed = 0
            [state] initial = "zeros" [observable] terms = "Z3" [time] end = 1.0 step = 0.25
            [pruning] scheme = "auto" tolerance = 0.01 scale = 1.0 split = false
            [checks] exact = true error = "estimate" [views] growth = false krylov = false
            """.ReplaceLineEndings(" "),
            string.Join(' ', problem.ToToml().Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Theory]
    [InlineData("mfim|j=2|hx=3|hz=[4,5]", "2 X0 X1 + 3 X0 + 3 X1 + 4 Z0 + 5 Z1")]
    [InlineData("xxz|j=2|jz=3|hz=4", "2 X0 X1 + 2 Y0 Y1 + 3 Z0 Z1 + 4 Z0 + 4 Z1")]
    [InlineData("Power_Law_Ising|lattice=3|j=8|alpha=3|hx=0|hz=0", "8 X0 X1 + 8 X1 X2 + X0 X2")]
    [InlineData("power-law-ising|lattice=3|range=1|hx=0|hz=0", "X0 X1 + X1 X2")]
    [InlineData("mfim|lattice=3|periodic=true|hx=0|hz=0", "X0 X1 + X1 X2 + X0 X2")]
    [InlineData("hubbard|t=2|u=3", "-2 c0^ c2 - 2 c2^ c0 - 2 c1^ c3 - 2 c3^ c1 + 3 n0 n1 + 3 n2 n3")]
    public void Each_key_reaches_its_coupling(string settings, string terms)
    {
        var document = $"model={settings}".Split('|').Aggregate(
            ProblemDocument.Parse("hamiltonian.lattice = 2\nobservable.terms = 'Z0'", "p.toml", _tool.Directory),
            (problem, setting) => problem.WithOverride($"hamiltonian.{setting}"));

        Assert.Equal(Classical.PauliSum.Parse(terms), ProblemSetup.Read(document, Purpose.Prune).Physics.Hamiltonian);
    }

    [Theory]
    [InlineData("left", "X0")]
    [InlineData("right", "X1")]
    public void A_file_is_found_beside_the_problem_and_read_in_the_stated_order(string end, string term)
    {
        _tool.Write("dossier é/h 1.json", """{"XI": 0.5}""");
        var problem = Samples.Spin.Replace("terms = \"0.5 X0\"", $"file = \"h 1.json\"\nqubit_zero = \"{end}\"", StringComparison.Ordinal);

        var run = _tool.Run("run", _tool.Write("dossier é/p.toml", problem), "--json").Result;

        Assert.Equal(_tool.Solve(Samples.Spin, $"hamiltonian.terms=0.5 {term}").Shadow, run.Shadow);
        Assert.Equal((2, _tool.PathOf("dossier é/h 1.json")), (run.Sites, run.Problem["hamiltonian.file"]));
        Assert.Contains(end, run.Inputs[0].Form, StringComparison.Ordinal);
    }

    [Fact]
    public void Named_qubits_keep_the_Hamiltonians_numbering()
    {
        var run = _tool.Solve(Samples.Spin, "hamiltonian.terms=Z('a') + 0.5 * X('b')", "observable.terms=Z('b')");

        Close.Equal(run.Times!.Select(Math.Cos), run.Shadow!, 1e-12);
    }

    [Fact]
    public void Labels_for_a_larger_system_are_refused() =>
        _tool.On("run", Samples.Spin, "observable.terms={\"ZII\": 1}", "observable.qubit_zero=left")
            .AssertRefused(ExitStatus.BadInput, "written for 3 sites");

    [Theory]
    [InlineData("left", 1)]
    [InlineData("right", -1)]
    public void A_state_vector_is_read_in_the_stated_order(string end, double z)
    {
        var header = "{'descr': '<f8', 'fortran_order': False, 'shape': (4,), }\n";
        File.WriteAllBytes(
            _tool.PathOf("psi.npy"),
            [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header),
                .. new[] { 0.0, 1, 0, 0 }.SelectMany(BitConverter.GetBytes)]);

        var run = _tool.Solve(Samples.Spin, "hamiltonian.sites=2", "state.file=psi.npy", $"state.qubit_zero={end}");

        Close.Equal(run.Times!.Select(time => z * Math.Cos(time)), run.Shadow!, 1e-12);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_saved_on_Windows_gives_the_same_curve(string encoding)
    {
        var saved = Samples.Spin.Replace("0.5", "\u22120.5", StringComparison.Ordinal)
            .Replace("step = \u22120.5", "STEP\t=\t0,5", StringComparison.Ordinal).ReplaceLineEndings("\r\n");
        File.WriteAllText(_tool.PathOf("saved.toml"), saved, Encoding.GetEncoding(encoding));

        var run = _tool.Run("run", "saved.toml", "--json", "--set", "observable.terms=Y0").Result;

        Close.Equal(run.Times!.Select(Math.Sin), run.Shadow!, 1e-12);
    }
}
