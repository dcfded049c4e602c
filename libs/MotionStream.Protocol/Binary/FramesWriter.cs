using System.Numerics;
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
    private readonly uint _allSensors;

    public FramesWriter(StreamFormat format, int roomBytes)
    {
        _layout = format.Layout;
        _unitsPerCount = format.Ranges?.UnitsPerCount(_layout);
        _roomBytes = roomBytes;
        _allSensors = SensorSets.All(_layout.Sensors.Count);
        DeviceDescription.Write(format, _body);
    }

    private int FramesStart => FramesBody.Offset.Axes + _layout.Sensors.Count;

    private Range ExtraChannels => ^_layout.ExtraChannels.Count..;

    /// <summary>
    /// Whether counts can carry the frame. They have no way to say that only some of a sensor's axes are missing.
    /// </summary>
    public bool FitsCounts(Frame frame)
    {
        if (_unitsPerCount is null || frame.States[ExtraChannels].Contains(SampleState.Missing))
        {
            return false;
        }

        if (frame.IsComplete)
        {
            return SampleCounts.AreExact(frame.Values, _unitsPerCount);
        }

        for (var sensor = 0; sensor < _layout.Sensors.Count; sensor++)
        {
            var channels = _layout.ChannelsOf(sensor);
            if (!HasFailed(frame, channels)
                && (frame.States[channels].Contains(SampleState.Missing) || !AreExact(frame, channels)))
            {
                return false;
            }
        }

        return AreExact(frame, ExtraChannels);
    }

    /// <summary>Whether this many frames can always be sent, if need be as floats and one sensor to a datagram.</summary>
    public bool CanHold(int frameCount) =>
        SampleRoom(frameCount, asCounts: false) >= _layout.ExtraChannels.Count + _layout.Sensors.Max(AxisCount);

    /// <summary>As many of the lowest of these sensors as one datagram can hold.</summary>
    public uint NextPart(uint sensors, bool isLead, int frameCount, bool asCounts, int maximumSensors)
    {
        var sampleRoom = SampleRoom(frameCount, asCounts);
        if (sampleRoom >= _layout.ChannelCount && BitOperations.PopCount(sensors) <= maximumSensors)
        {
            return sensors;
        }

        sampleRoom -= isLead ? _layout.ExtraChannels.Count : 0;
        var part = 0u;
        for (var rest = sensors; rest != 0 && BitOperations.PopCount(part) < maximumSensors; rest &= rest - 1)
        {
            var sensor = BitOperations.TrailingZeroCount(rest);
            sampleRoom -= AxisCount(_layout.Sensors[sensor]);
            part |= sampleRoom >= 0 ? 1u << sensor : 0;
        }

        return part;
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

        var length = FramesStart;
        foreach (var frame in frames)
        {
            WriteUInt32LittleEndian(body[length..], (uint)(ToMicroseconds(frame.TimeSeconds) - firstMicroseconds));
            WriteUInt32LittleEndian(body[(length + sizeof(uint))..], FailedSensors(frame) & part);
            length += FramesBody.FrameHeaderBytes;
            length += WritePart(frame, new FramesBody(body), asCounts, body[length..]);
        }

        return body[..length];
    }

    private static long ToMicroseconds(double seconds) => (long)Math.Round(seconds * 1e6);

    private static bool HasFailed(Frame frame, Range channels) => !frame.States[channels].ContainsAnyExcept(SampleState.Missing);

    private static int AxisCount(Sensor sensor) => BitOperations.PopCount((uint)sensor.Axes);

    private int SampleRoom(int frameCount, bool asCounts) =>
        (((_roomBytes - FramesStart) / frameCount) - FramesBody.FrameHeaderBytes) / (asCounts ? sizeof(short) : sizeof(float));

    private bool AreExact(Frame frame, Range channels) =>
        SampleCounts.AreExact(frame.Values[channels], _unitsPerCount.AsSpan(channels));

    private uint FailedSensors(Frame frame)
    {
        var failed = 0u;
        for (var sensor = frame.IsComplete ? -1 : _layout.Sensors.Count - 1; sensor >= 0; sensor--)
        {
            failed |= HasFailed(frame, _layout.ChannelsOf(sensor)) ? 1u << sensor : 0;
        }

        return failed;
    }

    private int WritePart(Frame frame, FramesBody body, bool asCounts, Span<byte> destination)
    {
        if (body.PartSensors == _allSensors && frame.IsComplete)
        {
            return WriteSamples(frame, Range.All, asCounts, destination);
        }

        var length = 0;
        for (var rest = body.PartSensors; rest != 0; rest &= rest - 1)
        {
            var channels = _layout.ChannelsOf(BitOperations.TrailingZeroCount(rest));
            length += WriteSamples(frame, channels, asCounts, destination[length..]);
        }

        return length + (body.IsLeadPart ? WriteSamples(frame, ExtraChannels, asCounts, destination[length..]) : 0);
    }

    private int WriteSamples(Frame frame, Range channels, bool asCounts, Span<byte> destination)
    {
        var values = frame.Values[channels];
        var states = frame.States[channels];
        if (!asCounts)
        {
            for (var index = 0; index < values.Length; index++)
            {
                var value = states[index] == SampleState.Missing ? float.NaN : values[index];
                WriteSingleLittleEndian(destination[(index * sizeof(float))..], value);
            }

            return values.Length * sizeof(float);
        }

        if (HasFailed(frame, channels))
        {
            destination[..(values.Length * sizeof(short))].Clear();
        }
        else
        {
            SampleCounts.Write(values, _unitsPerCount.AsSpan(channels), destination);
        }

        return values.Length * sizeof(short);
    }
}
