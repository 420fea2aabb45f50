using CsCheck;
using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

public sealed class ProblemDocumentTests
{
    private static readonly string Folder = Path.GetFullPath("problems");

    private static ProblemDocument Parse(string text) => ProblemDocument.Parse(text, "p.toml", Folder);

    [Theory]
    [InlineData("hz = \u22120.3", "hz = -0.3")]
    [InlineData("hz\u00a0=\t0,3 # a comma", "hz = 0.3")]
    [InlineData("hz = 1\n```", "hz = 1")]
    [InlineData("hz = 0,125", "hz = 0.125")]
    [InlineData("hz = -1,5e-3;", "hz = -1.5e-3")]
    [InlineData("hz = 3.0D-1", "hz = 0.3")]
    [InlineData("hz = [.5, 1., 2.d0]", "hz = [0.5, 1.0, 2.0]")]
    [InlineData("hz = [0,5; 1; \u20131,5]", "hz = [0.5, 1, -1.5]")]
    [InlineData("HZ = 1\nPeriodic = True", "hz = 1\nperiodic = true")]
    [InlineData("model = \u201cmfim\u201d", "model = \"mfim\"")]
    [InlineData("file = \"data\\new.txt\"", "file = 'data\\new.txt'")]
    [InlineData("file = \"data\\\\caf\\u00e9.txt\"", "file = 'data\\café.txt'")]
    [InlineData("file = \"1d2 \u2013 True.txt\"\nsites = 4.", "file = '1d2 \u2013 True.txt'\nsites = 4.0")]
    [InlineData("terms = \"\"\"\nX0 # .5\n\"\"\"\nsites = 4.", "terms = \"X0 # .5\\n\"\nsites = 4.0")]
    public void What_people_type_reads_as_the_clean_file(string typed, string clean) =>
        Assert.Equal(Parse($"[hamiltonian]\n{clean}").ToToml(), Parse($"[Hamiltonian]\n{typed}").ToToml());

    [Fact]
    public void A_title_is_passed_over_with_a_warning_and_lines_keep_their_numbers()
    {
        var document = Parse("Bob's chain, 2nd try\n\n[time]\nend = 1");

        Assert.Equal(new ProblemEntry("time.end", 1L, 4), Assert.Single(document.Entries));
        Assert.StartsWith("p.toml, line 1:", Assert.Single(document.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[hamiltonian]\nmodel = mfim", "line 2, column 9", "model = \"mfim\"")]
    [InlineData("[hamiltonian]\nhz =\nhx = 1", "line 2", "hz has no value")]
    [InlineData("[hamiltonian]\nhz = 0.3.1", "line 2", "not valid TOML")]
    [InlineData("[hamiltonian]\nhz 0.3", "line 2", "key = value")]
    [InlineData("[hamiltonian\nhz = 0.3", "line 1", "table heading")]
    [InlineData("[hamiltonian]\nterms = \"X0\nsites = 1", "line 2", "closing quote")]
    [InlineData("[hamiltonian]\nlattice = [4, 4\nhz = 1", "line 3", "Close it with ]")]
    [InlineData("[hamiltonian]\nlattice = 1,000", "line 2", "ambiguous")]
    [InlineData("[pruning]\nthreshold = 0.3^3", "line 2", "threshold = \"0.3^3\"")]
    [InlineData("[state]\ninitial = 0101", "line 2", "initial = \"0101\"")]
    [InlineData("[time]\nend = 1\n\nEnd = 2", "line 4", "twice, here and on line 2")]
    [InlineData("[pruning]\n\ntreshold = 1", "line 3", "Did you mean 'threshold'?")]
    [InlineData("[pruning]\nshots = 1", "line 2", "belongs in [circuit]")]
    [InlineData("[time]\nduration = 1", "line 2", "Its keys are end, step.")]
    [InlineData("\n[prunning]", "line 2", "Did you mean 'pruning'?")]
    [InlineData("step = 1", "line 1", "belongs in [time]")]
    [InlineData("[[time]]\nend = 1", "line 1", "'time' is a table")]
    [InlineData("format = 2\n[future]\nkey = 1", "line 1", "Update qshadow")]
    public void A_fault_is_named_with_its_line_and_cure(string text, string place, string cure)
    {
        var message = Assert.Throws<InvalidProblemException>(() => Parse(text)).Message;

        Assert.StartsWith($"p.toml, {place}", message, StringComparison.Ordinal);
        Assert.Contains(cure, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{ a = ")]
    public void Deep_nesting_is_a_limit(string opening) =>
        Assert.Throws<LimitExceededException>(() => Parse("[hamiltonian]\nhz = " + string.Concat(Enumerable.Repeat(opening, 100_000))));

    [Theory]
    [InlineData("hamiltonian.hz=-1e-3", "hamiltonian.hz", "-0.001")]
    [InlineData("hamiltonian.lattice=[4,4]", "hamiltonian.lattice", "[4, 4]")]
    [InlineData("pruning.threshold=0.3^3", "pruning.threshold", "\"0.3^3\"")]
    [InlineData("Pruning.Split = true", "pruning.split", "true")]
    [InlineData("state.initial=+10", "state.initial", "\"+10\"")]
    [InlineData("state.initial=\"neel\"", "state.initial", "\"neel\"")]
    [InlineData("observable.terms=X0 - 2", "observable.terms", "\"X0 - 2\"")]
    [InlineData("sweep.\"hamiltonian.hz\"=[1]", "sweep.hamiltonian.hz", "[1]")]
    public void An_override_is_TOML_or_else_text(string setting, string key, string value) =>
        Assert.Equal(value, ProblemValue.Toml(Parse("[hamiltonian]\nhz = 1").WithOverride(setting)[key]!));

    [Fact]
    public void An_override_displaces_what_it_contradicts_and_an_empty_one_removes()
    {
        var document = Parse("[pruning]\nscheme = 'hybrid'\nthreshold = 0.1\nkrylov_threshold = 1e-9\nscale = 1\n[circuit]");

        var changed = document.WithOverride("pruning.scheme=pauli").WithOverride("pruning.scale=").WithOverride("circuit=");

        Assert.Equal("format = 1\n\n[pruning]\nscheme = \"pauli\"\nthreshold = 0.1\n", changed.ToToml());
        Assert.True(document.HasTable("circuit"));
    }

    [Fact]
    public void A_sweep_is_kept_unchecked_and_survives_being_written()
    {
        var document = Parse("[sweep]\n'a.b' = [1]\n[[sweep.cases]]\nc.d = 2\n[time]\n[[sweep.cases]]\n'c.d' = 3");

        Assert.Equal("[{ \"c.d\" = 2 }, { \"c.d\" = 3 }]", ProblemValue.Toml(document["sweep.cases"]!));
        Assert.Equal(document.ToToml(), Parse(document.ToToml()).ToToml());
    }

    [Fact]
    public void A_damaged_file_gives_a_document_or_a_clear_error()
    {
        var clean = Example.Named("chain-100").Text;
        var edit = Gen.Select(
            Gen.Int[0, clean.Length - 20], Gen.Int[0, 3], Gen.String[Gen.Char["[]{}\"'\\=,.;#\n\0 1ed-\u2212\u201c"], 0, 3]);
        edit.Array[1, 4].ForAll(
            edits =>
            {
                var text = edits.Aggregate(clean, (now, each) => now.Remove(each.Item1, each.Item2).Insert(each.Item1, each.Item3));
                var failure = Record.Exception(() => Parse(text));
                Assert.True(failure is null or InvalidProblemException { Message: ['p', '.', 't', ..] }, $"{failure}\n{text}");
            },
            count: 1000);
    }
}
