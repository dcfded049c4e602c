using System.Text.Json.Serialization;
using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Gait;

/// <summary>The five moments of a stride, in seconds and in order.</summary>
public readonly record struct StrideMoments(double HeelOff, double ToeOff, double MidSwing, double HeelStrike, double FootFlat);

/// <summary>One stride of one foot. What needs an earlier stride is null on the first of a walk.</summary>
public sealed record StrideEvent(string Sensor, Side? Side, [property: JsonIgnore] StrideMoments Moments, double DecidedSeconds)
    : MotionEvent("stride", Moments.HeelOff, Moments.FootFlat, DecidedSeconds)
{
    public double HeelOff => Moments.HeelOff;

    public double ToeOff => Moments.ToeOff;

    /// <summary>The start of the forward swing: the foot is at its fastest.</summary>
    public double MidSwing => Moments.MidSwing;

    public double HeelStrike => Moments.HeelStrike;

    public double FootFlat => Moments.FootFlat;

    /// <summary>From this foot's heel strike before.</summary>
    public double? StrideSeconds { get; init; }

    /// <summary>From the other foot's heel strike.</summary>
    public double? StepSeconds { get; init; }

    /// <summary>How long the foot lay flat before this stride.</summary>
    public double? SupportSeconds { get; init; }

    /// <summary>Strides a second.</summary>
    public double? Tempo => 1 / StrideSeconds;

    /// <summary>The shorter of the last two steps over the longer; with one foot, of the last two strides.</summary>
    public double? Rhythm { get; init; }

    public double? TempoScore => Tempo is { } tempo ? GaitScores.OfTempo(tempo) : null;

    public double? RhythmScore => Rhythm is { } rhythm ? GaitScores.OfRhythm(rhythm) : null;

    /// <summary>The share of its samples that were lost and drawn in.</summary>
    public double InterpolatedShare { get; init; }

    /// <summary>This foot can have made no unseen stride since its last one.</summary>
    internal bool FollowsOn { get; init; }
}
