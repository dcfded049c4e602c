using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using MotionStream.Pipeline;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Pipeline;

/// <summary>An analyser that notes the frames it is given, and reports how many there were each time it is told to finish.</summary>
internal sealed class Probe(Action<Frame>? onFrame = null) : IAnalyserFactory
{
    public string Name => "probe";

    public ConcurrentQueue<double> TimesSeconds { get; } = new();

    public IAnalyser Create(StreamFormat format) => new Analyser(this, onFrame);

    public sealed record Segment(double StartSeconds, double EndSeconds, int Frames) : MotionEvent("segment", StartSeconds, EndSeconds, EndSeconds);

    private sealed class Analyser(Probe probe, Action<Frame>? onFrame) : IAnalyser
    {
        private readonly List<double> _times = [];

        public void Process(FrameSequence frames, ICollection<MotionEvent> events)
        {
            foreach (var frame in frames)
            {
                onFrame?.Invoke(frame);
                _times.Add(frame.TimeSeconds);
                probe.TimesSeconds.Enqueue(frame.TimeSeconds);
            }
        }

        public void Finish(ICollection<MotionEvent> events)
        {
            if (_times.Count > 0)
            {
                events.Add(new Segment(_times[0], _times[^1], _times.Count));
            }

            _times.Clear();
        }
    }
}

internal sealed class Setups(Func<string, GloveSetup> setupFor) : IGloveSetups
{
    public GloveSetup For(string gloveId) => setupFor(gloveId);

    public static Action<IServiceCollection> Of(params IAnalyserFactory[] analysers) => Of(_ => new GloveSetup(analysers));

    public static Action<IServiceCollection> Of(Func<string, GloveSetup> setupFor) =>
        services => services.AddSingleton<IGloveSetups>(new Setups(setupFor));
}

internal static class Wire
{
    public static Recording Motion { get; } = SimulatedHand.Aimless(10, new PerformanceOptions());

    /// <summary>One datagram for each of the first frames of <see cref="Motion"/>.</summary>
    public static List<byte[]> Datagrams(
        string gloveId, int frames, EncoderOptions? options = null, long serviceTimeMicroseconds = 0, Recording? recording = null)
    {
        var datagrams = new List<byte[]>();
        recording ??= Motion;
        var encoder = new GloveEncoder(gloveId, recording.Format, options ?? new(), datagram => datagrams.Add(datagram.ToArray()))
        {
            ServiceTimeMicroseconds = serviceTimeMicroseconds,
        };
        for (var index = 0; index < frames; index++)
        {
            encoder.Add(recording.Frames[index]);
        }

        return datagrams;
    }

    public static byte[] Text(int frame)
    {
        var bytes = new byte[Protocol.Text.TextDatagram.MaximumEncodedBytes];
        return bytes[..Protocol.Text.TextDatagram.Encode(Motion.Frames[frame], bytes)];
    }

    /// <summary>The next datagram of a kind that the service sends to this socket.</summary>
    public static async Task<byte[]> Answer(System.Net.Sockets.UdpClient socket, DatagramKind kind)
    {
        while (true)
        {
            var bytes = (await socket.ReceiveAsync().WaitAsync(Eventually.Deadline)).Buffer;
            if (new Datagram(bytes).Kind == kind)
            {
                return bytes;
            }
        }
    }
}
