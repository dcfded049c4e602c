using MotionStream.Signals.Frames;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>Takes one frame's samples off the wire in order, and puts them in their channels.</summary>
internal ref struct SampleReader(
    ReadOnlySpan<byte> bytes, bool hasFloats, ReadOnlySpan<float> unitsPerCount, Span<float> values, Span<SampleState> states)
{
    private readonly ReadOnlySpan<float> _unitsPerCount = unitsPerCount;
    private readonly Span<float> _values = values;
    private readonly Span<SampleState> _states = states;
    private ReadOnlySpan<byte> _rest = bytes;

    public void Read(int firstChannel, int count)
    {
        var values = _values.Slice(firstChannel, count);
        var states = _states.Slice(firstChannel, count);
        if (hasFloats)
        {
            ReadFloats(values, states);
        }
        else
        {
            ReadCounts(values, _unitsPerCount.Slice(firstChannel, count));
            states.Clear(); // Measured is zero.
        }
    }

    private void ReadCounts(Span<float> values, ReadOnlySpan<float> unitsPerCount)
    {
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = ReadInt16LittleEndian(_rest[(index * sizeof(short))..]) * unitsPerCount[index];
        }

        _rest = _rest[(values.Length * sizeof(short))..];
    }

    private void ReadFloats(Span<float> values, Span<SampleState> states)
    {
        for (var index = 0; index < values.Length; index++)
        {
            var value = ReadSingleLittleEndian(_rest[(index * sizeof(float))..]);
            var isUsable = Math.Abs(value) <= FramesBody.LargestValue;
            values[index] = isUsable ? value : 0;
            states[index] = isUsable ? SampleState.Measured : SampleState.Missing;
        }

        _rest = _rest[(values.Length * sizeof(float))..];
    }
}
