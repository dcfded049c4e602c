using System.Text.Json.Serialization;
using MotionStream.Recognition.Coaching;
using MotionStream.Signals.Analysis;

namespace MotionStream.Recognition;

/// <summary>One performance of a trained movement.</summary>
/// <param name="Score">From 0 to 100. The teacher's own takes score about 90.</param>
public sealed record MovementEvent(string Movement, double StartSeconds, double EndSeconds, double DecidedSeconds, int Score)
    : MotionEvent("movement", StartSeconds, EndSeconds, DecidedSeconds)
{
    /// <summary>How sure the verifier is that this was the movement, from 0 to 1. Null when no verifier was asked.</summary>
    public double? Confidence { get; init; }

    /// <summary>How far it went, in percent of the teacher's range. Null where that cannot be told.</summary>
    public int? Range { get; init; }

    /// <summary>
    /// Speed relative to the reference: 2 is twice as fast. Null for a posture, for a motion that is repeated at will,
    /// and from the classic method.
    /// </summary>
    public double? Tempo { get; init; }

    /// <summary>The errors beyond the teacher's own variation, the worst first.</summary>
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>The worst fault as a plain sentence; null when there is nothing to correct.</summary>
    public string? Advice => Faults.Count > 0 ? Faults[0].Advice : null;

    /// <summary>The performance laid over its reference, for drawing. Null from a method that does not coach.</summary>
    [JsonIgnore]
    public Attempt? Attempt { get; init; }

    public override MotionEvent WithoutDetail() => this with { Attempt = null };
}
