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
            SampleCounts.Read(_rest, _unitsPerCount.Slice(firstChannel, count), values);
            states.Clear(); // Measured is zero.
            _rest = _rest[(count * sizeof(short))..];
        }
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
