using System.Text.Json;
using Azure.Storage.Blobs;

namespace QuantumShadow.Host.Tests;

/// <summary>A job in the stand-in. It moves on by one state at each look, and gets its shots by executing its QIR.</summary>
internal sealed class StandInJob
{
    public const string FinalOutput = "rawOutputData";

    public StandInJob(string id, int number, JsonElement definition, BlobContainerClient storage, bool secondGeneration)
    {
        (Id, Number, Definition, Storage) = (id, number, definition, storage);
        Status = secondGeneration ? "Queued" : "Waiting";
        Ahead = new Queue<string>([secondGeneration ? "Completed" : "Succeeded"]);
        Qir = storage.GetBlobClient("inputData").DownloadContent().Value.Content.ToString();

        var parameters = definition.GetProperty("inputParams");
        Assert.Contains($"@{parameters.GetProperty("entryPoint").GetString()}()", Qir);
        Assert.Equal(0, parameters.GetProperty("arguments").GetArrayLength());
        Shots = parameters.GetProperty("shots").GetInt32();
    }

    public string Id { get; }

    public int Number { get; }

    public JsonElement Definition { get; }

    public BlobContainerClient Storage { get; }

    public string Qir { get; }

    public string Status { get; private set; }

    /// <summary>The output's name, which changes when the job finishes.</summary>
    public string OutputName { get; private set; } = "outputData";

    /// <summary>The states still to come.</summary>
    public Queue<string> Ahead { get; set; }

    public object? Error { get; private set; }

    /// <summary>The sound shots to return; at first, those asked for.</summary>
    public int Shots { get; set; }

    public int FailedShots { get; set; }

    public int LostShots { get; set; }

    /// <summary>Whether to answer in the older format, with probabilities.</summary>
    public bool OlderFormat { get; set; }

    public bool CanCancel { get; set; } = true;

    /// <summary>Text to store in place of the true output.</summary>
    public string? Output { get; set; }

    public void Advance()
    {
        if (Ahead.TryDequeue(out string? next))
        {
            Status = next;
            if (next is "Succeeded" or "Completed")
            {
                OutputName = FinalOutput;
                Storage.UploadBlob(OutputName, BinaryData.FromString(Output ?? JsonSerializer.Serialize(Execute())));
            }
        }
    }

    /// <summary>Makes the next state a failure.</summary>
    public void Fail(object error) => (Ahead, Error) = (new Queue<string>(["Failed"]), error);

    public bool Cancel()
    {
        if (!CanCancel || Ahead.Count == 0)
        {
            return false;
        }

        (Status, Ahead) = ("CancellationRequested", new Queue<string>(["Cancelled"]));
        return true;
    }

    private object Execute()
    {
        var outcomes = QirMachine.Probabilities(Qir).OrderBy(outcome => outcome.Key, StringComparer.Ordinal).ToList();
        var random = new Random(Number);
        object Sample()
        {
            double left = random.NextDouble();
            string bits = outcomes.FirstOrDefault(outcome => (left -= outcome.Value) < 0, outcomes[^1]).Key;
            return bits.Select(bit => bit - '0').ToArray();
        }

        object[] shots =
        [
            .. Enumerable.Range(0, Shots).Select(_ => Sample()),
            .. Enumerable.Repeat(new { Error = new { Code = "0x11", Name = "Example" } }, FailedShots),
            .. Enumerable.Repeat(outcomes[0].Key.Select((_, place) => place == 0 ? 2 : 0).ToArray(), LostShots),
        ];
        var bars = shots.GroupBy(shot => shot is int[] bits ? $"[{string.Join(", ", bits)}]" : "Error 0x11: Example").ToList();
        if (OlderFormat)
        {
            return new { Histogram = bars.SelectMany(bar => new object[] { bar.Key, (double)bar.Count() / shots.Length }) };
        }

        var histogram = bars.Select(bar => new { Outcome = bar.First(), Display = bar.Key, Count = bar.Count() });
        return new { DataFormat = "microsoft.quantum-results.v2", Results = new[] { new { Histogram = histogram, Shots = shots } } };
    }
}
