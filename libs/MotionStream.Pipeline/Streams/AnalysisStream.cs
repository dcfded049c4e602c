using MotionStream.Pipeline.Gloves;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Streams;

/// <summary>An analyser at work on one glove.</summary>
internal sealed record RunningAnalyser(IAnalyserFactory Factory, IAnalyser Analyser)
{
    public IReadOnlyList<AnalyserStage> Stages =>
        Analyser is IStagedAnalyser staged ? staged.Stages : [new AnalyserStage(Factory.Name, Analyser.Process)];
}

/// <summary>
/// One glove's run of a fused graph: the queue that feeds it, and what its steps do to a block. Fused stages hold one block at
/// a time, so an analyser's stages may share its buffers.
/// </summary>
internal sealed class AnalysisStream(
    Glove glove, GloveServices services, StreamFormat format, IReadOnlyList<RunningAnalyser> analysers)
{
    // Three seconds of the fastest replay, which a stream that is still starting must not lose.
    private const int QueuedBlocks = 1024;

    // Reading the clock between stages costs as much as the shorter ones do, so only some blocks are timed. A prime, so
    // that the sample does not keep step with the wavelet, which works on every second or fourth frame.
    private const int TimedBlockInterval = 31;
    private const double LatencySmoothing = 0.02;

    private readonly BlockQueue _blocks = new(QueuedBlocks);
    private readonly Pool<FrameBlock> _spare = services.BlocksOf(format.Layout.ChannelCount);
    private readonly LoadShedder _shedder = new(services.Options.LatencyBudget, services.Rota);
    private readonly AnalyserStage[] _stages = [.. analysers.SelectMany(analyser => analyser.Stages)];
    private FrameBlock? _current;
    private bool _isQueueBroken;
    private bool _isShedding;
    private long _blocksAdmitted;

    /// <summary>An empty block, which counts as queued until it has left the stream.</summary>
    public FrameBlock Rent()
    {
        glove.Counters.AddQueuedBlocks(1);
        var block = _spare.Rent();
        block.Stream = this;
        return block;
    }

    /// <summary>Takes the block, and sheds it if the queue is full.</summary>
    public void Offer(FrameBlock block)
    {
        block.FollowsGap = _isQueueBroken;
        _isQueueBroken = !_blocks.TryWrite(block);
        if (_isQueueBroken)
        {
            Discard(block);
        }
    }

    /// <summary>Lets the graph end once it has taken every block.</summary>
    public void Complete() => _blocks.Complete();

    /// <param name="outgoing">The analysers that this stream replaces, which first decide what they still hold.</param>
    public async Task RunAsync(IReadOnlyList<RunningAnalyser> outgoing)
    {
        try
        {
            Finish(outgoing, _current = Rent());
            Publish(_current);
            await services.Graphs.RunAsync(_blocks, _stages);
        }
        finally
        {
            // After a failure, what is queued and what comes later is shed.
            Complete();
            for (var block = _current ?? _blocks.TryRead(); block is not null; block = _blocks.TryRead())
            {
                Discard(block);
            }
        }
    }

    public FrameBlock Admit(FrameBlock block)
    {
        _current = block;
        var now = services.Clock.Uptime;
        var isStale = _shedder.ShouldShed(block.ReceivedAt, now);

        // The analysers cannot know what they missed, so a gap made by shedding is a break.
        if (block.FollowsGap || (isStale && !_isShedding))
        {
            Finish(analysers, block);
        }

        _isShedding = isStale;
        if (isStale)
        {
            Shed(block);
        }
        else if (_blocksAdmitted++ % TimedBlockInterval == 0)
        {
            block.StageEnds.Add(now);
        }

        return block;
    }

    public FrameBlock RunStage(int index, FrameBlock block)
    {
        _stages[index].Run(block.Frames, block.Events);
        if (block.StageEnds.Count > 0)
        {
            block.StageEnds.Add(services.Clock.Uptime);
        }

        return block;
    }

    public void Publish(FrameBlock block)
    {
        if (block.EndsSegment)
        {
            Finish(analysers, block);
        }

        foreach (var motionEvent in block.Events)
        {
            services.Lab.Events.Publish(glove.Id, motionEvent);
        }

        if (block.Frames.Count > 0)
        {
            var latency = services.Telemetry.RecordAnalysis(glove, block, _stages);
            glove.LatencySeconds = double.Lerp(glove.LatencySeconds, latency.TotalSeconds, LatencySmoothing);
            glove.Counters.Analysed += block.Frames.Count;
        }

        _current = null;
        Return(block);
    }

    private static void Finish(IReadOnlyList<RunningAnalyser> finishing, FrameBlock block)
    {
        foreach (var running in finishing)
        {
            running.Analyser.Finish(block.Events);
        }
    }

    private void Shed(FrameBlock block)
    {
        var received = 0;
        foreach (var frame in block.Frames)
        {
            received += frame.States.Contains(SampleState.Measured) ? 1 : 0;
        }

        glove.Counters.AddShed(received);
        block.Frames.Clear();
    }

    private void Discard(FrameBlock block)
    {
        Shed(block);
        Return(block);
    }

    private void Return(FrameBlock block)
    {
        block.Clear();
        _spare.Return(block);
        glove.Counters.AddQueuedBlocks(-1);
    }
}
