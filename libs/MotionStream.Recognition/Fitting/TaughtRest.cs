using MotionStream.Recognition.Features;
using MotionStream.Recognition.Training;

namespace MotionStream.Recognition.Fitting;

/// <summary>How the sensors were worn in the takes. A glove has the last two, and any other device the first.</summary>
/// <param name="Sensors">Those whose accelerometers feel gravity.</param>
/// <param name="Hinges">The joints that moved as hinges, by their places among the hand's joints.</param>
/// <param name="ThumbLean">Gravity along the thumb's y axis while the palm was down, in g; 0 when it never was.</param>
internal sealed record TaughtRest(SensorRest[] Sensors, int[] Hinges, float ThumbLean)
{
    public static TaughtRest Learn(RowLayout layout, double rowsPerSecond, IReadOnlyList<Example> takes) => layout.Hand is null
        ? new([.. RestCheck.Learn(layout, rowsPerSecond, takes)], [], 0)
        : new([], HingeCheck.HingesIn(layout, takes.Select(take => take.Rows)), SideCheck.Learn(layout, takes));

    public bool IsSound(RowLayout layout) =>
        Sensors.Length <= layout.Device.Sensors.Count && Sensors.All(rest => rest?.IsSound(layout) == true)
        && Hinges.Length <= layout.Joints.Count && Hinges.All(joint => joint >= 0 && joint < layout.Joints.Count)
        && float.IsFinite(ThumbLean);
}

/// <summary>How one sensor lay.</summary>
/// <param name="Channel">The index of its accelerometer's x axis.</param>
/// <param name="Gravity">What that reads at rest, in the device's units.</param>
/// <param name="Directions">The unit vectors along which gravity lay.</param>
internal sealed record SensorRest(int Channel, float Gravity, float[][] Directions)
{
    // More than fit on a sphere at the spacing that training keeps.
    private const int MaximumDirections = 256;

    public bool IsSound(RowLayout layout) =>
        Triad.AllOf(layout.Device).Any(triad => triad.Channel == Channel && !triad.IsGyroscope)
        && Gravity > 0 && float.IsFinite(Gravity)
        && Directions.Length is > 0 and <= MaximumDirections
        && Directions.All(direction => direction is { Length: 3 } && direction.All(float.IsFinite));
}
