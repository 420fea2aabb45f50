using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Which workspace to use, and how to prove the right to it. Reading one makes no network call.</summary>
/// <remarks>Not a record, whose <c>ToString</c> would print the key.</remarks>
internal sealed class SignIn
{
    public const string ConnectionStringVariable = "AZURE_QUANTUM_CONNECTION_STRING";

    private const string ConnectionStringForm =
        "SubscriptionId=...;ResourceGroupName=...;WorkspaceName=...;ApiKey=...;QuantumEndpoint=https://REGION.quantum.azure.com/";

    public required Workspace Workspace { get; init; }

    /// <summary>Where the service is; null when Resource Manager must be asked.</summary>
    public Uri? Endpoint { get; private init; }

    /// <summary>The workspace's access key; null for Entra.</summary>
    public string? Key { get; private init; }

    public string? Tenant { get; private init; }

    /// <summary>
    /// Takes the command line's identifiers, else the connection string, else the identifiers in the environment.
    /// A connection string is never mixed with identifiers, so its key goes to its own workspace alone.
    /// </summary>
    public static SignIn Read(Func<string, string?> variable, string? subscription = null, string? group = null, string? name = null)
    {
        string? First(params string[] names) =>
            names.Select(each => variable(each)?.Trim()).FirstOrDefault(text => text is not (null or ""));

        if ((subscription ?? group ?? name) is null && First(ConnectionStringVariable) is { } connectionString)
        {
            return Parse(connectionString);
        }

        subscription ??= First("AZURE_QUANTUM_SUBSCRIPTION_ID", "SUBSCRIPTION_ID");
        group ??= First("AZURE_QUANTUM_WORKSPACE_RG", "RESOURCE_GROUP");
        name ??= First("AZURE_QUANTUM_WORKSPACE_NAME");
        if (subscription is { Length: > 0 } && group is { Length: > 0 } && name is { Length: > 0 })
        {
            return new SignIn { Workspace = new Workspace(subscription, group, name) };
        }

        throw new InvalidProblemException(
            $"No Azure Quantum workspace is set. Set {ConnectionStringVariable} to the connection string on the workspace's "
            + "Access Keys page. Or, to sign in with Entra, give all of --subscription, --resource-group and --workspace "
            + "(or AZURE_QUANTUM_SUBSCRIPTION_ID, AZURE_QUANTUM_WORKSPACE_RG and AZURE_QUANTUM_WORKSPACE_NAME).");
    }

    /// <summary>Whether an Entra token for Azure Quantum may be sent there.</summary>
    public static bool IsAzureQuantum(Uri endpoint) =>
        endpoint.Scheme == Uri.UriSchemeHttps && endpoint.Host.EndsWith(".quantum.azure.com", StringComparison.OrdinalIgnoreCase);

    private static SignIn Parse(string connectionString)
    {
        var parts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string part in connectionString.Trim('"', '\'').Split(';'))
        {
            if (part.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, { Length: > 0 } value])
            {
                parts[name] = value;
            }
        }

        string Required(string name) => parts.GetValueOrDefault(name) ?? throw Malformed($"has no {name}");

        var workspace = new Workspace(Required("SubscriptionId"), Required("ResourceGroupName"), Required("WorkspaceName"));
        if (!Uri.TryCreate(Required("QuantumEndpoint"), UriKind.Absolute, out var endpoint) || !Addresses.IsPrivateInTransit(endpoint))
        {
            throw Malformed("has a QuantumEndpoint that is not an https:// address");
        }

        string? key = parts.GetValueOrDefault("ApiKey");
        string? tenant = parts.GetValueOrDefault("TenantId");
        if (key is null && tenant is null)
        {
            throw Malformed("has neither an ApiKey nor, for Entra, a TenantId");
        }

        if (key is not null && key.Any(letter => letter is <= ' ' or > '~'))
        {
            throw Malformed("has a space, a line break or another stray character in its ApiKey");
        }

        if (key is null && !tenant!.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.'))
        {
            throw Malformed("has a TenantId that is neither a GUID nor a domain name");
        }

        if (key is null && !IsAzureQuantum(endpoint))
        {
            throw Malformed("asks for Entra, whose tokens are sent to no QuantumEndpoint outside https://*.quantum.azure.com");
        }

        return new SignIn { Workspace = workspace, Endpoint = Addresses.Origin(endpoint), Key = key, Tenant = tenant };
    }

    // Quotes no part of the string: when it is malformed, any part may be the key.
    private static InvalidProblemException Malformed(string fault) =>
        new($"{ConnectionStringVariable} {fault}. Copy it again from the workspace's Access Keys page, and put it in quotes, "
            + $"since a shell ends a command at a semicolon. Its form is {ConnectionStringForm}");
}
