using System.Buffers;
using System.Buffers.Text;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Text;

/// <summary>The format of the first gloves: one frame as 96 comma-separated counts, with no id, counter or time.</summary>
public static class TextDatagram
{
    public const int ValueCount = 96;

    /// <summary>Six characters and a comma for each value.</summary>
    public const int MaximumEncodedBytes = ValueCount * 7;

    // With no comma between sensors, each of the 15 joints costs a field.
    private const int FusedValueCount = ValueCount - 15;

    private static readonly SearchValues<byte> Alphabet = SearchValues.Create("0123456789-, \r\n\0"u8);
    private static readonly float[] UnitsPerCount = SensorRanges.Glove.UnitsPerCount(DeviceLayout.Glove);

    public static bool CanCarry(DeviceLayout layout) =>
        layout is { Sensors.Count: 16, ExtraChannels.Count: 0, ChannelCount: ValueCount };

    /// <param name="values">Receives the frame in °/s and g; it means nothing after a refusal.</param>
    public static Refusal Decode(ReadOnlySpan<byte> bytes, Span<float> values)
    {
        if (bytes.ContainsAnyExcept(Alphabet) || !bytes.Contains((byte)','))
        {
            return Refusal.Foreign;
        }

        if (bytes.Length > Binary.Datagram.MaximumBytes)
        {
            return Refusal.Oversized;
        }

        var line = bytes.TrimEnd(" \r\n\0"u8);
        line = line.EndsWith((byte)',') ? line[..^1] : line;
        return (line.Count((byte)',') + 1) switch
        {
            ValueCount => Parse(line, values),
            FusedValueCount when HasFusedField(line) => Refusal.FusedText,
            < ValueCount => Refusal.Truncated,
            _ => Refusal.Malformed,
        };
    }

    /// <summary>Writes a frame of the glove's layout. A missing sample is 0, as a loose sensor reads.</summary>
    /// <returns>The number of bytes written.</returns>
    public static int Encode(Frame frame, Span<byte> destination)
    {
        var length = 0;
        for (var channel = 0; channel < ValueCount; channel++)
        {
            var count =
                frame.States[channel] == SampleState.Missing ? 0 : MathF.Round(frame.Values[channel] / UnitsPerCount[channel]);
            Utf8Formatter.TryFormat(short.CreateSaturating(count), destination[length..], out var written);
            length += written;
            destination[length++] = (byte)',';
        }

        return length;
    }

    private static Refusal Parse(ReadOnlySpan<byte> line, Span<float> values)
    {
        var channel = 0;
        foreach (var range in line.Split((byte)','))
        {
            var field = line[range].Trim((byte)' ');
            if (!Utf8Parser.TryParse(field, out short count, out var consumed) || consumed != field.Length)
            {
                return Refusal.Malformed;
            }

            values[channel] = count * UnitsPerCount[channel];
            channel++;
        }

        return Refusal.None;
    }

    /// <summary>
    /// Tells the faulty firmware from a datagram that was cut after 81 values: two numbers seldom read as one count.
    /// </summary>
    private static bool HasFusedField(ReadOnlySpan<byte> line) => Parse(line, stackalloc float[ValueCount]) != Refusal.None;
}
