using System.Runtime.InteropServices;
using System.Text.Json;
using System.Threading.Channels;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Gloves;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Cluster.Mirror;

/// <summary>
/// Extends a tap to every other node, so that it sees its glove wherever that lives or moves. A recording therefore stays one
/// file, on the node where it was started.
/// </summary>
internal sealed class RemoteTaps
{
    // About 16 MB of the 16-sensor glove. What does not fit leaves a gap.
    private const int QueuedFrames = 32_768;
    private const int LongestWriteBytes = 30_000;

    private static readonly TimeSpan GatheringTime = TimeSpan.FromMilliseconds(10);

    private readonly PeerStreams _peers;

    public RemoteTaps(FrameTaps taps, PeerStreams peers)
    {
        _peers = peers;
        peers.Serve<TapFrames>(async (request, stream, cancellation) =>
        {
            var sender = new Sender(request.NeedsEverySensor);
            using var attachment = taps.AttachHere(request.GloveId, sender);
            await sender.SendAsync(stream, cancellation);
        });
    }

    /// <summary>Feeds the tap with other nodes' frames until cancelled.</summary>
    public void Attach(string? gloveId, IFrameTap tap, CancellationToken detached) =>
        _ = _peers.WithEachOtherAsync(
            async (node, cancellation) =>
            {
                await using var stream = await _peers.AskAsync(node, new TapFrames(gloveId, tap.NeedsEverySensor), cancellation);
                await ReceiveAsync(stream, tap, cancellation);
            },
            detached);

    private static async Task ReceiveAsync(Stream stream, IFrameTap tap, CancellationToken cancellation)
    {
        var sources = new List<Source>();
        var (headerBytes, body) = (new byte[Marshal.SizeOf<Header>()], Array.Empty<byte>());
        while (true)
        {
            await stream.ReadExactlyAsync(headerBytes, cancellation);
            var header = MemoryMarshal.Read<Header>(headerBytes);
            body = body.Length == header.BodyBytes ? body : new byte[header.BodyBytes];
            await stream.ReadExactlyAsync(body, cancellation);
            if (header.SourceIndex == sources.Count)
            {
                sources.Add(JsonSerializer.Deserialize<Source>(body)!);
                continue;
            }

            var (gloveId, format) = sources[header.SourceIndex];
            var valueBytes = format.Layout.ChannelCount * sizeof(float);
            var origin = new FrameOrigin(
                gloveId, format, new(header.ReceivedTicks, TimeSpan.Zero), new(header.TimeZeroTicks, TimeSpan.Zero));
            tap.OnFrame(origin, new Frame(
                header.TimeSeconds, MemoryMarshal.Cast<byte, float>(body.AsSpan(0, valueBytes)),
                MemoryMarshal.Cast<byte, SampleState>(body.AsSpan(valueBytes))));
        }
    }

    private sealed record TapFrames(string? GloveId, bool NeedsEverySensor);

    private sealed record Source(string GloveId, StreamFormat Format);

    /// <summary>
    /// Stands before each frame's values and states. The first with a new source's index stands before that source in JSON.
    /// </summary>
    private readonly record struct Header(
        int SourceIndex, int BodyBytes, double TimeSeconds, long ReceivedTicks, long TimeZeroTicks);

    private sealed class Sender(bool needsEverySensor) : IFrameTap
    {
        private readonly Channel<(FrameOrigin Origin, double TimeSeconds, byte[] Body)> _frames =
            Channel.CreateBounded<(FrameOrigin, double, byte[])>(QueuedFrames);

        public bool NeedsEverySensor => needsEverySensor;

        public void OnFrame(in FrameOrigin origin, Frame frame) =>
            _frames.Writer.TryWrite(
                (origin, frame.TimeSeconds, [.. MemoryMarshal.AsBytes(frame.Values), .. MemoryMarshal.AsBytes(frame.States)]));

        public async Task SendAsync(Stream stream, CancellationToken cancellation)
        {
            var indexes = new Dictionary<Source, int>();
            using var gathered = new MemoryStream();
            while (await _frames.Reader.WaitToReadAsync(cancellation))
            {
                while (gathered.Length < LongestWriteBytes && _frames.Reader.TryRead(out var frame))
                {
                    var source = new Source(frame.Origin.GloveId, frame.Origin.Format);
                    var header =
                        new Header(0, 0, frame.TimeSeconds, frame.Origin.ReceivedAt.UtcTicks, frame.Origin.TimeZero.UtcTicks);
                    if (indexes.TryAdd(source, indexes.Count))
                    {
                        Write(
                            gathered, header with { SourceIndex = indexes[source] }, JsonSerializer.SerializeToUtf8Bytes(source));
                    }

                    Write(gathered, header with { SourceIndex = indexes[source] }, frame.Body);
                }

                await stream.WriteAsync(gathered.GetBuffer().AsMemory(0, (int)gathered.Length), cancellation);
                await Task.Delay(gathered.Length < LongestWriteBytes ? GatheringTime : TimeSpan.Zero, cancellation);
                gathered.SetLength(0);
            }
        }

        private static void Write(Stream stream, Header header, byte[] body)
        {
            stream.Write(MemoryMarshal.AsBytes([header with { BodyBytes = body.Length }]));
            stream.Write(body);
        }
    }
}
