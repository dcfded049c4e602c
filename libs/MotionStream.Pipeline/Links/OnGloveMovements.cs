using MotionStream.Pipeline.Gloves;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Links;

/// <summary>A movement that the glove recognised by itself. It has the fields of the service's own, without the coaching.</summary>
public sealed record OnGloveMovement(string Movement, double StartSeconds, double EndSeconds, double DecidedSeconds, int Score)
    : MotionEvent("movement", StartSeconds, EndSeconds, DecidedSeconds);

/// <summary>Publishes, once each, the movements that a glove sends instead of frames.</summary>
internal sealed class OnGloveMovements(Glove glove, GloveServices services)
{
    private readonly ReplayWindow _seen = new();

    public void Add(Datagram datagram, bool hasFrames)
    {
        var body = new MovementBody(datagram.Body);
        if (_seen.Add(datagram.BootId, body.Index) == Novelty.Repeated)
        {
            return;
        }

        var bootSeconds = glove.Timeline.Locate(0) ?? glove.Timeline.Advance(0);
        var movement = new OnGloveMovement(
            body.Movement, bootSeconds + body.StartSeconds, bootSeconds + body.EndSeconds, bootSeconds + body.DecidedSeconds, body.Score);

        // With no frames to carry the glove's time forward, its movements do, so that those of the next boot come after them.
        if (!hasFrames && movement.DecidedSeconds > glove.Timeline.LatestSeconds + 1e-3)
        {
            glove.Timeline.Advance((long)(body.DecidedSeconds * 1e6));
        }

        services.Lab.Events.Publish(glove.Id, movement);
    }
}
