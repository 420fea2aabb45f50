namespace QuantumShadow.Host.Tests;

public sealed class ExampleCommandTests : IDisposable
{
    private readonly Tool _tool = new();

    public static TheoryData<string> Names => [.. Example.All().Select(example => example.Name)];

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void The_list_describes_every_example()
    {
        var listed = _tool.Run("example", "--json").Json.GetProperty("examples").EnumerateArray().ToList();

        Assert.Equal(Example.All().Select(example => example.Name), listed.Select(each => each.GetProperty("name").GetString()));
        Assert.All(listed, each => Assert.EndsWith(".", each.GetProperty("description").GetString(), StringComparison.Ordinal));
        Assert.Equal(listed.Count, _tool.Run("example").Output.TrimEnd().Split('\n').Length);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_example_runs_as_printed_and_its_result_runs_again(string name)
    {
        // The circuits have tests of their own, and would take most of the suite's time here.
        var text = _tool.Run("example", name).Output;
        var first = _tool.On("run", text, "circuit=", "--json");
        var again = _tool.Run("run", _tool.Write("elsewhere/result.json", first.Output), "--json");

        Assert.Equal(ExitStatus.Done, first.Status);
        Assert.Equal(first.Output.Split("\"seconds\"")[0], again.Output.Split("\"seconds\"")[0]);
    }
}
