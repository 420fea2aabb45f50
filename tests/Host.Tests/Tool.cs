using System.Text.Json;

namespace QuantumShadow.Host.Tests;

/// <summary>Runs qshadow in this process, in a fresh folder and with an empty environment.</summary>
internal sealed class Tool : IDisposable
{
    /// <summary>The path to give <c>dotnet</c> for a real process.</summary>
    public static string Executable => typeof(Cli).Assembly.Location;

    public string Directory { get; } = System.IO.Directory.CreateTempSubdirectory("qshadow-").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>What <see cref="Shell.Find{T}"/> finds.</summary>
    public List<object> Services { get; } = [];

    /// <summary>What the user types; null for no terminal to ask on.</summary>
    public string? Input { get; set; }

    public CancellationToken Cancellation { get; set; }

    public string PathOf(string name) => Path.Combine(Directory, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Writes a file, and gives its name back.</summary>
    public string Write(string name, string text)
    {
        AtomicFile.Write(PathOf(name), text);
        return name;
    }

    public ToolRun Run(params string[] args)
    {
        var shell = new TestShell(this);
        var status = Cli.Run(args, shell);
        return new ToolRun(status, shell.Out.ToString(), shell.Error.ToString());
    }

    public void Dispose() => System.IO.Directory.Delete(Directory, recursive: true);
}

internal sealed record ToolRun(int Status, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Printed);

    public RunResult Result => ResultJson.Parse(Printed);

    private string Printed => Output.Length > 0 ? Output : throw new InvalidOperationException($"Status {Status}: {Error}");

    /// <summary>Asserts the status, that the message holds each word, and that nothing else was printed.</summary>
    public void AssertRefused(int status, params string[] words)
    {
        Assert.True(Status == status, $"Status {Status}: {Error}");
        Assert.All(words, word => Assert.True(Error.Contains(word, StringComparison.Ordinal), $"'{word}' is not in: {Error}"));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.Empty(Output);
    }
}

internal sealed class TestShell(Tool tool, bool isTerminal = false) : Shell
{
    public override StringWriter Out { get; } = new();

    public override StringWriter Error { get; } = new();

    public override TextReader In { get; } = new StringReader(tool.Input ?? "");

    public override bool IsTerminal => isTerminal;

    public override bool IsInteractive => tool.Input is not null;

    public override string Directory => tool.Directory;

    public override CancellationToken Cancellation => tool.Cancellation;

    public override string? Variable(string name) => tool.Variables.GetValueOrDefault(name);

    public override T? Find<T>()
        where T : class => tool.Services.OfType<T>().FirstOrDefault();
}
