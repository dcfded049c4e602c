using System.Numerics;
using System.Runtime.InteropServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>
/// Converts between values and little-endian 16-bit counts, a vector at a time: nearly every sample passes here.
/// </summary>
internal static class SampleCounts
{
    private static int Width => Vector<float>.Count;

    /// <summary>Whether every value is a whole number of counts within the range.</summary>
    public static bool AreExact(ReadOnlySpan<float> values, ReadOnlySpan<float> unitsPerCount)
    {
        var index = 0;
        for (var end = VectorEnd(values.Length); index < end; index += Width)
        {
            var (value, units) = (new Vector<float>(values[index..]), new Vector<float>(unitsPerCount[index..]));
            if (ToCounts(value, units) * units != value)
            {
                return false;
            }
        }

        while (index < values.Length && ToCount(values[index], unitsPerCount[index]) * unitsPerCount[index] == values[index])
        {
            index++;
        }

        return index == values.Length;
    }

    public static void Write(ReadOnlySpan<float> values, ReadOnlySpan<float> unitsPerCount, Span<byte> bytes)
    {
        var index = 0;
        for (var end = VectorEnd(values.Length); index < end; index += 2 * Width)
        {
            var low = ToCounts(new(values[index..]), new(unitsPerCount[index..]));
            var high = ToCounts(new(values[(index + Width)..]), new(unitsPerCount[(index + Width)..]));
            var counts = Vector.Narrow(Vector.ConvertToInt32Native(low), Vector.ConvertToInt32Native(high));
            MemoryMarshal.Write(bytes[(index * sizeof(short))..], counts);
        }

        for (; index < values.Length; index++)
        {
            WriteInt16LittleEndian(bytes[(index * sizeof(short))..], ToCount(values[index], unitsPerCount[index]));
        }
    }

    public static void Read(ReadOnlySpan<byte> bytes, ReadOnlySpan<float> unitsPerCount, Span<float> values)
    {
        var index = 0;
        for (var end = VectorEnd(values.Length); index < end; index += 2 * Width)
        {
            Vector.Widen(MemoryMarshal.Read<Vector<short>>(bytes[(index * sizeof(short))..]), out var low, out var high);
            var middle = index + Width;
            (Vector.ConvertToSingle(low) * new Vector<float>(unitsPerCount[index..])).CopyTo(values[index..]);
            (Vector.ConvertToSingle(high) * new Vector<float>(unitsPerCount[middle..])).CopyTo(values[middle..]);
        }

        for (; index < values.Length; index++)
        {
            values[index] = ReadInt16LittleEndian(bytes[(index * sizeof(short))..]) * unitsPerCount[index];
        }
    }

    /// <summary>How many samples fill whole vectors of counts.</summary>
    private static int VectorEnd(int length) => BitConverter.IsLittleEndian ? length - (length % Vector<short>.Count) : 0;

    private static short ToCount(float value, float unitsPerCount) => short.CreateSaturating(MathF.Round(value / unitsPerCount));

    private static Vector<float> ToCounts(Vector<float> values, Vector<float> unitsPerCount) =>
        Vector.ClampNative(
            Vector.Round(values / unitsPerCount), new Vector<float>(short.MinValue), new Vector<float>(short.MaxValue));
}
