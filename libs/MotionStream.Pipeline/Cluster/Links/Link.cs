using System.Buffers;
using System.Buffers.Binary;
using System.Net.Sockets;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace MotionStream.Pipeline.Cluster.Links;

/// <summary>One connection to another node. Each message travels as its length, little-endian, and its bytes.</summary>
internal sealed class Link(Address local, Address remote, Socket socket, Stream stream, Action onRefused)
    : AssociationHandle(local, remote)
{
    public const int MaximumPayloadBytes = 128_000;

    // Akka puts a few bytes of its own around a payload.
    private const int MaximumMessageBytes = MaximumPayloadBytes + 64;
    private const int MaximumQueuedMessages = 1024;
    private const int BatchBytes = 16 * 1024;

    // Stands in place of a length, and tells a peer that its certificate was not accepted.
    private const int RefusalMark = -1;

    private static readonly TimeSpan FlushDeadline = TimeSpan.FromSeconds(2);

    private readonly Channel<ByteString> _outgoing = Channel.CreateBounded<ByteString>(MaximumQueuedMessages);
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Sends the refusal and waits for the peer to close, because closing first could lose it.</summary>
    public static async Task RefuseAsync(Stream stream, CancellationToken cancellation)
    {
        var mark = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(mark, RefusalMark);
        await stream.WriteAsync(mark, cancellation);
        await stream.CopyToAsync(Stream.Null, cancellation);
    }

    /// <returns>False when the queue is full, which makes Akka wait and try again.</returns>
    public override bool Write(ByteString payload) => _outgoing.Writer.TryWrite(payload);

    [Obsolete("Akka calls this through the overload that takes a reason.")]
    public override void Disassociate() => Close();

    /// <summary>Ends the link once what is queued has been sent.</summary>
    public void Close()
    {
        _outgoing.Writer.TryComplete();
        _closing.TrySetResult();
    }

    /// <summary>Carries messages until either end closes or the connection breaks. It never throws.</summary>
    public async Task RunAsync()
    {
        var (receiving, sending) = (ReceiveAsync(), SendAsync());
        await Task.WhenAny(receiving, sending, _closing.Task);
        await Task.WhenAll(receiving, sending).WaitAsync(FlushDeadline).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        socket.Dispose();
        Close();
        await Task.WhenAll(receiving, sending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stream.DisposeAsync();
    }

    private async Task ReceiveAsync()
    {
        // Akka never takes a link that opened after it had stopped waiting.
        var akka = await ReadHandlerSource.Task.WaitAsync(LinkTransport.HandshakeDeadline);
        try
        {
            var header = new byte[sizeof(int)];
            while (true)
            {
                await stream.ReadExactlyAsync(header);
                var length = BinaryPrimitives.ReadInt32LittleEndian(header);
                if (length == RefusalMark)
                {
                    onRefused();
                }

                if (length is < 0 or > MaximumMessageBytes)
                {
                    return;
                }

                var message = new byte[length];
                await stream.ReadExactlyAsync(message);
                if (length > 0 && !_closing.Task.IsCompleted)
                {
                    akka.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(message)));
                }
            }
        }
        finally
        {
            akka.Notify(new Disassociated(DisassociateInfo.Unknown));
        }
    }

    private async Task SendAsync()
    {
        var batch = new ArrayBufferWriter<byte>(BatchBytes);
        while (await _outgoing.Reader.WaitToReadAsync())
        {
            while (batch.WrittenCount < BatchBytes && _outgoing.Reader.TryRead(out var message))
            {
                BinaryPrimitives.WriteInt32LittleEndian(batch.GetSpan(sizeof(int)), message.Length);
                batch.Advance(sizeof(int));
                batch.Write(message.Span);
            }

            await stream.WriteAsync(batch.WrittenMemory);
            batch.ResetWrittenCount();
        }

        socket.Shutdown(SocketShutdown.Send);
    }
}
