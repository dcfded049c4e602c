using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Links;
using MotionStream.Recognition;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Events;

/// <summary>What every movement has, whether this service, the glove itself or another node recognised it.</summary>
internal sealed record MovementFields(string Movement, int Score)
{
    /// <summary>Null for an event of another kind.</summary>
    public static MovementFields? Of(MotionEvent? found) => found switch
    {
        MovementEvent movement => new(movement.Movement, movement.Score),
        OnGloveMovement movement => new(movement.Movement, movement.Score),
        RelayedEvent { Kind: "movement", Fields: var fields } => new(fields["movement"].GetString()!, fields["score"].GetInt32()),
        _ => null,
    };
}
