using Akka.Actor;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Streams;

/// <summary>
/// The glove actor's hold on its stream: it gathers frames into blocks, and replaces the stream when the analysers change or
/// one of them fails. A new stream queues blocks at once but starts only when the old one has ended, so a change drops no
/// frame and keeps events in order.
/// </summary>
internal sealed class GloveAnalysis(Glove glove, GloveServices services, IActorRef owner)
{
    private const int BacklogBlocks = 32;

    private StreamFormat? _format;
    private IReadOnlyList<IAnalyserFactory> _factories = [];
    private IReadOnlyList<RunningAnalyser> _analysers = [];
    private AnalysisStream? _stream;
    private Task _completion = Task.CompletedTask;
    private FrameBlock? _block;
    private TimeSpan _restartDelay;
    private TimeSpan _lastFailure;
    private bool _isSuspended;

    public void Configure(StreamFormat format, IReadOnlyList<IAnalyserFactory> factories)
    {
        if (format != _format || !factories.SequenceEqual(_factories, ReferenceEqualityComparer.Instance))
        {
            var reusable = format == _format ? _analysers : [];
            (_format, _factories) = (format, factories);
            Replace(reusable);
        }
    }

    /// <summary>The frames of the block being gathered.</summary>
    public FrameSequence OpenBlock(TimeSpan receivedAt)
    {
        if (_block?.Frames.Count >= FrameBlock.FullFrames)
        {
            Send(endsSegment: false);
        }

        if (_block is null)
        {
            _block = _stream!.Rent();
            _block.ReceivedAt = receivedAt;
        }

        return _block.Frames;
    }

    /// <summary>Behind a backlog the frames would wait anyway, so they wait here and fill their block.</summary>
    public void SendUnlessBacklogged()
    {
        if (glove.Counters.QueuedBlocks <= BacklogBlocks)
        {
            Send(endsSegment: false);
        }
    }

    public void Send(bool endsSegment)
    {
        if (_block is { } block)
        {
            _block = null;
            block.EndsSegment = endsSegment;
            _stream!.Offer(block);
        }
    }

    /// <returns>How long to wait before <see cref="Resume"/>; null when that is already arranged.</returns>
    public TimeSpan? Suspend(StreamFailed failure)
    {
        if (_isSuspended)
        {
            return null;
        }

        var now = services.Clock.Uptime;
        _restartDelay = RestartDelays.After(now - _lastFailure < RestartDelays.ForgottenAfter ? _restartDelay : TimeSpan.Zero);
        _lastFailure = now;
        glove.IsRestarting = _isSuspended = true;
        services.Telemetry.CountRestart(glove, "stream", failure.Cause);
        return _restartDelay;
    }

    /// <summary>Starts again with new analysers, since the state of those that failed cannot be trusted.</summary>
    public void Resume()
    {
        _analysers = [];
        Replace(reusable: []);
        glove.IsRestarting = _isSuspended = false;
    }

    /// <summary>Completes when everything sent has been analysed.</summary>
    public Task Close()
    {
        Send(endsSegment: false);
        _stream?.Complete();
        return _completion;
    }

    private void Replace(IReadOnlyList<RunningAnalyser> reusable)
    {
        var previous = _analysers;
        _analysers = CreateAnalysers(reusable);

        var stream = new AnalysisStream(glove, services, _format!, _analysers);
        _completion = RunAfter(Close(), [.. previous.Except(_analysers)], stream);
        _stream = stream;
    }

    private List<RunningAnalyser> CreateAnalysers(IReadOnlyList<RunningAnalyser> reusable)
    {
        var analysers = new List<RunningAnalyser>();
        var statuses = new List<AnalyserStatus>();
        foreach (var factory in _factories)
        {
            try
            {
                var kept = reusable.FirstOrDefault(running => ReferenceEquals(running.Factory, factory));
                analysers.Add(kept ?? new RunningAnalyser(factory, factory.Create(_format!)));
                statuses.Add(new AnalyserStatus(factory.Name, null));
            }
            catch (InvalidInputException unsuited)
            {
                statuses.Add(new AnalyserStatus(factory.Name, unsuited.Message));
                services.Logger.GloveMismatched(glove.Id, factory.Name, unsuited.Message);
            }
        }

        glove.Analysers = statuses;
        return analysers;
    }

    private async Task RunAfter(Task previous, IReadOnlyList<RunningAnalyser> outgoing, AnalysisStream stream)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            await stream.RunAsync(outgoing);
        }
        catch (Exception error)
        {
            owner.Tell(new StreamFailed(error));
        }
    }

    internal sealed record StreamFailed(Exception Cause);
}
