using System.Threading.Channels;
using MotionStream.Pipeline.Gloves;
using MotionStream.Recognition.Capture;
using MotionStream.Server.Live;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Teaching;

internal enum CapturePurpose
{
    Takes,
    Refit,
}

/// <summary>How a capture cuts its takes, and what becomes of them.</summary>
/// <param name="Labels">One for each take.</param>
/// <param name="Keep">Given each take in turn, off the frame path.</param>
internal sealed record CapturePlan(
    CapturePurpose Purpose, CaptureRequest Request, IReadOnlyList<string?> Labels, Action<Recording> Keep);

/// <param name="Id">Counts the service's captures.</param>
/// <param name="Label">Of the take that is being waited for, or else of the last.</param>
/// <param name="SecondsLeft">Of the countdown, or of a take that follows one.</param>
/// <param name="Taken">How many of its takes are stored.</param>
/// <param name="Error">Why it ended early, unless it was stopped.</param>
internal sealed record CaptureStatus(
    long Id, string? Label, bool Running, CapturePhase Phase, double? SecondsLeft, int Taken, int Takes, string? Error,
    CapturePurpose Purpose, CaptureTrigger Trigger = CaptureTrigger.Motion);

/// <summary>
/// Cuts takes out of one glove's frames as they come, and queues them so that the disk stays off the frame path.
/// </summary>
internal sealed class TakeCapture(long id, CapturePlan plan) : IFrameTap
{
    // A take is known to be over only after some rest, and keeps some from before it began.
    private const double SlackSeconds = 3;

    private readonly FrameHistory _history = new(CaptureRequest.LongestTakeSeconds + SlackSeconds);
    private readonly Channel<Recording> _takes = Channel.CreateBounded<Recording>(plan.Request.Takes);
    private readonly Lock _lock = new();
    private ITakeCutter _cutter = plan.Request.CreateCutter(StreamFormat.Glove);
    private (StreamFormat Format, double TimeSeconds)? _previous;
    private int _cut;

    public bool NeedsEverySensor => true;

    /// <summary>Completes after the last take, or after <see cref="Stop"/>.</summary>
    public ChannelReader<Recording> Takes => _takes.Reader;

    /// <summary>Counted by whoever reads <see cref="Takes"/>.</summary>
    public int Stored { get; set; }

    public void OnFrame(in FrameOrigin origin, Frame frame)
    {
        lock (_lock)
        {
            // A take never spans a break: the one under way is begun again.
            if (_previous?.Format != origin.Format || StreamFormat.IsBreak(frame.TimeSeconds - _previous.Value.TimeSeconds))
            {
                _cutter = plan.Request.CreateCutter(origin.Format);
            }

            _previous = (origin.Format, frame.TimeSeconds);
            _history.OnFrame(origin, frame);
            if (_cutter.Add(frame) is var (start, end))
            {
                Queue(_history.Between(start, end));
            }
        }
    }

    public void Stop(string? error = null) => _takes.Writer.TryComplete(error is null ? null : new InvalidInputException(error));

    public CaptureStatus Status()
    {
        lock (_lock)
        {
            double? secondsLeft = _cutter.SecondsLeft is { } seconds ? Math.Round(seconds, 1) : null;
            var (taken, takes) = (Stored, plan.Request.Takes);
            var label = plan.Labels[Math.Min(taken, takes - 1)];
            return new CaptureStatus(
                id, label, Running: true, _cutter.Phase, secondsLeft, taken, takes, Error: null,
                plan.Purpose, plan.Request.Trigger);
        }
    }

    private void Queue(Recording? take)
    {
        if (take is null)
        {
            Stop("This device sends too much for so long a take; make the takes shorter.");
        }
        else if (_takes.Writer.TryWrite(take) && ++_cut == plan.Request.Takes)
        {
            Stop();
        }
    }
}
