using MotionStream.Protocol.Binary;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Faults;

namespace MotionStream.Simulation.Gloves;

/// <summary>How a simulated glove sends. A text glove has no id on the wire, and ignores the packing and the key.</summary>
public sealed record GloveOptions(string Id)
{
    public bool IsText { get; init; }

    /// <inheritdoc cref="EncoderOptions.FramesPerDatagram"/>
    public int FramesPerDatagram { get; init; } = 1;

    /// <inheritdoc cref="EncoderOptions.Copies"/>
    public int Copies { get; init; }

    /// <inheritdoc cref="EncoderOptions.SensorsPerDatagram"/>
    public int SensorsPerDatagram { get; init; } = DeviceLayout.MaximumSensors;

    public LabKey? Key { get; init; }

    public FaultPlan Faults { get; init; } = new();
}
