using System.Buffers.Binary;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Xdf;

/// <summary>Steps through the samples in one chunk, and stops early where their bytes do not add up.</summary>
internal ref struct SampleCursor
{
    private readonly XdfStream _stream;
    private ReadOnlySpan<byte> _rest;
    private ReadOnlySpan<byte> _values;
    private long _remaining;

    /// <param name="previousSeconds">The stream's last time, from which a sample without a stamp follows on.</param>
    public SampleCursor(ReadOnlySpan<byte> content, XdfStream stream, double previousSeconds)
    {
        _stream = stream;
        _rest = content;
        Seconds = previousSeconds;
        _remaining = TakeLength() ?? long.MaxValue;
    }

    public double Seconds { get; private set; }

    /// <summary>Whether every sample was read and nothing is left over.</summary>
    public readonly bool IsSound => _remaining == 0 && _rest.IsEmpty;

    /// <summary>In a stream of strings, the first channel.</summary>
    public readonly ReadOnlySpan<byte> Text => _values;

    public readonly double this[int channel] => _stream.ValueFormat switch
    {
        ValueFormat.Float32 => BinaryPrimitives.ReadSingleLittleEndian(_values[(channel * sizeof(float))..]),
        ValueFormat.Double64 => BinaryPrimitives.ReadDoubleLittleEndian(_values[(channel * sizeof(double))..]),
        ValueFormat.Int8 => (sbyte)_values[channel],
        ValueFormat.Int16 => BinaryPrimitives.ReadInt16LittleEndian(_values[(channel * sizeof(short))..]),
        ValueFormat.Int32 => BinaryPrimitives.ReadInt32LittleEndian(_values[(channel * sizeof(int))..]),
        _ => BinaryPrimitives.ReadInt64LittleEndian(_values[(channel * sizeof(long))..]),
    };

    public bool MoveNext()
    {
        if (_remaining == 0 || _rest is not [0 or sizeof(double), ..] || Take(1 + _rest[0]) is not [_, .. var stamp])
        {
            return false;
        }

        var seconds = stamp.IsEmpty ? Seconds + _stream.PeriodSeconds : BinaryPrimitives.ReadDoubleLittleEndian(stamp);
        if (!(Math.Abs(seconds) <= ReadingLimits.TimeSeconds) || !TakeValues())
        {
            return false;
        }

        Seconds = seconds;
        _remaining--;
        return true;
    }

    /// <summary>Copies some of the channels into a frame of missing samples; what is not a usable number stays missing.</summary>
    public readonly void CopyTo(ReadOnlySpan<int> channels, Span<float> values, Span<SampleState> states)
    {
        for (var index = 0; index < channels.Length; index++)
        {
            if (this[channels[index]] is var value && Math.Abs(value) <= ReadingLimits.SampleMagnitude)
            {
                values[index] = (float)value;
                states[index] = SampleState.Measured;
            }
        }
    }

    private bool TakeValues()
    {
        if (_stream.ValueFormat != ValueFormat.String)
        {
            _values = Take(_stream.ChannelCount * _stream.ValueBytes);
            return !_values.IsEmpty;
        }

        for (var channel = 0; channel < _stream.ChannelCount; channel++)
        {
            if (TakeLength() is not { } length || length > _rest.Length)
            {
                return false;
            }

            var text = Take((int)length);
            _values = channel == 0 ? text : _values;
        }

        return true;
    }

    private long? TakeLength() => _rest is not [1 or 4 or 8, ..] ? null : Take(1 + _rest[0]) switch
    {
        [1, var length] => length,
        [4, .. var bytes] => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        [8, .. var bytes] => (long)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(bytes), long.MaxValue),
        _ => null,
    };

    /// <summary>Empty when there are not so many bytes.</summary>
    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = count <= _rest.Length ? _rest[..count] : [];
        _rest = _rest[taken.Length..];
        return taken;
    }
}
