namespace QuantumShadow.Host.Tests;

public sealed class SweepTableTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("""cases = [{ "hamiltonian.hz" = 0.1, "time.end" = 3 }, { "hamiltonian.hz" = 0.2 }]""")]
    [InlineData("[[sweep.cases]]\nhamiltonian.hz = 0.1\ntime.end = 3\n[[sweep.cases]]\nhamiltonian.hz = 0.2")]
    public void Cases_change_together_and_combine_with_lists(string cases)
    {
        var plan = Plan($"hamiltonian.lattice = [4, [2, 2]]\n{cases}");

        Assert.Equal(
            [
                "lattice = 4, hz = 0.1, end = 3", "lattice = 4, hz = 0.2",
                "lattice = [2, 2], hz = 0.1, end = 3", "lattice = [2, 2], hz = 0.2",
            ],
            plan.Points.Select(point => SweepPoint.Describe(point.Settings)));
        Assert.Equal(1L, plan.DocumentOf(plan.Points[1])["time.end"]);
    }

    [Theory]
    [InlineData("", "nothing to sweep")]
    [InlineData("\"hamiltonian.hzz\" = [1]", "hzz")]
    [InlineData("hz = [1]", "\"hamiltonian.hz\"")]
    [InlineData("size_only = true", "sizes_only")]
    [InlineData("\"hamiltonian.hz\" = 0.3", "list")]
    [InlineData("\"hamiltonian.hz\" = []", "list")]
    [InlineData("\"hamiltonian.hz\" = [\"strong\"]", "hz")]
    [InlineData("\"sweep.cases\" = [1]", "Unknown key")]
    [InlineData("cases = [1]", "table")]
    [InlineData("cases = [{ \"time.ned\" = 1 }]", "ned")]
    [InlineData("cases = [{ \"time.end\" = 1 }]\n\"time.end\" = [2]", "also set by a case")]
    [InlineData("\"time.end\" = [1]\nsizes_only = 1", "true or false")]
    [InlineData("\"time.end\" = [1]\naverage = \"hamiltonian.seed\"", "not swept")]
    [InlineData("\"time.end\" = [1, 2]\naverage = \"time.end\"", "different times")]
    public void A_bad_table_is_refused_with_its_line_before_anything_is_written(string table, string cure)
    {
        _tool.Sweep(table).AssertRefused(2, "p.toml, line ", cure);

        Assert.False(Path.Exists(_tool.PathOf("out")));
    }

    [Fact]
    public void Too_many_points_are_a_limit()
    {
        var values = $"[{string.Join(", ", Enumerable.Range(1, 100))}]";

        _tool.Sweep($"hamiltonian.j = {values}\nhamiltonian.hx = {values}\nhamiltonian.hz = {values}")
            .AssertRefused(3, "100,000");
    }

    [Fact]
    public void The_fingerprint_follows_the_meaning_and_not_the_spelling()
    {
        var fingerprint = Plan("\"hamiltonian.j\" = [1, 2]").Fingerprint();

        Assert.Equal(fingerprint, Plan("# A comment.\nhamiltonian.j = [1.0, 2e0]\naverage = 'hamiltonian.j'").Fingerprint());
        Assert.NotEqual(fingerprint, Plan("\"hamiltonian.j\" = [2, 1]").Fingerprint());
        Assert.NotEqual(fingerprint, Plan("\"hamiltonian.j\" = [1, 2]\nsizes_only = true").Fingerprint());
        Assert.NotEqual(fingerprint, Plan("\"hamiltonian.j\" = [1, 2]\n[circuit]").Fingerprint());
    }

    private static SweepPlan Plan(string table) =>
        SweepTable.Read(ProblemDocument.Parse($"{Study.Chain}\n[sweep]\n{table}", "p.toml", "."));
}
