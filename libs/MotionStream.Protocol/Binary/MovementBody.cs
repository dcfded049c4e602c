using System.Text;
using System.Text.Unicode;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>A movement that the glove recognised by itself. Its times count from the first frame of this boot.</summary>
public readonly ref struct MovementBody(ReadOnlySpan<byte> bytes)
{
    private const int ScoreOffset = 28;
    private const int NameLengthOffset = 29;
    private const int NameOffset = 30;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>Counts the boot's movements from 0, so that one sent several times is reported once.</summary>
    public uint Index => ReadUInt32LittleEndian(_bytes);

    public double StartSeconds => ReadInt64LittleEndian(_bytes[4..]) / 1e6;

    public double EndSeconds => ReadInt64LittleEndian(_bytes[12..]) / 1e6;

    public double DecidedSeconds => ReadInt64LittleEndian(_bytes[20..]) / 1e6;

    public int Score => _bytes[ScoreOffset];

    public string Movement => Encoding.UTF8.GetString(Name);

    private ReadOnlySpan<byte> Name => _bytes.Slice(NameOffset, _bytes[NameLengthOffset]);

    internal static bool IsValid(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= NameOffset || bytes.Length < NameOffset + bytes[NameLengthOffset])
        {
            return false;
        }

        var body = new MovementBody(bytes);
        return body is { Score: <= 100, Name.IsEmpty: false, StartSeconds: >= 0 }
            && body.StartSeconds <= body.EndSeconds && body.EndSeconds <= body.DecidedSeconds && Utf8.IsValid(body.Name);
    }
}
