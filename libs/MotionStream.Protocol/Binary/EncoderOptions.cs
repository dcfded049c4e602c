using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Binary;

/// <summary>How a glove packs its frames.</summary>
public sealed record EncoderOptions
{
    public uint BootId { get; init; }

    /// <summary>Where the frame and datagram counters start.</summary>
    public uint FirstSequence { get; init; }

    public int FramesPerDatagram { get; init; } = 1;

    /// <summary>How many earlier frames each datagram repeats.</summary>
    public int Copies { get; init; }

    /// <summary>Splits frames further than their size demands.</summary>
    public int SensorsPerDatagram { get; init; } = DeviceLayout.MaximumSensors;

    public LabKey? Key { get; init; }
}
