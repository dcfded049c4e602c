using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;

namespace MotionStream.Recognition.Fitting;

/// <summary>One way to notice, in a stream of rows, that a device is not worn as it was taught.</summary>
internal interface IMountingCheck
{
    /// <summary>The notice's fixed word for programs.</summary>
    string Cause => Notices.TurnedSensor;

    /// <returns>What is wrong and what to do about it, once there is enough evidence; null until then.</returns>
    string? Add(Frame row);
}

/// <summary>
/// Warns that a sensor is worn turned, or a glove on the other hand, each once. The rows have been through the wearer's fit and
/// side, so it is silent when those are right.
/// </summary>
internal sealed class MountingWatch(AdaptiveModel model)
{
    private readonly List<IMountingCheck> _checks = model.Data.Rest is { } taught ? [.. ChecksFor(model, taught)] : [];

    public void Add(Frame row, ICollection<MotionEvent> events)
    {
        for (var index = 0; index < _checks.Count; index++)
        {
            if (_checks[index].Add(row) is { } message)
            {
                Tell(new NoticeEvent(model.Name, _checks[index].Cause, message, row.TimeSeconds), events);
                return;
            }
        }
    }

    private static IEnumerable<IMountingCheck> ChecksFor(AdaptiveModel model, TaughtRest taught)
    {
        // A hand may be held any way, so a glove's sensors are compared with each other rather than with the vertical.
        if (model.Rows.Hand is not null)
        {
            return [new HingeCheck(model, taught.Hinges), new SideCheck(model, taught.ThumbLean)];
        }

        return
        [
            .. taught.Sensors.Select(rest => new RestCheck(model, rest)),
            .. Triad.AllOf(model.Format.Layout).Where(triad => triad.IsGyroscope).Select(triad => new PathCheck(model, triad)),
        ];
    }

    private void Tell(NoticeEvent notice, ICollection<MotionEvent> events)
    {
        events.Add(notice);
        _checks.RemoveAll(check => check.Cause == notice.Cause);
    }
}
