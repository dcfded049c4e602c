using System.Numerics;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>Where a run of frames stands in its stream.</summary>
internal readonly record struct FrameRun(uint FirstSequence, long FramesBefore, int CopyCount, uint SendingSensors);

/// <summary>Writes bodies of frames: as 16-bit counts when those hold every sample exactly, and as floats otherwise.</summary>
internal sealed class FramesWriter
{
    private readonly DeviceLayout _layout;
    private readonly float[]? _unitsPerCount;
    private readonly byte[] _body = new byte[Datagram.MaximumBytes];
    private readonly int _roomBytes;

    public FramesWriter(StreamFormat format, int roomBytes)
    {
        _layout = format.Layout;
        _unitsPerCount = format.Ranges?.UnitsPerCount(_layout);
        _roomBytes = roomBytes;
        DeviceDescription.Write(format, _body);
    }

    private int FramesStart => FramesBody.Offset.Axes + _layout.Sensors.Count;

    private Range ExtraChannels => ^_layout.ExtraChannels.Count..;

    /// <summary>Whether counts can carry the frame. They have no way to say that only some of a sensor's axes are missing.</summary>
    public bool FitsCounts(Frame frame)
    {
        if (_unitsPerCount is null || frame.States[ExtraChannels].Contains(SampleState.Missing))
        {
            return false;
        }

        for (var channel = 0; channel < frame.Values.Length; channel++)
        {
            var fits = frame.States[channel] == SampleState.Missing
                ? HasFailed(frame, _layout.Channels[channel].SensorIndex)
                : ToCount(frame.Values[channel], channel) * _unitsPerCount[channel] == frame.Values[channel];
            if (!fits)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>As many of the lowest of these sensors as one datagram can hold.</summary>
    public uint NextPart(uint sensors, bool isLead, int frameCount, bool asCounts, int maximumSensors)
    {
        var sampleRoom = (((_roomBytes - FramesStart) / frameCount) - FramesBody.FrameHeaderBytes) / (asCounts ? 2 : 4);
        sampleRoom -= isLead ? _layout.ExtraChannels.Count : 0;
        var part = 0u;
        for (var rest = sensors; rest != 0 && BitOperations.PopCount(part) < maximumSensors; rest &= rest - 1)
        {
            var sensor = BitOperations.TrailingZeroCount(rest);
            sampleRoom -= BitOperations.PopCount((uint)_layout.Sensors[sensor].Axes);
            part |= sampleRoom >= 0 ? 1u << sensor : 0;
        }

        return part != 0
            ? part
            : throw new InvalidInputException($"{frameCount} frames of this device do not fit in a datagram; use fewer frames or copies");
    }

    public ReadOnlySpan<byte> Write(FrameSequence frames, FrameRun run, uint part, bool asCounts)
    {
        var body = _body.AsSpan();
        var firstMicroseconds = ToMicroseconds(frames[0].TimeSeconds);
        WriteUInt32LittleEndian(body, run.FirstSequence);
        WriteInt64LittleEndian(body[FramesBody.Offset.DeviceTime..], firstMicroseconds);
        WriteUInt16LittleEndian(body[FramesBody.Offset.FramesBefore..], ushort.CreateSaturating(run.FramesBefore));
        body[FramesBody.Offset.FrameCount] = (byte)frames.Count;
        body[FramesBody.Offset.CopyCount] = (byte)run.CopyCount;
        WriteUInt32LittleEndian(body[FramesBody.Offset.SendingSensors..], run.SendingSensors);
        WriteUInt32LittleEndian(body[FramesBody.Offset.PartSensors..], part);
        body[FramesBody.Offset.SampleType] = asCounts ? default : FramesBody.FloatSamples;

        var isLead = new FramesBody(body).IsLeadPart;
        var length = FramesStart;
        foreach (var frame in frames)
        {
            var header = body[length..];
            var failed = 0u;
            length += FramesBody.FrameHeaderBytes;
            for (var rest = part; rest != 0; rest &= rest - 1)
            {
                var sensor = BitOperations.TrailingZeroCount(rest);
                failed |= HasFailed(frame, sensor) ? 1u << sensor : 0;
                length += WriteSamples(frame, _layout.ChannelsOf(sensor), asCounts, body[length..]);
            }

            length += isLead ? WriteSamples(frame, ExtraChannels, asCounts, body[length..]) : 0;
            WriteUInt32LittleEndian(header, (uint)(ToMicroseconds(frame.TimeSeconds) - firstMicroseconds));
            WriteUInt32LittleEndian(header[sizeof(uint)..], failed);
        }

        return body[..length];
    }

    private static long ToMicroseconds(double seconds) => (long)Math.Round(seconds * 1e6);

    private bool HasFailed(Frame frame, int sensor) => !frame.States[_layout.ChannelsOf(sensor)].ContainsAnyExcept(SampleState.Missing);

    private short ToCount(float value, int channel) => (short)float.ConvertToIntegerNative<int>(MathF.Round(value / _unitsPerCount![channel]));

    private int WriteSamples(Frame frame, Range channels, bool asCounts, Span<byte> destination)
    {
        var (first, count) = channels.GetOffsetAndLength(frame.Values.Length);
        for (var index = 0; index < count; index++)
        {
            var isMissing = frame.States[first + index] == SampleState.Missing;
            var value = frame.Values[first + index];
            if (asCounts)
            {
                WriteInt16LittleEndian(destination[(index * sizeof(short))..], isMissing ? default : ToCount(value, first + index));
            }
            else
            {
                WriteSingleLittleEndian(destination[(index * sizeof(float))..], isMissing ? float.NaN : value);
            }
        }

        return count * (asCounts ? sizeof(short) : sizeof(float));
    }
}
