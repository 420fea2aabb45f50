using System.Diagnostics;
using System.Security.Cryptography;
using Azure.Storage;
using Azure.Storage.Blobs;

namespace QuantumShadow.Host.Tests;

/// <summary>Real Azurite on loopback, installed and started on first use, and shared by every test.</summary>
internal static class Azurite
{
    private const string Account = "qshadowtests";
    private const string Ready = "successfully listens on ";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "azurite");
    private static readonly string Key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
    private static readonly Lazy<(Process Process, BlobServiceClient Client)> Server = new(Start);

    /// <summary>A client that holds the account's key, as the service does.</summary>
    public static BlobServiceClient Storage => Server.Value.Client;

    private static (Process, BlobServiceClient) Start()
    {
        Install();
        var start = Command(
            "node", "start.cjs", "--blobHost", "127.0.0.1", "--blobPort", "0",
            "--inMemoryPersistence", "--disableTelemetry", "--skipApiVersionCheck", "--silent");
        start.Environment["AZURITE_ACCOUNTS"] = $"{Account}:{Key}";
        start.Environment["APPLICATION_INSIGHTS_NO_STATSBEAT"] = "true";
        var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        while (process.StandardOutput.ReadLine() is { } line)
        {
            if (line.Split(Ready) is [_, var address])
            {
                var account = new Uri($"{address}/{Account}");
                var options = new AzureSurroundings().Configure(new BlobClientOptions(), account);
                return (process, new BlobServiceClient(account, new StorageSharedKeyCredential(Account, Key), options));
            }
        }

        throw new InvalidOperationException($"Azurite did not start: {errors.Result}");
    }

    private static void Install()
    {
        string wanted = File.ReadAllText(Path.Combine(Folder, "package-lock.json"));
        string receipt = Path.Combine(Folder, "node_modules", "installed-lock.json");
        if (File.Exists(receipt) && File.ReadAllText(receipt) == wanted)
        {
            return;
        }

        // On Windows npm is a batch file.
        using var npm = Process.Start(
            OperatingSystem.IsWindows() ? Command("cmd", "/c", "npm ci --prefer-offline") : Command("npm", "ci", "--prefer-offline"))!;
        var errors = npm.StandardError.ReadToEndAsync();
        string output = npm.StandardOutput.ReadToEnd();
        npm.WaitForExit();
        if (npm.ExitCode != 0)
        {
            throw new InvalidOperationException($"npm could not install Azurite: {output}{errors.Result}");
        }

        File.WriteAllText(receipt, wanted);
    }

    private static ProcessStartInfo Command(string program, params string[] arguments) => new(program, arguments)
    {
        WorkingDirectory = Folder,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };
}
