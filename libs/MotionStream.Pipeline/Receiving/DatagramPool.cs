using System.Net.Sockets;

namespace MotionStream.Pipeline.Receiving;

/// <summary>Buffers for datagrams, the most recently used first since it is still in the cache.</summary>
internal sealed class DatagramPool(AddressFamily family)
{
    // What a burst needed beyond this goes back to the garbage collector.
    private const int MaximumSpare = 4096;

    private readonly Stack<ReceivedDatagram> _spare = new();
    private readonly Lock _lock = new();

    public ReceivedDatagram Rent()
    {
        lock (_lock)
        {
            return _spare.TryPop(out var datagram) ? datagram : new ReceivedDatagram(this, family);
        }
    }

    public void Return(ReceivedDatagram datagram)
    {
        lock (_lock)
        {
            if (_spare.Count < MaximumSpare)
            {
                _spare.Push(datagram);
            }
        }
    }
}
