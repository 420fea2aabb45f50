using System.Text.Json;
using System.Xml;
using Azure;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A request that Azure refused or never answered. It keeps no inner exception, which might quote a secret.</summary>
/// <param name="message">Text that has been through a <see cref="Redactor"/>.</param>
/// <param name="status">The HTTP status; 0 when no reply came.</param>
internal sealed class ServiceException(string message, int status) : ShadowException(message)
{
    public int Status => status;

    /// <summary>The reply, for its Retry-After.</summary>
    public Response? Reply { get; init; }

    /// <summary>Whether the same request may succeed later.</summary>
    public bool IsTransient => status is 0 or 408 or 429 or 500 or 502 or 503 or 504;

    /// <summary>Whether Azure.Core throws this when a connection fails, breaks or times out, or a reply is garbled.</summary>
    public static bool IsLostReply(Exception failure, CancellationToken cancellation) =>
        !cancellation.IsCancellationRequested
        && failure is RequestFailedException { Status: 0 } or AggregateException or IOException or OperationCanceledException
            or JsonException or XmlException;
}
