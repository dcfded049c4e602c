using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Reassembly;

/// <summary>A frame that is being put together from its parts, or is waiting for an earlier one.</summary>
internal sealed class PendingFrame(int channelCount)
{
    private uint _wantedSensors;
    private uint _originalSensors;

    public float[] Values { get; } = new float[channelCount];

    public SampleState[] States { get; } = new SampleState[channelCount];

    public long DeviceTimeMicroseconds { get; private set; }

    /// <summary>The sensors that have arrived.</summary>
    public uint Sensors { get; private set; }

    public bool IsWhole => (_wantedSensors & ~Sensors) == 0;

    /// <summary>Some of it is known only from a copy.</summary>
    public bool IsRecovered => _originalSensors != Sensors;

    public void Begin(FramesBody body, int frame)
    {
        DeviceTimeMicroseconds = body.DeviceTimeMicroseconds(frame);
        (_wantedSensors, Sensors, _originalSensors) = (body.SendingSensors, 0, 0);
        Array.Fill(States, SampleState.Missing);
    }

    public void AddPart(FramesBody body, int frame, ReadOnlySpan<float> unitsPerCount)
    {
        if ((body.PartSensors & ~Sensors) != 0)
        {
            body.Decode(frame, unitsPerCount, Values, States);
        }

        Sensors |= body.PartSensors;
        _originalSensors |= frame < body.CopyCount ? 0 : body.PartSensors;
    }
}
