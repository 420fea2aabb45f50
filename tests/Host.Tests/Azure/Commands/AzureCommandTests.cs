using System.Diagnostics;

namespace QuantumShadow.Host.Tests;

public class AzureCommandTests
{
    [Fact]
    public void A_local_run_loads_none_of_Azures_assemblies()
    {
        using var tool = new Tool();
        tool.Write("p.toml", AzureBench.Problem);
        var installed = new DirectoryInfo(Path.GetDirectoryName(Tool.Executable)!).GetFiles();
        foreach (var file in installed.Where(file => !file.Name.StartsWith("Azure.", StringComparison.Ordinal)))
        {
            file.CopyTo(tool.PathOf(file.Name));
        }

        using var process = Process.Start(new ProcessStartInfo("dotnet", ["qshadow.dll", "run", "p.toml", "--set", "circuit=", "--json"])
        {
            WorkingDirectory = tool.Directory,
            RedirectStandardOutput = true,
        })!;

        Assert.Equal(4, ResultJson.Parse(process.StandardOutput.ReadToEnd()).Shadow!.Length);
        Assert.Contains(installed, file => file.Name == "Azure.Core.dll");
    }
}
