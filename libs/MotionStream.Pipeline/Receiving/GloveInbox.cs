using Akka.Actor;
using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// The datagrams waiting for one glove's actor. An Akka mailbox has no bound, so they wait here, and the mailbox holds at
/// most one <see cref="Wake"/>. They also outlast a restart of the actor.
/// </summary>
internal sealed class GloveInbox
{
    private readonly Queue<ReceivedDatagram> _datagrams = new();
    private readonly Lock _lock = new();
    private bool _isReaderAwake;
    private bool _isClosed;

    public IActorRef Reader { get; private set; } = ActorRefs.Nobody;

    public int Count => _datagrams.Count;

    /// <summary>The reader has found the inbox empty, and nothing has come since.</summary>
    public bool IsIdle => !Volatile.Read(ref _isReaderAwake);

    public bool IsClosed => Volatile.Read(ref _isClosed);

    public void Attach(IActorRef reader)
    {
        lock (_lock)
        {
            (Reader, _isReaderAwake) = (reader, true);
        }

        reader.Tell(Wake.Instance, ActorRefs.NoSender);
    }

    /// <summary>False when the glove has retired.</summary>
    /// <param name="dropped">The oldest datagram, when it had to make room.</param>
    public bool TryPost(ReceivedDatagram datagram, int capacity, out ReceivedDatagram? dropped)
    {
        bool wasAwake;
        lock (_lock)
        {
            dropped = _datagrams.Count >= capacity ? _datagrams.Dequeue() : null;
            if (_isClosed)
            {
                return false;
            }

            _datagrams.Enqueue(datagram);
            if (dropped?.Novelty == Novelty.NewBoot)
            {
                // The actor must learn of a reboot even when the datagram that showed it is gone.
                _datagrams.Peek().Novelty = Novelty.NewBoot;
            }

            (wasAwake, _isReaderAwake) = (_isReaderAwake, true);
        }

        if (!wasAwake)
        {
            Reader.Tell(Wake.Instance, ActorRefs.NoSender);
        }

        return true;
    }

    /// <summary>The oldest datagram. After a null, the reader is woken by the next one.</summary>
    public ReceivedDatagram? Take()
    {
        lock (_lock)
        {
            _isReaderAwake = _datagrams.TryDequeue(out var datagram);
            return datagram;
        }
    }

    /// <summary>Lets no more datagrams in. False when it was closed already, or must be empty and is not.</summary>
    public bool TryClose(bool mustBeEmpty)
    {
        lock (_lock)
        {
            var closes = !_isClosed && !(mustBeEmpty && _datagrams.Count > 0);
            _isClosed |= closes;
            return closes;
        }
    }

    internal sealed record Wake
    {
        public static Wake Instance { get; } = new();
    }
}
