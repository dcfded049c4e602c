using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.Extensions;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Recordings;

namespace MotionStream.Server.Cluster;

/// <summary>
/// Answers for what lives on other nodes: the list of all recordings, any one of them, and a glove's latest attempt.
/// </summary>
internal sealed class RecordingFederation(PeerStreams peers, PeerHttp http, RecordingStore recordings, Lab lab)
{
    private const string Recordings = ApiHosting.Prefix + "/recordings";
    private const int LongestBodyLetters = 16_000;

    public async Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var route = request.Headers.ContainsKey(PeerHttp.NodeOnlyHeader)
            ? null
            : (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText?.TrimEnd('/');
        var id = request.RouteValues["id"] as string ?? "";
        if (route == Recordings && HttpMethods.IsGet(request.Method))
        {
            await ListAsync(context);
        }
        else if (route?.StartsWith(Recordings + "/{id}", StringComparison.Ordinal) == true && recordings.Find(id) is null
            && await HolderOfAsync(id, context.RequestAborted) is { } holder)
        {
            await RelayAsync(context, holder);
        }
        else if (route == ApiHosting.Prefix + "/gloves/{id}/attempt" && lab.Glove(id)?.Node is { } owner && owner != peers.Self)
        {
            await RelayAsync(context, owner);
        }
        else
        {
            await next(context);
        }
    }

    private List<string> Missing(IEnumerable<string> answered) => [.. peers.Nodes().Select(node => node.Name).Except(answered)];

    /// <summary>Any page of the whole list lies within the same stretch, from the start, of each node's own.</summary>
    private async Task ListAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var paging = new Paging(context.Response, Number(query["offset"]) ?? 0, Number(query["limit"]));
        var limit = paging.CheckedLimit(RecordingLibrary.RecordingsOnAPage);
        var fromStart = QueryString.Create(query.Where(pair => pair.Key is "person" or "state"))
            .Add("limit", $"{Math.Min((long)paging.Offset + limit, Paging.MaximumLimit)}");

        var pages = await Task.WhenAll(
            peers.Others().Append(peers.Self).Select(node => PageOfAsync(node, Recordings + fromStart, context.RequestAborted)));
        var answered = pages.OfType<NodePage>().ToList();
        paging.SetTotal(answered.Sum(page => page.Total));
        context.Response.Headers["X-Missing-Nodes"] = string.Join(',', Missing(answered.Select(page => page.Node)));
        await context.Response.WriteAsJsonAsync(
            answered.SelectMany(page => page.Recordings)
                .OrderByDescending(recording => (DateTimeOffset)recording["startedAt"]!)
                .ThenBy(recording => (string)recording["id"]!, StringComparer.Ordinal)
                .Skip(paging.Offset)
                .Take(limit),
            context.RequestAborted);

        static int? Number(string? text) =>
            text is null ? null : int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : -1;
    }

    private async Task<NodePage?> PageOfAsync(string node, string pathAndQuery, CancellationToken cancellation)
    {
        try
        {
            await using var response = await http.SendAsync(node, HttpMethods.Get, pathAndQuery, "", cancellation);
            var body = await JsonSerializer.DeserializeAsync<JsonElement>(response.Body, cancellationToken: cancellation);
            return response.Status == StatusCodes.Status200OK
                ? new NodePage(
                    node, [.. body.EnumerateArray().Select(WithNode)],
                    long.Parse(response.Headers["X-Total-Count"], CultureInfo.InvariantCulture))
                : throw new BadHttpRequestException($"{body.GetProperty("detail")}", response.Status);
        }
        catch (IOException error) when (error is not BadHttpRequestException)
        {
            return null;
        }

        JsonObject WithNode(JsonElement element)
        {
            var recording = JsonObject.Create(element)!;
            recording["node"] = node;
            return recording;
        }
    }

    /// <summary>Null when no node has the recording.</summary>
    private async Task<string?> HolderOfAsync(string id, CancellationToken cancellation)
    {
        var others = peers.Others();
        var found = await Task.WhenAll(
            others.Select(node => http.TryGetAsync(node, $"{Recordings}/{Uri.EscapeDataString(id)}", cancellation)));
        var missing = Missing(others.Append(peers.Self));
        var holder = others.Where((_, index) => found[index] is not null).FirstOrDefault();
        return holder is not null || missing.Count == 0
            ? holder
            : throw Problems.Busy($"No running node has this recording; {string.Join(" and ", missing)} cannot be asked.");
    }

    private async Task RelayAsync(HttpContext context, string node)
    {
        using var reader = new StreamReader(context.Request.Body);
        var body = await reader.ReadToEndAsync(context.RequestAborted);
        if (body.Length > LongestBodyLetters)
        {
            throw Problems.TooLarge("The body is too long for this route.");
        }

        await using var response = await AskAsync();
        context.Response.StatusCode = response.Status;
        foreach (var (name, value) in response.Headers)
        {
            context.Response.Headers[name] = value;
        }

        await response.Body.CopyToAsync(context.Response.Body, context.RequestAborted);

        async Task<PeerResponse> AskAsync()
        {
            try
            {
                return await http.SendAsync(
                    node, context.Request.Method, context.Request.GetEncodedPathAndQuery(), body, context.RequestAborted);
            }
            catch (IOException error)
            {
                throw Problems.Busy(error.Message);
            }
        }
    }

    private sealed record NodePage(string Node, IReadOnlyList<JsonObject> Recordings, long Total);
}
