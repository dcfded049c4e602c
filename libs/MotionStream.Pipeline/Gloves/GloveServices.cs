using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Streams;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline.Gloves;

/// <summary>What all gloves share.</summary>
internal sealed class GloveServices
{
    private readonly ConcurrentDictionary<int, Pool<FrameBlock>> _blocks = new();

    public required PipelineOptions Options { get; init; }

    public required ServiceClock Clock { get; init; }

    public required Lab Lab { get; init; }

    public required IGloveSetups Setups { get; init; }

    public required UdpPort Port { get; init; }

    public required AnalysisGraphs Graphs { get; init; }

    public required PipelineTelemetry Telemetry { get; init; }

    public required ILogger Logger { get; init; }

    public OverloadRota Rota { get; } = new();

    /// <summary>The blocks for frames of one width.</summary>
    public Pool<FrameBlock> BlocksOf(int channelCount) =>
        _blocks.GetOrAdd(channelCount, width => new Pool<FrameBlock>(maximumSpare: 512, _ => new FrameBlock(width)));
}
