using MotionStream.Pipeline.Gloves;
using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline.Receiving;

internal static class KeepAlive
{
    /// <summary>Tells the sender of a checked binary datagram that it is heard, though no actor here speaks for it.</summary>
    public static void Answer(string gloveId, ReceivedDatagram received, GloveServices services)
    {
        var datagram = new Datagram(received.Bytes);
        var writer = new DatagramWriter(gloveId, services.Options.Key)
        {
            BootId = datagram.BootId,
            Number = datagram.Number,
            ServiceTimeMicroseconds = services.Clock.ToUnixMicroseconds(services.Clock.Uptime),
        };
        services.Port.Send(writer.Write(DatagramKind.KeepAlive), received.Source);
    }
}
