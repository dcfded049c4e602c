namespace MotionStream.Pipeline.Receiving;

/// <summary>Takes from the socket what is waiting there, without blocking.</summary>
internal interface IDatagramReader
{
    /// <summary>Whether it pays to let datagrams gather for a millisecond before reading again.</summary>
    bool ReadsBatches { get; }

    /// <summary>Fills the datagram's bytes and source. False when nothing more is waiting.</summary>
    /// <param name="waited">How long it lay in the socket's buffer, where the system tells.</param>
    bool TryRead(ReceivedDatagram datagram, out TimeSpan waited);
}
