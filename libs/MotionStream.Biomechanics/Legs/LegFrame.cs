using System.Numerics;
using System.Runtime.CompilerServices;

namespace MotionStream.Biomechanics.Legs;

/// <summary>
/// One sensor at one instant, repaired. The numbers of a missing sensor are NaN, and so is all that follows from them.
/// </summary>
/// <param name="Acceleration">In g.</param>
/// <param name="Rate">In °/s, without the gyroscope's offset and false gain.</param>
/// <param name="AngleDegrees">In the sagittal plane: 0 when the limb hangs straight down, positive forwards.</param>
internal readonly record struct SegmentSample(Vector3 Acceleration, Vector3 Rate, float AngleDegrees)
{
    // Just short of where an amplified gyroscope clips.
    private const float CommonLimit = 245;

    public static SegmentSample Missing { get; } = new(Vector3.NaN, Vector3.NaN, float.NaN);

    public bool IsMissing => float.IsNaN(AngleDegrees);

    /// <summary>
    /// The rate as models see it. A clipped sample says only "at least this much", so every gyroscope is cut off at the same
    /// place: a model then learns the limit as that statement, and sound and faulty sensors look alike to it.
    /// </summary>
    public Vector3 LimitedRate => Vector3.Clamp(Rate, new Vector3(-CommonLimit), new Vector3(CommonLimit));

    /// <summary>How fast <see cref="AngleDegrees"/> grows, limited likewise.</summary>
    public float SwingRate => -Math.Clamp(Rate.Y, -CommonLimit, CommonLimit);

    public bool IsAmplified { get; init; }

    /// <summary>The sensor has been at rest for a moment.</summary>
    public bool IsStill { get; init; }

    /// <summary>The angle is past its start-up, and no recent part of it had to be estimated across a clip.</summary>
    public bool IsAngleClean { get; init; }
}

/// <summary>Both legs at one instant.</summary>
internal struct LegFrame
{
    public SegmentSamples Segments;

    /// <summary>In the device's own units; NaN when missing.</summary>
    public float EmgRight, EmgLeft;

    public readonly SegmentSample this[Segment segment] => Segments[(int)segment];

    public readonly bool HasThighs => !this[Segment.RightThigh].IsMissing && !this[Segment.LeftThigh].IsMissing;

    [InlineArray(LegDevice.SegmentCount)]
    public struct SegmentSamples
    {
        private SegmentSample _first;
    }
}
