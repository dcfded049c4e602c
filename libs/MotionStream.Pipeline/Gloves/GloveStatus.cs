using System.Text.Json.Serialization;
using MotionStream.Pipeline.Sensors;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Gloves;

public enum WireFormat
{
    Binary,
    Text,
}

public enum GloveState
{
    Streaming,

    /// <summary>Its sensors do not suit one of its analysers, which is therefore not running.</summary>
    Mismatched,

    /// <summary>Its actor or its stream has failed, and is waiting to start again.</summary>
    Restarting,

    /// <summary>It stopped sending without saying so.</summary>
    Silent,

    /// <summary>It said that its stream was over.</summary>
    Ended,
}

/// <param name="Reason">Why the analyser does not run on this glove; null when it runs.</param>
public sealed record AnalyserStatus(string Name, string? Reason);

/// <summary>One glove at one moment. Its properties are the fields of the gloves route.</summary>
public sealed record GloveStatus
{
    public required string Id { get; init; }

    public required GloveState State { get; init; }

    /// <summary>Why an analyser does not run, when one does not.</summary>
    public required string? Reason { get; init; }

    public required WireFormat Protocol { get; init; }

    public required string? Address { get; init; }

    /// <summary>The node that owns it; null outside a cluster.</summary>
    public string? Node { get; init; }

    public required IReadOnlyList<SensorStatus> Sensors { get; init; }

    public required IReadOnlyList<AnalyserStatus> Analysers { get; init; }

    /// <summary>Null until the first frame.</summary>
    [JsonIgnore]
    public StreamFormat? Format { get; init; }

    public double? NominalRateHertz => Format?.RateHertz;

    /// <summary>By the receiver's clock; null for the first few seconds.</summary>
    public required double? RateHertz { get; init; }

    /// <summary>The rate and the losses are estimated from arrival times, because the glove has no counter.</summary>
    public bool Estimated => Protocol == WireFormat.Text;

    /// <summary>The time of the latest frame, on the axis that its events use.</summary>
    public required double TimeSeconds { get; init; }

    /// <summary>Since its last datagram.</summary>
    public required double SilentSeconds { get; init; }

    /// <summary>The share of frames lost in about the last ten seconds.</summary>
    public required double RecentLoss { get; init; }

    /// <summary>From receipt to the end of analysis, averaged over its latest frames.</summary>
    public required double LatencySeconds { get; init; }

    [JsonIgnore]
    public FrameTally Frames { get; init; }

    public long FramesReceived => Frames.Received;

    public long FramesLost => Frames.Lost;

    public long FramesRecovered => Frames.Recovered;

    public long FramesInterpolated => Frames.Interpolated;

    public long FramesLate => Frames.Late;

    public long FramesDuplicated => Frames.Duplicated;

    public long FramesShed => Frames.Shed;

    public required int Reboots { get; init; }

    /// <summary>Of its actor and its stream, after a failure.</summary>
    public required int Restarts { get; init; }
}
