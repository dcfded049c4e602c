using Akka.Actor;
using Akka.Pattern;
using MotionStream.Pipeline.Dispatching;

namespace MotionStream.Pipeline.Gloves;

/// <summary>The parent of all gloves. Each gets a back-off supervisor of its own, so one that fails disturbs no other.</summary>
internal sealed class LabSupervisor : ReceiveActor
{
    private readonly GloveServices _services;
    private readonly Dictionary<IActorRef, Glove> _gloves = [];
    private long _glovesStarted;
    private TaskCompletionSource? _drained;

    public LabSupervisor(GloveServices services)
    {
        _services = services;
        Receive<Start>(start => StartGlove(start.Glove));
        Receive<Drain>(drain =>
        {
            _drained = drain.Done;
            foreach (var glove in _gloves.Keys)
            {
                glove.Tell(GloveActor.Drain.Instance);
            }

            ReportWhenDrained();
        });
        Receive<Terminated>(terminated =>
        {
            _gloves.Remove(terminated.ActorRef, out var glove);
            glove?.Stopped.TrySetResult();
            ReportWhenDrained();
        });
    }

    private void StartGlove(Glove glove)
    {
        var services = _services;
        var options = Backoff
            .OnFailure(
                Props.Create(() => new GloveActor(glove, services)).WithDispatcher(FrameDispatcher.Id),
                childName: "glove",
                RestartDelays.Shortest,
                RestartDelays.Longest,
                randomFactor: 0.2,
                maxNrOfRetries: -1)
            .WithAutoReset(RestartDelays.ForgottenAfter)
            .WithSupervisorStrategy(new OneForOneStrategy(
                maxNrOfRetries: -1,
                withinTimeMilliseconds: -1,
                Decider.From(error =>
                {
                    glove.IsRestarting = true;
                    services.Telemetry.CountRestart(glove, "actor", error);
                    return Directive.Restart;
                }),
                loggingEnabled: false));

        // The count keeps a returning glove's name clear of its predecessor, which may still be stopping.
        var name = $"{Uri.EscapeDataString(glove.Id)}~{++_glovesStarted}";
        _gloves.Add(Context.Watch(Context.ActorOf(BackoffSupervisor.Props(options), name)), glove);
    }

    private void ReportWhenDrained()
    {
        if (_gloves.Count == 0)
        {
            _drained?.TrySetResult();
        }
    }

    /// <summary>Sent once for each glove, so the cap on gloves bounds this mailbox.</summary>
    internal sealed record Start(Glove Glove);

    /// <summary>Has every glove analyse what it holds, and stop.</summary>
    internal sealed record Drain(TaskCompletionSource Done);
}
