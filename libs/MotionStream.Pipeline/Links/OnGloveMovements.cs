using MotionStream.Pipeline.Gloves;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Links;

/// <summary>
/// A movement that the glove recognised by itself. It has the fields of the service's own, without the coaching.
/// </summary>
public sealed record OnGloveMovement(string Movement, double StartSeconds, double EndSeconds, double DecidedSeconds, int Score)
    : MotionEvent("movement", StartSeconds, EndSeconds, DecidedSeconds);

/// <summary>Publishes, once each, the movements that a glove sends instead of frames.</summary>
internal sealed class OnGloveMovements(Glove glove, GloveServices services)
{
    private readonly ReplayWindow _seen = new();
    private readonly GlovePosition? _resumed = glove.Position;
    private bool _hasSeenAny;

    public uint? NewestIndex(uint bootId) =>
        _hasSeenAny && _seen.BootId == bootId ? _seen.NewestNumber : PublishedEarlier(bootId);

    public void Add(Datagram datagram, bool hasFrames)
    {
        var body = new MovementBody(datagram.Body);
        if (body.Index <= PublishedEarlier(datagram.BootId) || _seen.Add(datagram.BootId, body.Index) == Novelty.Repeated)
        {
            return;
        }

        _hasSeenAny = true;
        var bootSeconds = glove.Timeline.Locate(0) ?? glove.Timeline.Advance(0);
        var movement = new OnGloveMovement(
            body.Movement, bootSeconds + body.StartSeconds, bootSeconds + body.EndSeconds, bootSeconds + body.DecidedSeconds,
            body.Score);

        // With no frames to carry the glove's time forward, its movements do, so that those of the next boot come after them.
        if (!hasFrames && movement.DecidedSeconds > glove.Timeline.LatestSeconds + 1e-3)
        {
            glove.Timeline.Advance((long)(body.DecidedSeconds * 1e6));
        }

        services.Lab.Events.Publish(glove.Id, movement);
    }

    /// <summary>A glove repeats each movement, and the repeats may come after a restart of its actor or a move.</summary>
    private uint? PublishedEarlier(uint bootId) => _resumed?.BootId == bootId ? _resumed.MovementIndex : null;
}
