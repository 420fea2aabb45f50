using Azure.Core;

namespace QuantumShadow.Host.Tests;

internal static class Fakes
{
    /// <summary>No pauses, and no way to reach the default chain of credentials.</summary>
    public static AzureSurroundings Surroundings { get; } = new()
    {
        Credential = _ => throw new InvalidOperationException("This test gave no credential."),
        FirstRetry = TimeSpan.FromMilliseconds(1),
        FirstPoll = TimeSpan.FromMilliseconds(1),
    };

    public static SignIn SignInWith(string connectionString) =>
        SignIn.Read(name => name == SignIn.ConnectionStringVariable ? connectionString : null);
}

/// <summary>Gives a token that tells its scope.</summary>
internal sealed class FakeCredential : TokenCredential
{
    public Exception? Failure { get; init; }

    public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
        Failure is null ? new($"fake-token-for-{new Uri(requestContext.Scopes.Single()).Host}", DateTimeOffset.MaxValue) : throw Failure;

    public override ValueTask<AccessToken> GetTokenAsync(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
        new(GetToken(requestContext, cancellationToken));
}

/// <summary>Answers in memory, so that a request for any host goes nowhere.</summary>
internal sealed class FakeNetwork(Func<Request, Reply> answer) : HttpMessageHandler
{
    public List<Request> Requests { get; } = [];

    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var headers = request.Headers.ToDictionary(
            header => header.Key, header => string.Join(", ", header.Value), StringComparer.OrdinalIgnoreCase);
        Requests.Add(new Request(request.Method.Method, request.RequestUri!, headers, ""));
        var reply = answer(Requests[^1]);
        return new HttpResponseMessage((System.Net.HttpStatusCode)reply.Status) { Content = new StringContent(reply.Body) };
    }

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
        Task.FromResult(Send(request, cancellationToken));
}
