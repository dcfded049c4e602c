using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Reassembly;

/// <summary>A frame that is being put together from its parts, or is waiting for an earlier one.</summary>
internal sealed class PendingFrame(int channelCount)
{
    private uint _wantedSensors;
    private uint _sensors;
    private uint _originalSensors;

    public float[] Values { get; } = new float[channelCount];

    public SampleState[] States { get; } = new SampleState[channelCount];

    public long DeviceTimeMicroseconds { get; private set; }

    public bool IsWhole => (_wantedSensors & ~_sensors) == 0;

    /// <summary>Some of it is known only from a copy.</summary>
    public bool IsRecovered => _originalSensors != _sensors;

    public void Begin(FramesBody body, int frame)
    {
        DeviceTimeMicroseconds = body.DeviceTimeMicroseconds(frame);
        (_wantedSensors, _sensors, _originalSensors) = (body.SendingSensors, 0, 0);
        Array.Fill(States, SampleState.Missing);
    }

    public void AddPart(FramesBody body, int frame, ReadOnlySpan<float> unitsPerCount)
    {
        if ((body.PartSensors & ~_sensors) != 0)
        {
            body.Decode(frame, unitsPerCount, Values, States);
        }

        _sensors |= body.PartSensors;
        _originalSensors |= frame < body.CopyCount ? 0 : body.PartSensors;
    }
}
