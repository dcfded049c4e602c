using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>
/// A view of a binary datagram: header, glove id, extensions, body, optional tag and checksum. docs/protocol.md lays it out.
/// </summary>
/// <param name="bytes">Bytes that <see cref="Check"/> has passed.</param>
public readonly ref struct Datagram(ReadOnlySpan<byte> bytes)
{
    public const int MaximumBytes = 1400;

    internal const byte Version = 1;
    internal const byte TaggedFlag = 1;
    internal const int HeaderBytes = 28;
    internal const int ChecksumBytes = 4;

    private const int ExtensionHeaderBytes = 3;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public DatagramKind Kind => (DatagramKind)_bytes[Offset.Kind];

    /// <summary>Drawn at random each time the glove starts.</summary>
    public uint BootId => ReadUInt32LittleEndian(_bytes[Offset.BootId..]);

    /// <summary>From a glove, its count of datagrams; from the service, the newest such number that it has seen.</summary>
    public uint Number => ReadUInt32LittleEndian(_bytes[Offset.Number..]);

    /// <summary>From the service, its clock; from a glove, the newest such time that it has heard, or zero.</summary>
    public long ServiceTimeMicroseconds => ReadInt64LittleEndian(_bytes[Offset.ServiceTime..]);

    /// <summary>In ASCII.</summary>
    public ReadOnlySpan<byte> GloveId => _bytes.Slice(HeaderBytes, _bytes[Offset.IdLength]);

    public ReadOnlySpan<byte> Body => _bytes[BodyStart..^TrailerBytes];

    internal static ReadOnlySpan<byte> Magic => "MOTN"u8;

    private int ExtensionsStart => HeaderBytes + _bytes[Offset.IdLength];

    private int BodyStart => ExtensionsStart + ReadUInt16LittleEndian(_bytes[Offset.ExtensionsLength..]);

    private bool IsTagged => (_bytes[Offset.Flags] & TaggedFlag) != 0;

    private int TrailerBytes => ChecksumBytes + (IsTagged ? LabKey.TagBytes : 0);

    public static bool HasMagic(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Magic);

    /// <summary>
    /// Checks everything that can be known from the bytes alone. Nothing else may be read until this has passed.
    /// </summary>
    /// <param name="key">When given, the datagram must carry a tag under it.</param>
    public static Refusal Check(ReadOnlySpan<byte> bytes, LabKey? key)
    {
        var refusal = CheckFraming(bytes);
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        var datagram = new Datagram(bytes);
        if (datagram.BodyStart + datagram.TrailerBytes > bytes.Length)
        {
            return Refusal.Malformed;
        }

        var tagStart = bytes.Length - datagram.TrailerBytes;
        if (key is not null && !(datagram.IsTagged && key.Verify(bytes[..tagStart], bytes[tagStart..^ChecksumBytes])))
        {
            return Refusal.Unauthenticated;
        }

        return GloveIds.IsValid(datagram.GloveId) && datagram.FindExtension(0, out _) && datagram.HasValidBody()
            ? Refusal.None
            : Refusal.Malformed;
    }

    /// <summary>Walks all the extensions, so that unknown ones are stepped over.</summary>
    /// <param name="content">Empty when there is none of this type.</param>
    /// <returns>False when the extensions do not fill their space exactly.</returns>
    internal bool FindExtension(byte type, out ReadOnlySpan<byte> content)
    {
        content = default;
        var rest = _bytes[ExtensionsStart..BodyStart];
        while (rest.Length >= ExtensionHeaderBytes)
        {
            var end = ExtensionHeaderBytes + ReadUInt16LittleEndian(rest[1..]);
            if (end > rest.Length)
            {
                return false;
            }

            content = rest[0] == type ? rest[ExtensionHeaderBytes..end] : content;
            rest = rest[end..];
        }

        return rest.IsEmpty;
    }

    private static Refusal CheckFraming(ReadOnlySpan<byte> bytes)
    {
        if (!HasMagic(bytes))
        {
            return Refusal.Foreign;
        }

        if (bytes.Length > MaximumBytes)
        {
            return Refusal.Oversized;
        }

        if (bytes.Length > Offset.Version && bytes[Offset.Version] != Version)
        {
            return Refusal.UnsupportedVersion;
        }

        if (bytes.Length < HeaderBytes + ChecksumBytes || bytes.Length < ReadUInt16LittleEndian(bytes[Offset.Length..]))
        {
            return Refusal.Truncated;
        }

        if (Crc32.HashToUInt32(bytes[..^ChecksumBytes]) != ReadUInt32LittleEndian(bytes[^ChecksumBytes..]))
        {
            return Refusal.Checksum;
        }

        return bytes.Length == ReadUInt16LittleEndian(bytes[Offset.Length..]) ? Refusal.None : Refusal.Malformed;
    }

    private bool HasValidBody() => Kind switch
    {
        DatagramKind.Frames => FramesBody.IsValid(Body),
        DatagramKind.Movement => MovementBody.IsValid(Body),
        DatagramKind.ProbeReply => Body.Length >= sizeof(long),
        DatagramKind.End or DatagramKind.RestartSensors or DatagramKind.SelectSensors => Body.Length >= sizeof(uint),
        DatagramKind.Discovery or DatagramKind.KeepAlive or DatagramKind.Redirect => true,
        _ => false,
    };

    internal static class Offset
    {
        public const int Version = 4;
        public const int Kind = 5;
        public const int Length = 6;
        public const int BootId = 8;
        public const int Number = 12;
        public const int ServiceTime = 16;
        public const int Flags = 24;
        public const int IdLength = 25;
        public const int ExtensionsLength = 26;
    }
}
