using System.Text.Json;
using System.Text.Json.Nodes;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;

namespace QuantumShadow.Host;

/// <summary>JSON requests to one host, with one credential that goes nowhere else.</summary>
internal sealed class ServiceChannel
{
    private readonly Uri _origin;
    private readonly Redactor _redactor;
    private readonly bool _usesKey;
    private readonly HttpPipeline _patient;
    private readonly HttpPipeline _once;

    private ServiceChannel(Uri host, HttpPipelinePolicy authentication, AzureSurroundings surroundings, Redactor redactor)
    {
        _origin = Addresses.Origin(host);
        _redactor = redactor;
        _usesKey = authentication is KeyPolicy;
        _patient = HttpPipelineBuilder.Build(surroundings.Configure(new Options(), host), authentication);
        _once = HttpPipelineBuilder.Build(surroundings.Configure(new Options(), host, retries: 0), authentication);
    }

    public static ServiceChannel WithKey(Uri host, string key, AzureSurroundings surroundings, Redactor redactor)
    {
        redactor.Hide(key);
        return new ServiceChannel(host, new KeyPolicy(key), surroundings, redactor);
    }

    public static ServiceChannel WithToken(
        Uri host, TokenCredential credential, string scope, AzureSurroundings surroundings, Redactor redactor) =>
        new(host, new BearerTokenAuthenticationPolicy(credential, scope), surroundings, redactor);

    /// <summary>The body of a successful reply; undefined when it has none.</summary>
    /// <param name="request">What to send.</param>
    /// <param name="cancellation">Ends the request and any pause between its retries.</param>
    public JsonElement Send(ServiceRequest request, CancellationToken cancellation)
    {
        if (!Uri.TryCreate(_origin, request.Address, out var address) || Addresses.Origin(address) != _origin)
        {
            throw new ServiceException(
                $"Could not {request.Purpose}: {_origin.Authority} points to another host, which is not given your credentials.", 400);
        }

        var pipeline = request.MayRepeat ? _patient : _once;
        using var message = pipeline.CreateMessage();
        message.Request.Method = request.Method;
        message.Request.Uri.Reset(address);
        message.Request.Headers.Add(HttpHeader.Common.JsonAccept);
        if (request.Body is not null)
        {
            message.Request.Headers.Add(HttpHeader.Common.JsonContentType);
            message.Request.Content = RequestContent.Create(request.Body.ToJsonString());
        }

        try
        {
            pipeline.Send(message, cancellation);
        }
        catch (AuthenticationFailedException failure)
        {
            throw new ServiceException(
                $"Entra sign-in failed. Run `az login`, or set {SignIn.ConnectionStringVariable}. {_redactor.Clean(failure.Message)}", 401);
        }
        catch (Exception failure) when (ServiceException.IsLostReply(failure, cancellation))
        {
            throw new ServiceException(
                $"Could not {request.Purpose}: no reply from {_origin.Authority} ({_redactor.Clean(failure.GetBaseException().Message)}). "
                + "Check the network, then repeat the command.", 0);
        }

        if (message.Request.Headers.TryGetValue("Authorization", out string? authorization))
        {
            _redactor.Hide(authorization.Split(' ')[^1]);
        }

        var body = LooseJson.Parse(message.Response.Content.ToMemory().Span);
        return message.Response.Status is >= 200 and < 300 ? body : throw Refusal(request, message.Response, body);
    }

    private ServiceException Refusal(ServiceRequest request, Response reply, JsonElement body)
    {
        var error = body.Member("error");
        string?[] facts =
        [
            $"HTTP {reply.Status}",
            error.Member("code").Text(),
            error.Member("message").Text(),
            reply.Headers.TryGetValue("x-ms-request-id", out string? id) ? $"request {id}" : null,
        ];
        string cure = reply.Status switch
        {
            401 or 403 when _usesKey =>
                $" Check that {SignIn.ConnectionStringVariable} holds a current key, and that the workspace allows access keys.",
            401 or 403 => " Check that your account has the role Quantum Workspace Data Contributor on the workspace.",
            404 => " Check the subscription, the resource group and the workspace's name.",
            429 or >= 500 => " Repeat the command later.",
            >= 300 and < 400 => " Redirects are not followed, since they would carry your credentials along.",
            _ => "",
        };
        string detail = _redactor.Clean(string.Join(", ", facts.OfType<string>()));
        return new ServiceException($"Could not {request.Purpose} ({detail}).{cure}", reply.Status) { Reply = reply };
    }

    private sealed class Options : ClientOptions;

    private sealed class KeyPolicy(string key) : HttpPipelineSynchronousPolicy
    {
        public override void OnSendingRequest(HttpMessage message) => message.Request.Headers.SetValue("x-ms-quantum-api-key", key);
    }
}

/// <summary>One call of the REST interface.</summary>
/// <param name="Purpose">What completes "Could not ...".</param>
/// <param name="Method">The HTTP method.</param>
/// <param name="Address">A path and query, or a whole address on the channel's host.</param>
/// <param name="Body">The JSON to send, if any.</param>
/// <param name="MayRepeat">Whether it is harmless to send twice.</param>
internal sealed record ServiceRequest(string Purpose, RequestMethod Method, string Address, JsonObject? Body = null, bool MayRepeat = true);
