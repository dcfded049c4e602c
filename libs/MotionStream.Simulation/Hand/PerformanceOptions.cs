using MotionStream.Signals;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Hand;

/// <summary>Who performs, and how. The same options always give the same frames.</summary>
public sealed record PerformanceOptions
{
    /// <summary>Any number. It fixes the hand's size, pace, reach, habits, coupling and tremor, and the glove's fit.</summary>
    public int Person { get; init; }

    /// <summary>Any number. It fixes one sitting: how the glove was put on, its offsets, its noise and each repetition.</summary>
    public int Seed { get; init; }

    /// <summary>What is performed when there is no script: all of these in a random order, over and over.</summary>
    public IReadOnlyList<string> Movements { get; init; } = HandMovements.All;

    /// <summary>The shortest pause before a movement; with both limits at 0, one movement runs into the next.</summary>
    public double MinimumPauseSeconds { get; init; } = 0.8;

    public double MaximumPauseSeconds { get; init; } = 2;

    /// <summary>The share of pauses, from 0 to 1, in which the hand moves aimlessly instead of resting.</summary>
    public double AimlessShare { get; init; }

    /// <summary>Speed against the person's own: 2 takes half the time. From 0.1 to 4.</summary>
    public double Tempo { get; init; } = 1;

    /// <summary>
    /// How far every movement goes, as a share of the person's own range: 0.3 is a weak attempt. From 0 to 1.5.
    /// </summary>
    public double Reach { get; init; } = 1;

    /// <summary>How the hand is held. It turns gravity alone: every movement stays the same as seen from the forearm.</summary>
    public HandHold Hold { get; init; }

    /// <summary>A left hand is the mirror image of a right one, so <c>tilt_left</c> turns either towards its thumb.</summary>
    public HandSide Side { get; init; }

    /// <summary>A mistake made in every movement. It changes nothing else, so performances with and without it compare.</summary>
    public BendError? Error { get; init; }

    internal void Validate()
    {
        Require(Movements.Count > 0, "at least one movement is needed");
        Require(
            MinimumPauseSeconds >= 0 && MinimumPauseSeconds <= MaximumPauseSeconds && MaximumPauseSeconds <= 3600,
            "pauses last 0 to 3600 s, the shortest no longer than the longest");
        Require(AimlessShare is >= 0 and <= 1, "the share of aimless pauses is 0 to 1");
        Require(Tempo is >= 0.1 and <= 4, "the tempo is 0.1 to 4");
        Require(Reach is >= 0 and <= 1.5, "the reach is 0 to 1.5");
        Require(Enum.IsDefined(Hold), $"the hold is one of {string.Join(", ", Enum.GetNames<HandHold>())}");
        Require(Enum.IsDefined(Side), "the side is Right or Left");
        Require(Error is null or { Size: >= -1 and <= 1 }, "the size of an error is -1 to 1");
    }

    private static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidInputException($"simulated hand: {rule}");
        }
    }
}

/// <summary>How the hand lies between movements.</summary>
public enum HandHold
{
    PalmDown,
    PalmUp,

    /// <summary>With the thumb on top, as for a handshake.</summary>
    Edgeways,
    FingersUp,
}

/// <summary>One finger bends too little or too much, whether or not the movement uses it.</summary>
/// <param name="Size">A share of the finger's full bend: -0.3 is 30% too little, 0.3 is 30% too much.</param>
public sealed record BendError(Finger Finger, double Size, MovementPart Part = MovementPart.Whole);

/// <summary>The stretch of a movement in which a <see cref="BendError"/> is made.</summary>
public enum MovementPart
{
    Whole,
    FirstHalf,
    SecondHalf,
}
