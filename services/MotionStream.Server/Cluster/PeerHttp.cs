using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Cluster;

/// <summary>Another node's answer to an HTTP request. Its body is read as it arrives.</summary>
internal sealed record PeerResponse(int Status, Dictionary<string, string> Headers, Stream Body) : IAsyncDisposable
{
    public ValueTask DisposeAsync() => Body.DisposeAsync();
}

/// <summary>
/// Has another node answer a request that this one has already authorised. The request travels inside the cluster's own
/// connection and is put to that node's API from there, so nodes need not reach, or trust, each other's HTTP ports.
/// </summary>
internal sealed class PeerHttp(PeerStreams peers, IServer server, ServiceSettings settings) : IDisposable
{
    /// <summary>Marks a request that must be answered from this node alone.</summary>
    public const string NodeOnlyHeader = "X-Node-Only";

    private static readonly string[] PassedHeaders = ["Content-Type", "Content-Length", "Content-Disposition", "X-Total-Count"];

    // It only ever speaks to this very process, whose certificate is for another name than its address.
    private readonly HttpClient _self = new(new HttpClientHandler
    {
        UseProxy = false,
        ServerCertificateCustomValidationCallback = HttpClientHandler.DangerousAcceptAnyServerCertificateValidator,
    });

    public void Serve() => peers.Serve<AnswerHttp>(AnswerAsync);

    /// <exception cref="IOException">The node does not answer.</exception>
    public async Task<PeerResponse> SendAsync(
        string node, string method, string pathAndQuery, string body, CancellationToken cancellation)
    {
        var stream = await peers.AskAsync(node, new AnswerHttp(method, pathAndQuery, body), cancellation);
        var length = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(length, cancellation);
        var headBytes = new byte[BitConverter.ToInt32(length)];
        await stream.ReadExactlyAsync(headBytes, cancellation);
        var head = JsonSerializer.Deserialize<Head>(headBytes)!;
        return new PeerResponse(head.Status, head.Headers, stream);
    }

    /// <summary>Null when the node has no such thing, or does not answer.</summary>
    public async Task<JsonElement?> TryGetAsync(string node, string pathAndQuery, CancellationToken cancellation)
    {
        try
        {
            await using var response = await SendAsync(node, HttpMethods.Get, pathAndQuery, "", cancellation);
            return response.Status == StatusCodes.Status200OK
                ? await JsonSerializer.DeserializeAsync<JsonElement>(response.Body, cancellationToken: cancellation)
                : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Dispose() => _self.Dispose();

    private async Task AnswerAsync(AnswerHttp request, Stream stream, CancellationToken cancellation)
    {
        var listening = new UriBuilder(server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First());
        if (settings.Http.Address.Equals(IPAddress.Any) || settings.Http.Address.Equals(IPAddress.IPv6Any))
        {
            listening.Host = settings.Http.Address.Equals(IPAddress.Any) ? "127.0.0.1" : "[::1]";
        }

        using var message = new HttpRequestMessage(
            new HttpMethod(request.Method), listening.Uri.GetLeftPart(UriPartial.Authority) + request.PathAndQuery);
        message.Headers.Add(NodeOnlyHeader, "1");
        message.Headers.Authorization = settings.Token is null ? null : new AuthenticationHeaderValue("Bearer", settings.Token);
        message.Content = request.Body.Length == 0
            ? null
            : new StringContent(request.Body, new MediaTypeHeaderValue("application/json"));
        using var response = await _self.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellation);

        var headers = response.Headers.Concat(response.Content.Headers).Where(header => PassedHeaders.Contains(header.Key));
        var head = JsonSerializer.SerializeToUtf8Bytes(
            new Head((int)response.StatusCode, headers.ToDictionary(header => header.Key, header => header.Value.First())));
        await stream.WriteAsync((byte[])[.. BitConverter.GetBytes(head.Length), .. head], cancellation);
        await response.Content.CopyToAsync(stream, cancellation);
    }

    private sealed record AnswerHttp(string Method, string PathAndQuery, string Body);

    private sealed record Head(int Status, Dictionary<string, string> Headers);
}
