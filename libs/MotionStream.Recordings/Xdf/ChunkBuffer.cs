using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;

namespace MotionStream.Recordings.Xdf;

/// <summary>Gathers whole chunks in memory, so that they reach the file in one write.</summary>
internal sealed class ChunkBuffer
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public static ReadOnlySpan<byte> Magic => "XDF:"u8;

    /// <summary>The content of a boundary chunk, which readers search for after damage.</summary>
    public static ReadOnlySpan<byte> BoundaryMark =>
        [0x43, 0xA5, 0x46, 0xDC, 0xCB, 0xF5, 0x41, 0x0F, 0xB3, 0x0E, 0xD5, 0x46, 0x73, 0x83, 0xCB, 0xE4];

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public void Clear() => _bytes.ResetWrittenCount();

    public void AddBytes(ReadOnlySpan<byte> bytes) => _bytes.Write(bytes);

    /// <summary>XDF's integer of variable width, always in its 4-byte form.</summary>
    public void AddLength(int length)
    {
        AddBytes([sizeof(int)]);
        AddInteger((uint)length);
    }

    public void AddTimeStamp(double seconds)
    {
        AddBytes([sizeof(double)]);
        AddDouble(seconds);
    }

    public void AddSingle(float value) => AddInteger(BitConverter.SingleToUInt32Bits(value));

    public void AddXml(ChunkTag tag, uint? stream, XElement xml)
    {
        var text = Encoding.UTF8.GetBytes($"<?xml version=\"1.0\"?>{xml.ToString(SaveOptions.DisableFormatting)}");
        Begin(tag, stream, text.Length);
        AddBytes(text);
    }

    public void AddSamples(uint stream, int count, ReadOnlySpan<byte> samples)
    {
        Begin(ChunkTag.Samples, stream, 1 + sizeof(int) + samples.Length);
        AddLength(count);
        AddBytes(samples);
    }

    public void AddClockOffset(uint stream, double streamSeconds, double offsetSeconds)
    {
        Begin(ChunkTag.ClockOffset, stream, 2 * sizeof(double));
        AddDouble(streamSeconds);
        AddDouble(offsetSeconds);
    }

    public void AddBoundary()
    {
        Begin(ChunkTag.Boundary, null, BoundaryMark.Length);
        AddBytes(BoundaryMark);
    }

    private void Begin(ChunkTag tag, uint? stream, int contentBytes)
    {
        AddLength(sizeof(ushort) + (stream is null ? 0 : sizeof(uint)) + contentBytes);
        AddBytes([(byte)tag, 0]);
        if (stream is { } id)
        {
            AddInteger(id);
        }
    }

    private void AddInteger(uint value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(_bytes.GetSpan(sizeof(uint)), value);
        _bytes.Advance(sizeof(uint));
    }

    private void AddDouble(double value)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(_bytes.GetSpan(sizeof(double)), value);
        _bytes.Advance(sizeof(double));
    }
}
