using System.Net;
using System.Net.Sockets;

namespace MotionStream.Testing;

/// <summary>
/// For a TCP port that must be known before it is bound. These lie below the range from which the system hands ports out,
/// so one is still free when its node comes back.
/// </summary>
public static class FreePorts
{
    private static int _last = 20_000 + (Environment.ProcessId % 100 * 100);

    public static IPEndPoint Next()
    {
        while (true)
        {
            var candidate = new IPEndPoint(IPAddress.Loopback, Interlocked.Increment(ref _last));
            try
            {
                using var listener = new TcpListener(candidate);
                listener.Start();
                return candidate;
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }
}
