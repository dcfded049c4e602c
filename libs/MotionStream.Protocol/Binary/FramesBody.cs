using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>
/// A view of consecutive frames, or of the same few sensors of each. The oldest may be copies of frames already sent.
/// </summary>
/// <param name="bytes">The body of a checked datagram of the kind <see cref="DatagramKind.Frames"/>.</param>
public readonly ref struct FramesBody(ReadOnlySpan<byte> bytes)
{
    public const int MaximumFrames = 32;

    internal const int FrameHeaderBytes = 8;
    internal const byte FloatSamples = 1;
    internal const byte UnitsAssumedFlag = 1;

    // Far beyond any sensor, and small enough that sums of squares stay finite in single precision.
    internal const float LargestValue = 1e9f;

    // About 290 years either way; differences of such times cannot overflow.
    private const long LargestTimeMicroseconds = 1L << 53;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>The sequence number of the oldest frame here. It wraps.</summary>
    public uint FirstSequence => ReadUInt32LittleEndian(_bytes);

    /// <summary>Copies included.</summary>
    public int FrameCount => _bytes[Offset.FrameCount];

    public int CopyCount => _bytes[Offset.CopyCount];

    /// <summary>The sensors that make up a whole frame at present, one bit each.</summary>
    public uint SendingSensors => ReadUInt32LittleEndian(_bytes[Offset.SendingSensors..]);

    /// <summary>The sensors in this datagram.</summary>
    public uint PartSensors => ReadUInt32LittleEndian(_bytes[Offset.PartSensors..]);

    /// <summary>
    /// One part of a split frame stands for it in counts, and carries its extra channels: that with the lowest sensor.
    /// </summary>
    internal bool IsLeadPart => BitOperations.TrailingZeroCount(PartSensors) == BitOperations.TrailingZeroCount(SendingSensors);

    /// <summary>The frames for which this datagram is counted.</summary>
    public int NewFrameCount => IsLeadPart ? FrameCount - CopyCount : 0;

    /// <summary>How many frames this boot had made before the oldest one here; it stops at 65,535.</summary>
    internal int FramesBefore => ReadUInt16LittleEndian(_bytes[Offset.FramesBefore..]);

    /// <summary>The bytes that describe the device. While they stay the same, so does its format, names apart.</summary>
    internal ReadOnlySpan<byte> Description => _bytes[Offset.Rate..FramesStart];

    internal double RateHertz => ReadUInt32LittleEndian(_bytes[Offset.Rate..]) / 1e6;

    internal SensorRanges Ranges =>
        new(ReadSingleLittleEndian(_bytes[Offset.GyroscopeRange..]), ReadSingleLittleEndian(_bytes[Offset.AccelerometerRange..]));

    internal bool UnitsAssumed => (_bytes[Offset.Flags] & UnitsAssumedFlag) != 0;

    internal int ExtraChannelCount => _bytes[Offset.ExtraChannelCount];

    internal ReadOnlySpan<byte> AxesOfSensors => _bytes[Offset.Axes..FramesStart];

    private int FramesStart => Offset.Axes + _bytes[Offset.SensorCount];

    private int FrameBytes => (_bytes.Length - FramesStart) / FrameCount;

    private bool HasFloats => _bytes[Offset.SampleType] == FloatSamples;

    internal long DeviceTimeMicroseconds(int frame) =>
        ReadInt64LittleEndian(_bytes[Offset.DeviceTime..]) + ReadUInt32LittleEndian(BytesOf(frame));

    internal static bool IsValid(ReadOnlySpan<byte> bytes) =>
        bytes.Length > Offset.Axes
        && bytes.Length > Offset.Axes + bytes[Offset.SensorCount]
        && new FramesBody(bytes) is var body && body.HasValidDevice() && body.HasValidFrames();

    /// <summary>Writes this part's samples into a frame, leaving the other channels as they are.</summary>
    internal void Decode(int frame, ReadOnlySpan<float> unitsPerCount, Span<float> values, Span<SampleState> states)
    {
        var bytes = BytesOf(frame);
        var failed = ReadUInt32LittleEndian(bytes[sizeof(uint)..]);
        var samples = new SampleReader(bytes[FrameHeaderBytes..], HasFloats, unitsPerCount, values, states);
        if (failed == 0 && BitOperations.PopCount(PartSensors) == AxesOfSensors.Length)
        {
            samples.Read(0, values.Length);
            return;
        }

        var channel = 0;
        for (var sensor = 0; sensor < AxesOfSensors.Length; sensor++)
        {
            var axisCount = BitOperations.PopCount(AxesOfSensors[sensor]);
            if (PartSensors.HasSensor(sensor))
            {
                samples.Read(channel, axisCount);
                if (failed.HasSensor(sensor))
                {
                    states.Slice(channel, axisCount).Fill(SampleState.Missing);
                }
            }

            channel += axisCount;
        }

        samples.Read(channel, IsLeadPart ? ExtraChannelCount : 0);
    }

    private ReadOnlySpan<byte> BytesOf(int frame) => _bytes.Slice(FramesStart + (frame * FrameBytes), FrameBytes);

    private bool HasValidDevice() =>
        AxesOfSensors.Length is >= 1 and <= DeviceLayout.MaximumSensors
        && !AxesOfSensors.ContainsAnyExceptInRange((byte)Axes.Gx, (byte)Axes.All)
        && ExtraChannelCount <= DeviceLayout.MaximumExtraChannels
        && RateHertz is >= StreamFormat.MinimumRateHertz and <= StreamFormat.MaximumRateHertz
        && (Ranges is { GyroscopeDegreesPerSecond: > 0 and <= LargestValue, AccelerometerG: > 0 and <= LargestValue }
            || (Ranges == default && HasFloats))
        && (SendingSensors & ~SensorSets.All(AxesOfSensors.Length)) == 0
        && PartSensors != 0 && (PartSensors & ~SendingSensors) == 0;

    private bool HasValidFrames()
    {
        var sampleCount = IsLeadPart ? ExtraChannelCount : 0;
        var axes = AxesOfSensors;
        for (var rest = PartSensors; rest != 0; rest &= rest - 1)
        {
            sampleCount += BitOperations.PopCount(axes[BitOperations.TrailingZeroCount(rest)]);
        }

        var frameBytes = FrameHeaderBytes + (sampleCount * (HasFloats ? sizeof(float) : sizeof(short)));
        return FrameCount is >= 1 and <= MaximumFrames
            && CopyCount < FrameCount
            && _bytes[Offset.SampleType] <= FloatSamples
            && ReadInt64LittleEndian(_bytes[Offset.DeviceTime..]) is > -LargestTimeMicroseconds and < LargestTimeMicroseconds
            && _bytes.Length == FramesStart + (FrameCount * frameBytes);
    }

    internal static class Offset
    {
        public const int DeviceTime = 4;
        public const int FramesBefore = 12;
        public const int FrameCount = 14;
        public const int CopyCount = 15;
        public const int SendingSensors = 16;
        public const int PartSensors = 20;
        public const int SampleType = 24;
        public const int Rate = 25;
        public const int GyroscopeRange = 29;
        public const int AccelerometerRange = 33;
        public const int Flags = 37;
        public const int ExtraChannelCount = 38;
        public const int SensorCount = 39;
        public const int Axes = 40;
    }
}
