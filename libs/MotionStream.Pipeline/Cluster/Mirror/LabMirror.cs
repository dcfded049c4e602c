using System.Threading.Channels;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;

namespace MotionStream.Pipeline.Cluster.Mirror;

/// <summary>
/// Makes this node's <see cref="Lab"/> show the whole cluster. Every node follows every other's gloves and events, so the
/// API, the console and the recorder need not know where a glove lives, and a new owner knows where the last one stopped.
/// </summary>
internal sealed class LabMirror(Lab lab, PeerStreams peers, ServiceClock clock) : IDisposable
{
    // A follower that is this far behind is cut off. It catches up from the history when it comes back.
    private const int QueuedEvents = 8192;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan AnnouncementDeadline = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stopping = new();

    public void Start()
    {
        peers.Serve<Follow>((_, stream, cancellation) => TellAsync(stream, cancellation));
        peers.Serve<HandedOver>((handedOver, _, _) =>
        {
            lab.Elsewhere.AddHandedOver(handedOver.Glove);
            return Task.CompletedTask;
        });
        lab.Taps.ReachElsewhere(new RemoteTaps(lab.Taps, peers).Attach);
        _ = peers.WithEachOtherAsync(FollowAsync, _stopping.Token);
    }

    /// <summary>Tells every node exactly where a glove stopped, before its shard is free to start on one of them.</summary>
    public async Task AnnounceHandOverAsync(Glove glove)
    {
        var report = GloveReport.Of(glove, clock.Now);
        lab.Elsewhere.AddHandedOver(report);
        using var deadline = new CancellationTokenSource(AnnouncementDeadline);
        await Task.WhenAll(peers.Others().Select(async node =>
        {
            await using var answer = await peers.AskAsync(node, new HandedOver(report), deadline.Token);
            await answer.CopyToAsync(Stream.Null, deadline.Token);
        })).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        _stopping.Cancel();
        _stopping.Dispose();
    }

    private async Task FollowAsync(string node, CancellationToken cancellation)
    {
        await using var stream = await peers.AskAsync(node, new Follow(), cancellation);
        var backfilled = new List<string>();
        await foreach (var news in stream.ReadLinesAsync<LabNews>(cancellation))
        {
            if (news.Gloves is { } gloves)
            {
                lab.Elsewhere.Replace(node, gloves);
                backfilled.FindAll(id => lab.Glove(id) is null).ForEach(lab.Events.Retire);
                backfilled.Clear();
            }
            else if (news.Event is { } found)
            {
                lab.Events.Publish(found.GloveId, found.ToEvent(), found.At);
            }
            else if (news.History is [var first, ..] history)
            {
                lab.Events.Backfill(first.GloveId, history.Select(earlier => (earlier.At, earlier.ToEvent())));
                backfilled.Add(first.GloveId);
            }
        }
    }

    private async Task TellAsync(Stream stream, CancellationToken cancellation)
    {
        // A null stands for the next report of the gloves.
        var queue = Channel.CreateBounded<GloveEvent?>(QueuedEvents);
        using var reports = new Timer(_ => queue.Writer.TryWrite(null), null, TimeSpan.Zero, ReportInterval);
        using var listening = lab.Events.Listen(found =>
        {
            if (found.Event is not RelayedEvent && !queue.Writer.TryWrite(found))
            {
                queue.Writer.TryComplete();
            }
        });

        // Other nodes' events too, since the node that found them may be gone.
        foreach (var gloveId in lab.Events.GloveIds())
        {
            await stream.WriteLineAsync(
                new LabNews { History = [.. lab.Events.Recent(gloveId).Select(EventReport.Of)] }, cancellation);
        }

        await foreach (var found in queue.Reader.ReadAllAsync(cancellation))
        {
            var now = clock.Now;
            var news = found is null
                ? new LabNews { Gloves = [.. lab.Members.Select(glove => GloveReport.Of(glove, now))] }
                : new LabNews { Event = EventReport.Of(found) };
            await stream.WriteLineAsync(news, cancellation);
        }
    }

    private sealed record Follow;

    private sealed record HandedOver(GloveReport Glove);
}
