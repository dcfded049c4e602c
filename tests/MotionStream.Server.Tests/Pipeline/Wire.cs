using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Pipeline;

/// <summary>Datagrams for tests that send them one by one.</summary>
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
