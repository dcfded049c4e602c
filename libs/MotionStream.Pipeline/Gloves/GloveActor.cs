using Akka.Actor;
using MotionStream.Pipeline.Links;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Sensors;
using MotionStream.Pipeline.Streams;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline.Gloves;

/// <summary>
/// One glove's life, from its first datagram to its retirement. Arrivals drive the frames through its link, its frame path
/// and its stream; the timer only notices silence and keeps the link alive.
/// </summary>
internal sealed class GloveActor : ReceiveActor, IWithTimers
{
    // Then the thread is given up, so that a glove with a backlog cannot starve the others.
    private const int DatagramsPerTurn = 32;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    private readonly Glove _glove;
    private readonly GloveServices _services;
    private readonly GloveAnalysis _analysis;
    private readonly FramePath _frames;
    private readonly IGloveLink _link;

    public GloveActor(Glove glove, GloveServices services)
    {
        _glove = glove;
        _services = services;
        _analysis = new GloveAnalysis(glove, services, Self);
        _frames = new FramePath(glove, services, _analysis, Context);
        _link = glove.WireFormat == WireFormat.Text
            ? new TextLink(glove, services, _frames)
            : new BinaryLink(glove, services, _frames);

        Receive<GloveInbox.Wake>(_ =>
        {
            ReadInbox(DatagramsPerTurn);
            _glove.Started.TrySetResult();
        });
        Receive<Tick>(_ => OnTick());
        Receive<Reconfigure>(_ => _frames.Configure());
        Receive<SensorActor.RestartNeeded>(needed => _link.RestartSensors(1u << needed.SensorIndex));
        Receive<GloveAnalysis.StreamFailed>(failed =>
        {
            if (_analysis.Suspend(failed) is { } delay)
            {
                Timers.StartSingleTimer(ResumeAnalysis.Instance, ResumeAnalysis.Instance, delay);
            }
        });
        Receive<ResumeAnalysis>(_ => _analysis.Resume());
        Receive<Drain>(_ =>
        {
            ReadInbox(int.MaxValue);
            Stop();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _glove.IsRestarting = false;
        _glove.Inbox.Attach(Self);
        if (_glove.Inbox.IsClosed)
        {
            // It was let go before this actor could be told.
            Self.Tell(Drain.Instance);
        }

        Timers.StartPeriodicTimer(Tick.Instance, Tick.Instance, TickInterval);
    }

    protected override void PostStop()
    {
        _glove.Inbox.Attach(ActorRefs.Nobody);
        _link.NotePosition();
        _analysis.Close();
    }

    private void ReadInbox(int limit)
    {
        for (var taken = 0; taken < limit; taken++)
        {
            using var datagram = _glove.Inbox.Take();
            if (datagram is null)
            {
                _analysis.SendUnlessBacklogged();
                return;
            }

            _frames.ReceivedAt = datagram.ReceivedAt;
            _link.Add(datagram);
        }

        _analysis.SendUnlessBacklogged();
        Self.Tell(GloveInbox.Wake.Instance);
    }

    private void OnTick()
    {
        var now = _services.Clock.Uptime;

        // Under overload the tick can overtake datagrams, and a glove with some waiting is not silent.
        _glove.Silence = _glove.Inbox.Count > 0 ? TimeSpan.Zero : now - _glove.Arrivals.LastFresh;
        _glove.RecentLoss.Update(_glove.Counters.Tally(), now);
        _analysis.Send(endsSegment: false);
        _frames.ReportSensors();
        _link.NotePosition();
        if (_glove.Silence >= _services.Options.RetireAfter && _glove.LinkState != GloveState.Streaming)
        {
            Retire();
        }
        else if (_glove.Silence < _services.Options.SilentAfter)
        {
            _link.Maintain(now);
        }
        else if (_glove.LinkState == GloveState.Streaming)
        {
            _link.Flush();
            _glove.LinkState = GloveState.Silent;
            _services.Logger.GloveSilent(_glove.Id);
        }
    }

    private void Retire()
    {
        if (_services.Lab.TryRetire(_glove))
        {
            _services.Logger.GloveRetired(_glove.Id);
            Stop();
        }
    }

    private void Stop()
    {
        _link.Flush();
        _analysis.Close().PipeTo(Self, success: () => PoisonPill.Instance, failure: _ => PoisonPill.Instance);
        Become(() => ReceiveAny(_ => { }));
    }

    /// <summary>The glove's set-up or taps have changed.</summary>
    internal sealed record Reconfigure
    {
        public static Reconfigure Instance { get; } = new();
    }

    internal sealed record Drain
    {
        public static Drain Instance { get; } = new();
    }

    private sealed record Tick
    {
        public static Tick Instance { get; } = new();
    }

    private sealed record ResumeAnalysis
    {
        public static ResumeAnalysis Instance { get; } = new();
    }
}
