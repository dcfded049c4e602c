using MotionStream.Protocol;

namespace MotionStream.Pipeline.Receiving;

/// <summary>In a cluster, takes the datagrams of gloves that are not known to live on this node.</summary>
internal interface IForwarder
{
    /// <summary>Takes ownership of the datagram, unless it refuses it.</summary>
    Refusal Forward(string gloveId, ReceivedDatagram datagram);
}
