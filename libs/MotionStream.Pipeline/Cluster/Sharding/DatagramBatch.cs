using System.Net;

namespace MotionStream.Pipeline.Cluster.Sharding;

/// <param name="Index">Rises with each datagram that its node forwards, so that one sent again is taken once.</param>
/// <param name="Age">How long it had been at that node when it was sent on.</param>
internal sealed record ForwardedDatagram(long Index, IPEndPoint Source, TimeSpan Age, byte[] Bytes);

/// <summary>One glove's datagrams, as they were received, on their way to its owner.</summary>
internal sealed record DatagramBatch(string GloveId, IReadOnlyList<ForwardedDatagram> Datagrams);

/// <summary>The owner has taken a glove's datagrams up to this index.</summary>
internal sealed record BatchReceipt(string GloveId, long Index);
