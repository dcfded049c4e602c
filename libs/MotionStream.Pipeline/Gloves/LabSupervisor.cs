using Akka.Actor;
using Akka.Pattern;
using MotionStream.Pipeline.Dispatching;

namespace MotionStream.Pipeline.Gloves;

/// <summary>The parent of all gloves. Each gets a back-off supervisor of its own, so one that fails disturbs no other.</summary>
internal sealed class LabSupervisor : ReceiveActor
{
    // A glove takes a millisecond to start. Hundreds at once would hold up the working ones, and each other, for seconds.
    private const int MostStarting = 16;

    private readonly GloveServices _services;
    private readonly Queue<Glove> _waiting = new();
    private readonly Dictionary<IActorRef, Glove> _gloves = [];
    private int _starting;
    private long _glovesStarted;
    private TaskCompletionSource? _drained;

    public LabSupervisor(GloveServices services)
    {
        _services = services;
        Receive<Start>(start =>
        {
            _waiting.Enqueue(start.Glove);
            StartWaiting();
        });
        Receive<Started>(_ =>
        {
            _starting--;
            StartWaiting();
        });
        Receive<Drain>(drain =>
        {
            _drained = drain.Done;
            foreach (var glove in _gloves.Values.Concat(_waiting))
            {
                glove.TryDrain();
            }

            ReportWhenDrained();
        });
        Receive<Terminated>(terminated =>
        {
            _gloves.Remove(terminated.ActorRef, out var glove);
            glove?.Started.TrySetResult();
            glove?.Stopped.TrySetResult();
            ReportWhenDrained();
        });
    }

    private void StartWaiting()
    {
        while (_starting < MostStarting && _waiting.TryDequeue(out var glove))
        {
            _starting++;
            glove.Started.Task.PipeTo(Self, success: () => new Started());

            // The count keeps a returning glove's name clear of its predecessor, which may still be stopping.
            var name = $"{Uri.EscapeDataString(glove.Id)}~{++_glovesStarted}";
            _gloves.Add(Context.Watch(Context.ActorOf(Supervised(glove, _services), name)), glove);
        }
    }

    private static Props Supervised(Glove glove, GloveServices services) => BackoffSupervisor.Props(Backoff
        .OnFailure(
            Props.Create<GloveActor>(glove, services).WithDispatcher(FrameDispatcher.Id),
            childName: "glove",
            RestartDelays.Shortest,
            RestartDelays.Longest,
            randomFactor: 0.2,
            maxNrOfRetries: -1)
        .WithAutoReset(RestartDelays.ForgottenAfter)
        .WithSupervisorStrategy(new OneForOneStrategy(error =>
        {
            glove.IsRestarting = true;
            glove.Started.TrySetResult();
            services.Telemetry.CountRestart(glove, "actor", error);
            return Directive.Restart;
        })));

    private void ReportWhenDrained()
    {
        if (_gloves.Count == 0 && _waiting.Count == 0)
        {
            _drained?.TrySetResult();
        }
    }

    /// <summary>Sent once for each glove, so the cap on gloves bounds this mailbox.</summary>
    internal sealed record Start(Glove Glove);

    /// <summary>Has every glove analyse what it holds, and stop.</summary>
    internal sealed record Drain(TaskCompletionSource Done);

    private sealed record Started;
}
