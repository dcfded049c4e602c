using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>Writes the datagrams of one glove, in either direction. Each result is valid until the next call.</summary>
public sealed class DatagramWriter(string gloveId, LabKey? key)
{
    private readonly byte[] _id = GloveIds.Encode(gloveId);
    private readonly byte[] _buffer = new byte[Datagram.MaximumBytes];

    /// <inheritdoc cref="Datagram.BootId"/>
    public uint BootId { get; set; }

    /// <inheritdoc cref="Datagram.Number"/>
    public uint Number { get; set; }

    /// <inheritdoc cref="Datagram.ServiceTimeMicroseconds"/>
    public long ServiceTimeMicroseconds { get; set; }

    /// <summary>What is left of a datagram for extensions and a body.</summary>
    internal int RoomBytes => Datagram.MaximumBytes - Datagram.HeaderBytes - _id.Length - TagBytes - Datagram.ChecksumBytes;

    private int TagBytes => key is null ? 0 : LabKey.TagBytes;

    /// <summary>A datagram whose body is one 32-bit word: a set of sensors, or a sequence number.</summary>
    public ReadOnlySpan<byte> Write(DatagramKind kind, uint word)
    {
        Span<byte> body = stackalloc byte[sizeof(uint)];
        WriteUInt32LittleEndian(body, word);
        return Write(kind, body);
    }

    public ReadOnlySpan<byte> Write(
        DatagramKind kind, scoped ReadOnlySpan<byte> body = default, scoped ReadOnlySpan<byte> extensions = default)
    {
        var bodyStart = Datagram.HeaderBytes + _id.Length + extensions.Length;
        var tagStart = bodyStart + body.Length;
        var bytes = _buffer.AsSpan(0, tagStart + TagBytes + Datagram.ChecksumBytes);

        Datagram.Magic.CopyTo(bytes);
        bytes[Datagram.Offset.Version] = Datagram.Version;
        bytes[Datagram.Offset.Kind] = (byte)kind;
        WriteUInt16LittleEndian(bytes[Datagram.Offset.Length..], (ushort)bytes.Length);
        WriteUInt32LittleEndian(bytes[Datagram.Offset.BootId..], BootId);
        WriteUInt32LittleEndian(bytes[Datagram.Offset.Number..], Number);
        WriteInt64LittleEndian(bytes[Datagram.Offset.ServiceTime..], ServiceTimeMicroseconds);
        bytes[Datagram.Offset.Flags] = key is null ? default : Datagram.TaggedFlag;
        bytes[Datagram.Offset.IdLength] = (byte)_id.Length;
        WriteUInt16LittleEndian(bytes[Datagram.Offset.ExtensionsLength..], (ushort)extensions.Length);

        _id.CopyTo(bytes[Datagram.HeaderBytes..]);
        extensions.CopyTo(bytes[(Datagram.HeaderBytes + _id.Length)..]);
        body.CopyTo(bytes[bodyStart..]);
        key?.Sign(bytes[..tagStart], bytes[tagStart..]);
        WriteUInt32LittleEndian(bytes[^Datagram.ChecksumBytes..], Crc32.HashToUInt32(bytes[..^Datagram.ChecksumBytes]));
        return bytes;
    }
}
