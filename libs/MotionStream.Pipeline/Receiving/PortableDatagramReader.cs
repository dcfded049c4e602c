using System.Net.Sockets;

namespace MotionStream.Pipeline.Receiving;

/// <summary>One datagram at a time, on any system.</summary>
internal sealed class PortableDatagramReader(Socket socket) : IDatagramReader
{
    public bool ReadsBatches => false;

    public bool TryRead(ReceivedDatagram datagram, out TimeSpan waited)
    {
        waited = TimeSpan.Zero;
        while (socket.Poll(0, SelectMode.SelectRead))
        {
            try
            {
                datagram.Length = socket.ReceiveFrom(datagram.Buffer, SocketFlags.None, datagram.Source);
                return true;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.MessageSize)
            {
                datagram.Length = datagram.Buffer.Length;
                return true;
            }
            catch (SocketException error) when (error.SocketErrorCode is SocketError.ConnectionReset or SocketError.NetworkReset)
            {
                // Windows reports here that an earlier answer found nobody.
            }
        }

        return false;
    }
}
