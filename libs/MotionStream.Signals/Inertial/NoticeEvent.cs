using MotionStream.Signals.Analysis;

namespace MotionStream.Signals.Inertial;

/// <summary>An analyser says that the data suits it only in part.</summary>
/// <param name="Cause">A fixed word for programs, from <see cref="Notices"/>.</param>
public sealed record NoticeEvent(string Analyser, string Cause, string Message, double StartSeconds)
    : MotionEvent("notice", StartSeconds, StartSeconds, StartSeconds);

/// <summary>An analyser's notices. Each cause is told once, however long it lasts.</summary>
public sealed class Notices(string analyser)
{
    public const string NoGyroscope = "no_gyroscope";
    public const string UnknownUnits = "unknown_units";
    public const string NoGravity = "no_gravity";
    public const string OnALimb = "on_a_limb";
    public const string TurnedSensor = "turned_sensor";
    public const string OtherHand = "other_hand";

    private readonly HashSet<string> _causes = [];
    private readonly Queue<(string Cause, string Message)> _untold = [];

    public void RaiseIf(bool condition, string cause, string message)
    {
        if (condition && _causes.Add(cause))
        {
            _untold.Enqueue((cause, message));
        }
    }

    public void Tell(double timeSeconds, ICollection<MotionEvent> events)
    {
        while (_untold.TryDequeue(out var notice))
        {
            events.Add(new NoticeEvent(analyser, notice.Cause, notice.Message, timeSeconds));
        }
    }
}
