using System.Globalization;
using System.Threading.Channels;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Server.Api;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Events;

/// <summary>Serves events to clients as they happen. One that falls behind is cut off; it can reconnect and resume.</summary>
internal sealed class EventStreams(Lab lab, IHostApplicationLifetime lifetime)
{
    public const int MaximumClients = 128;
    public const int QueuedEvents = 4096;

    // Keeps proxies from closing a quiet stream.
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(10);

    private readonly Seats _seats =
        new(MaximumClients, () => Problems.Busy($"At most {MaximumClients} event streams can be open."));

    public async Task ServeAsync(HttpContext context, EventFilter filter)
    {
        using var seat = _seats.Take();
        try
        {
            await StreamAsync(context, filter);
        }
        catch (OperationCanceledException)
        {
            // The client left or was cut off, or the service is stopping.
        }
    }

    private async Task StreamAsync(HttpContext context, EventFilter filter)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        var queue = Channel.CreateBounded<GloveEvent?>(new BoundedChannelOptions(QueuedEvents) { SingleReader = true });
        var overflow = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var heartbeat = new Timer(_ => queue.Writer.TryWrite(null), null, HeartbeatInterval, HeartbeatInterval);
        using var listening = lab.Events.Listen(gloveEvent =>
        {
            if (filter.Passes(gloveEvent) && !queue.Writer.TryWrite(gloveEvent))
            {
                queue.Writer.TryComplete();
                overflow.TrySetResult();
            }
        });

        var writing = WriteAsync(context.Response, Missed(context.Request, filter), queue.Reader, ending.Token);
        if (await Task.WhenAny(writing, overflow.Task) != writing)
        {
            context.Abort();
        }

        await writing;
    }

    private List<GloveEvent> Missed(HttpRequest request, EventFilter filter) =>
        long.TryParse(request.Headers["Last-Event-ID"], CultureInfo.InvariantCulture, out var lastSeen)
            ? [.. lab.Events.RecentAfter(lastSeen, QueuedEvents, filter.Passes)]
            : [];

    private static async Task WriteAsync(
        HttpResponse response, List<GloveEvent> missed, ChannelReader<GloveEvent?> queue, CancellationToken ending)
    {
        response.ContentType = "text/event-stream";
        await response.WriteAsync(string.Concat([": connected\n\n", .. missed.Select(Format)]), ending);

        // Listening began before the missed events were looked up, so some may be in the queue as well.
        var sent = missed.Select(found => found.Number).ToHashSet();
        await foreach (var gloveEvent in queue.ReadAllAsync(ending))
        {
            if (gloveEvent is null || !sent.Remove(gloveEvent.Number))
            {
                await response.WriteAsync(gloveEvent is null ? ": heartbeat\n\n" : Format(gloveEvent), ending);
            }
        }
    }

    private static string Format(GloveEvent gloveEvent) =>
        $"id: {gloveEvent.Number}\ndata: {EventJson.Serialize(gloveEvent.GloveId, gloveEvent.Event)}\n\n";
}
