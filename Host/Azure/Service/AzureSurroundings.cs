using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;

namespace QuantumShadow.Host;

/// <summary>The network, the Entra credential and the pace of the Azure commands. Tests put their own in its place.</summary>
internal sealed record AzureSurroundings
{
    /// <summary>How often a request is repeated after throttling, a server's fault or a lost reply.</summary>
    public const int Retries = 5;

    /// <summary>Makes the credential for a tenant, or for the user's default one.</summary>
    public Func<string?, TokenCredential> Credential { get; init; } =
        tenant => new DefaultAzureCredential(tenant is null ? new() : new DefaultAzureCredentialOptions { TenantId = tenant });

    /// <summary>Carries every request; null for the real network.</summary>
    public HttpMessageHandler? Network { get; init; }

    /// <summary>The first pause before a retry. It doubles each time, and a longer Retry-After overrules it.</summary>
    public TimeSpan FirstRetry { get; init; } = TimeSpan.FromSeconds(0.8);

    /// <summary>The first pause between two looks at unfinished jobs.</summary>
    public TimeSpan FirstPoll { get; init; } = TimeSpan.FromSeconds(0.2);

    public DelayStrategy Backoff() => DelayStrategy.CreateExponentialDelayStrategy(FirstRetry);

    /// <summary>Sets up a client of one host.</summary>
    public T Configure<T>(T options, Uri host, int retries = Retries)
        where T : ClientOptions
    {
        // A redirect would carry the key to another host, and a proxy would read what goes to loopback unencrypted.
        options.Transport = new HttpClientTransport(Network ?? (host.IsLoopback ? Handlers.Direct : Handlers.Proxied));
        options.Retry.MaxRetries = retries;
        options.Retry.Delay = FirstRetry;
        options.Diagnostics.ApplicationId = "qshadow";
        options.Diagnostics.IsLoggingEnabled = false;
        options.Diagnostics.IsDistributedTracingEnabled = false;
        return options;
    }

    private static class Handlers
    {
        public static readonly SocketsHttpHandler Direct = Create(useProxy: false);
        public static readonly SocketsHttpHandler Proxied = Create(useProxy: true);

        private static SocketsHttpHandler Create(bool useProxy) => new()
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = useProxy,
            // A wait can last days, and hosts move.
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
    }
}
