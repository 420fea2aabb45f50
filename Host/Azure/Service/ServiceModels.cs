using System.Text.Json.Nodes;

namespace QuantumShadow.Host;

/// <summary>A target as the workspace lists it now.</summary>
internal sealed record TargetStatus(string Id, string Provider, string Availability, double? QueueSeconds, int? Qubits);

/// <summary>What the service says of a job, less its signed links.</summary>
/// <param name="Status">The service's own word. The set of them is open.</param>
internal sealed record RemoteJob(string Status)
{
    public string? Error { get; init; }

    public BlobName? Output { get; init; }

    /// <summary>The shots that the service understood to be asked for.</summary>
    public long? Shots { get; init; }

    public Charge? Charge { get; init; }
}

/// <summary>The provider's own estimate of what a job has cost.</summary>
internal sealed record Charge(double Amount, string Currency);

/// <summary>A blob in the workspace's storage or, without <paramref name="Blob"/>, a whole container.</summary>
internal sealed record BlobName(string Container, string? Blob = null);

/// <summary>Where and how every job of a submission runs.</summary>
/// <param name="Target">The target's id.</param>
/// <param name="Provider">Its provider's id, with which the target's need not start.</param>
/// <param name="Shots">The shots of each job.</param>
/// <param name="ErrorMitigation">False to switch off IonQ's debiasing.</param>
internal sealed record JobSettings(string Target, string Provider, int Shots, bool ErrorMitigation)
{
    public bool IsFor(string provider) => Provider.Equals(provider, StringComparison.OrdinalIgnoreCase);
}

/// <summary>One job to create.</summary>
internal sealed record JobOrder(Guid Id, string Name, JobSettings Settings, string Qir)
{
    /// <summary>The request's body. The container's link is signed, and the input's is not.</summary>
    public JsonObject ToJson(Uri container, Uri input)
    {
        var parameters = new JsonObject
        {
            ["entryPoint"] = "ENTRYPOINT__main",
            ["arguments"] = new JsonArray(),
            ["shots"] = Settings.Shots,
        };
        if (Settings.IsFor("rigetti"))
        {
            // Rigetti's documentation still names this key, and a job whose shots go unread runs once.
            parameters["count"] = Settings.Shots;
        }

        if (!Settings.ErrorMitigation)
        {
            parameters["error-mitigation"] = new JsonObject { ["debias"] = false };
        }

        return new JsonObject
        {
            ["id"] = Id.ToString(),
            ["name"] = Name,
            ["itemType"] = "Job",
            ["providerId"] = Settings.Provider,
            ["target"] = Settings.Target,
            ["containerUri"] = container.OriginalString,
            ["inputDataUri"] = input.GetLeftPart(UriPartial.Path),
            ["inputDataFormat"] = "qir.v1",
            ["outputDataFormat"] = "microsoft.quantum-results.v2",
            ["inputParams"] = parameters,
        };
    }
}
