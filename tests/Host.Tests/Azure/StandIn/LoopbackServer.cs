using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace QuantumShadow.Host.Tests;

internal sealed record Request(string Method, Uri Address, IReadOnlyDictionary<string, string> Headers, string Body)
{
    public bool IsJobPut => Method == "PUT" && Address.AbsolutePath.Contains("/jobs/", StringComparison.Ordinal);

    public bool IsJobGet => Method == "GET" && Address.AbsolutePath.Contains("/jobs/", StringComparison.Ordinal);
}

internal sealed record Reply(int Status, string Body = "", string? Header = null)
{
    /// <summary>Closes the connection without a word.</summary>
    public static Reply Lost { get; } = new(0);

    public static Reply Json(object body, int status = 200) => new(status, JsonSerializer.Serialize(body));

    public static Reply Error(int status, string code, string message) => Json(new { error = new { code, message } }, status);
}

/// <summary>The least of HTTP that the client needs. Unlike a real server, it can drop a reply.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<Request, Reply> _answer;

    public LoopbackServer(Func<Request, Reply> answer)
    {
        _answer = answer;
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}");
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public Uri Address { get; }

    public ConcurrentQueue<Request> Requests { get; } = new();

    /// <summary>What the answering code threw, failed assertions included.</summary>
    public ConcurrentQueue<Exception> Faults { get; } = new();

    public void Dispose() => _listener.Dispose();

    private void Listen()
    {
        try
        {
            while (true)
            {
                using var connection = _listener.AcceptTcpClient();
                Serve(connection.GetStream());
            }
        }
        catch (Exception stopped) when (stopped is SocketException or InvalidOperationException)
        {
            // Disposed.
        }
    }

    private void Serve(NetworkStream stream)
    {
        try
        {
            if (Read(stream) is { } request && Answer(request) is var reply && reply != Reply.Lost)
            {
                string header = reply.Header is null ? "" : reply.Header + "\r\n";
                string type = reply.Body.EndsWith('>') ? "xml" : "json";
                stream.Write(Encoding.UTF8.GetBytes(
                    $"HTTP/1.1 {reply.Status} Reply\r\nConnection: close\r\nContent-Type: application/{type}\r\n{header}"
                    + $"x-ms-request-id: stand-in\r\nContent-Length: {Encoding.UTF8.GetByteCount(reply.Body)}\r\n\r\n{reply.Body}"));
            }
        }
        catch (IOException)
        {
            // Some tests kill the client in the middle of a request.
        }
    }

    private Reply Answer(Request request)
    {
        Requests.Enqueue(request);
        try
        {
            return _answer(request);
        }
        catch (Exception fault)
        {
            Faults.Enqueue(fault);
            return Reply.Error(400, "InvalidJobDefinition", fault.Message);
        }
    }

    private Request? Read(NetworkStream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1, leaveOpen: true);
        if (reader.ReadLine()?.Split(' ') is not [var method, var path, _])
        {
            return null;
        }

        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (reader.ReadLine()?.Split(": ", 2) is [var name, var value])
        {
            headers[name] = value;
        }

        var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
        return body.Length == 0 || reader.ReadBlock(body) == body.Length
            ? new Request(method, new Uri(Address, path), headers, new string(body))
            : null;
    }
}
