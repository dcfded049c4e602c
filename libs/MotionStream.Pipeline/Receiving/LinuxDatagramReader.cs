using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// Up to 64 datagrams for each system call, by recvmmsg(2), each with the time at which the kernel received it.
/// </summary>
internal sealed unsafe partial class LinuxDatagramReader : IDatagramReader
{
    private const int BatchSize = 64;
    private const int SocketLevel = 1;
    private const int TimestampOption = 35;
    private const int DoNotWait = 0x40;
    private const int Interrupted = 4;
    private const int NothingWaiting = 11;

    // A longer wait means that the calendar clock, which the kernel stamps with, has been set.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    private readonly Socket _socket;

    // On the pinned heap, since the headers point into the slots.
    private readonly MessageHeader[] _headers = GC.AllocateArray<MessageHeader>(BatchSize, pinned: true);
    private readonly Slot[] _slots = GC.AllocateArray<Slot>(BatchSize, pinned: true);
    private int _count = BatchSize;
    private int _next = BatchSize;

    public LinuxDatagramReader(Socket socket, bool withTimestamps)
    {
        _socket = socket;
        socket.SetRawSocketOption(SocketLevel, TimestampOption, BitConverter.GetBytes(withTimestamps ? 1 : 0));
    }

    /// <summary>The structures and constants below are those of x86-64 and 64-bit Arm.</summary>
    public static bool IsSupported =>
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64;

    public bool ReadsBatches => true;

    public bool TryRead(ReceivedDatagram datagram, out TimeSpan waited)
    {
        waited = TimeSpan.Zero;
        if (_next == _count && !TryRefill())
        {
            return false;
        }

        ref var header = ref _headers[_next];
        ref var slot = ref _slots[_next++];
        datagram.Length = (int)header.ReceivedBytes;
        slot.Payload[..datagram.Length].CopyTo(datagram.Buffer);
        slot.Address[..datagram.Source.Size].CopyTo(datagram.Source.Buffer.Span);
        if (header.ControlLength >= (nuint)sizeof(Timestamp)
            && slot.Timestamp is { Level: SocketLevel, Type: TimestampOption } stamp)
        {
            var receivedAt = DateTime.UnixEpoch.AddSeconds(stamp.Seconds)
                .AddTicks(stamp.Nanoseconds / TimeSpan.NanosecondsPerTick);
            var age = DateTime.UtcNow - receivedAt;
            waited = age > TimeSpan.Zero && age < LongestWait ? age : TimeSpan.Zero;
        }

        return true;
    }

    [LibraryImport("libc", EntryPoint = "recvmmsg", SetLastError = true)]
    private static partial int ReceiveMessages(
        SafeSocketHandle socket, MessageHeader* headers, uint count, int flags, void* timeout);

    private bool TryRefill()
    {
        // A batch that was not full emptied the socket, which spares the call that would only say so.
        if (_count < BatchSize)
        {
            _next = _count = BatchSize;
            return false;
        }

        for (var index = 0; index < BatchSize; index++)
        {
            var slot = (Slot*)Unsafe.AsPointer(ref _slots[index]);
            slot->Vector = new BufferVector(&slot->Payload, ReceivedDatagram.BufferBytes);
            _headers[index] = new MessageHeader
            {
                Name = &slot->Address,
                NameLength = (uint)sizeof(AddressBytes),
                Vectors = &slot->Vector,
                VectorCount = 1,
                Control = &slot->Timestamp,
                ControlLength = (nuint)sizeof(Timestamp),
            };
        }

        var count =
            ReceiveMessages(_socket.SafeHandle, (MessageHeader*)Unsafe.AsPointer(ref _headers[0]), BatchSize, DoNotWait, null);
        if (count <= 0)
        {
            return Marshal.GetLastPInvokeError() is Interrupted or NothingWaiting
                ? false
                : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        (_next, _count) = (0, count);
        return true;
    }

    /// <summary>struct mmsghdr: a struct msghdr, padded to 56 bytes, and the length received.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    private struct MessageHeader
    {
        [FieldOffset(0)] public void* Name;
        [FieldOffset(8)] public uint NameLength;
        [FieldOffset(16)] public BufferVector* Vectors;
        [FieldOffset(24)] public nuint VectorCount;
        [FieldOffset(32)] public void* Control;
        [FieldOffset(40)] public nuint ControlLength;
        [FieldOffset(56)] public uint ReceivedBytes;
    }

    /// <summary>struct iovec.</summary>
    private readonly struct BufferVector(void* start, nuint length)
    {
        public readonly void* Start = start;
        public readonly nuint Length = length;
    }

    /// <summary>struct cmsghdr, followed by the struct timespec of SO_TIMESTAMPNS.</summary>
    private readonly record struct Timestamp(nuint Length, int Level, int Type, long Seconds, long Nanoseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct Slot
    {
        public BufferVector Vector;
        public Timestamp Timestamp;
        public AddressBytes Address;
        public PayloadBytes Payload;
    }

    [InlineArray(32)]
    private struct AddressBytes
    {
        private byte _first;
    }

    [InlineArray(ReceivedDatagram.BufferBytes)]
    private struct PayloadBytes
    {
        private byte _first;
    }
}
