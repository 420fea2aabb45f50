using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

/// <summary>The files of examples/paper, which take too long to run whole here.</summary>
public sealed class PaperProblemTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "paper");

    [Fact]
    public void Every_point_of_every_file_is_a_valid_problem()
    {
        var documents = Array.ConvertAll(Directory.GetFiles(Folder), path => ProblemDocument.Load(path));

        Assert.NotEmpty(documents);
        Assert.All(documents, document =>
        {
            var plan = document.HasTable("sweep") ? SweepTable.Read(document) : new SweepPlan(document, []);
            Assert.All(plan.Points, point => ProblemRules.Check(
                ProblemSetup.Read(plan.DocumentOf(point), plan.SizesOnly ? Purpose.Prune : Purpose.Run).Physics,
                evolves: !plan.SizesOnly));
        });
    }

    [Theory]
    [InlineData("table-chain", "10 7 7")]
    [InlineData("table-otoc", "10 10")]
    public void The_registers_are_those_of_the_papers_table(string name, string qubits)
    {
        using var tool = new Tool();

        tool.Run("sweep", Path.Combine(Folder, $"{name}.toml"), "--out", "out").Succeeded();

        Assert.Equal(qubits.Split(' '), tool.Column("qubits"));
    }
}
