using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;
using MotionStream.Server.Api;

namespace MotionStream.Server.Live;

/// <summary>
/// Serves a page all that it shows over one connection, because a browser allows a site only six. Each stream fetches its news
/// at its own pace, so no client can hold up the frame path or another client.
/// </summary>
internal sealed class LiveStreams(
    LabOverviews overviews,
    GloveFeed.Sources sources,
    IOptions<JsonOptions> json,
    IHostApplicationLifetime lifetime,
    TimeProvider time)
{
    public const int MaximumClients = 64;

    private const int TicksPerSecond = 16;

    private readonly Seats _seats = new(
        MaximumClients, () => Problems.Busy($"At most {MaximumClients} live streams can be open."));

    public int Clients => _seats.Taken;

    /// <param name="gloveId">Null for the lab's overview alone.</param>
    public async Task ServeAsync(HttpContext context, string? gloveId, bool withPeople)
    {
        using var seat = _seats.Take();
        try
        {
            using var feed = gloveId is null ? null : new GloveFeed(gloveId, sources);
            await StreamAsync(context, feed, withPeople);
        }
        catch (OperationCanceledException)
        {
            // The client left or was cut off, or the service is stopping.
        }
    }

    private async Task StreamAsync(HttpContext context, GloveFeed? feed, bool withPeople)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        var ticksPerOverview = feed is null ? 1 : TicksPerSecond;

        // Paced by real time whatever the service's clock does, since it is paced for people's eyes.
        using var ticks = new PeriodicTimer(TimeSpan.FromSeconds(1) / ticksPerOverview);
        var client = new LiveClient(context, json.Value.SerializerOptions, time);
        context.Response.ContentType = "text/event-stream";
        for (var tick = 0L; feed is not { HasOverflowed: true }; tick++)
        {
            if (tick % ticksPerOverview == 0)
            {
                client.Add("lab", overviews.Now(withPeople));
            }

            feed?.AddNews(client);
            await client.FlushAsync(ending.Token);
            await ticks.WaitForNextTickAsync(ending.Token);
        }
    }
}
