using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>
/// Tests how each part is held for most of a performance: a finger by its joints' angles, and any other part by its tilt. That is
/// all there is to a posture. In a movement it finds what a course cannot show, such as a finger that is curled all along.
/// </summary>
/// <param name="caution">As <see cref="TeacherForm.Caution"/>.</param>
internal sealed class PostureCheck(RowLayout layout, ChannelScaling[] scalings, ReferencePattern reference, float caution)
{
    // An error counts from this many half-widths of the corridor, were the teacher's variation known exactly.
    private const float HalfWidths = 1.6f;

    // Another wearer, or putting a device on again, changes a joint's angle or a sensor's tilt by less than these.
    private const float LeastDegrees = 15;
    private const float LeastG = 0.15f;

    // Joints' angles are not scored in a movement unless this much of gravity lies across their hinges.
    private const float LeastGravity = 0.5f;

    private readonly (BodyPart Part, int[] Channels)[] _parts =
        [.. BodyPart.Of(layout.Device).Select(part => (part, ChannelsOf(part, layout, scalings)))];

    // A model that matches joints alone has nothing to score without them.
    private readonly int[] _droppableJoints = layout.OfKind(ChannelKind.Gyroscope).Any(channel => scalings[channel].Weight > 0)
        ? layout.OfKind(ChannelKind.Flexion)
        : [];

    /// <summary>The channels that show a posture.</summary>
    public static int[] ChannelsOf(RowLayout layout, ChannelScaling[] scalings) =>
    [
        .. BodyPart.Of(layout.Device).SelectMany(part => ChannelsOf(part, layout, scalings)),
        .. layout.OfKind(ChannelKind.Extra),
    ];

    /// <summary>Gyroscopes alone show no posture.</summary>
    public static bool CanSee(RowLayout layout, ChannelScaling[] scalings) => ChannelsOf(layout, scalings).Length > 0;

    /// <summary>Fills every row with each channel's median, which ignores the hand's arriving and leaving.</summary>
    public static void Hold(Excerpt performance, Span<float> aligned)
    {
        var values = new float[performance.RowCount];
        for (var channel = 0; channel < performance.Width; channel++)
        {
            for (var row = 0; row < values.Length; row++)
            {
                values[row] = performance[row][channel];
            }

            var median = performance.IsPresent[channel] ? ArrayStatistics.MedianInplace(values) : float.NaN;
            for (var index = channel; index < aligned.Length; index += performance.Width)
            {
                aligned[index] = median;
            }
        }
    }

    /// <summary>Marks the joints' angles absent when the hand is held edgeways, where they drift.</summary>
    public void DropUnsureJoints(Excerpt performance)
    {
        foreach (var joint in _droppableJoints)
        {
            performance.IsPresent[joint] &= GravityAcross(joint, performance.Values) >= LeastGravity;
        }
    }

    /// <param name="aligned">As <see cref="Aligner"/> gives it.</param>
    /// <param name="leniency">What every tolerance is multiplied by.</param>
    public List<Finding> Find(ReadOnlySpan<float> aligned, float leniency)
    {
        var findings = new List<Finding>();
        Span<float> errors = new float[reference.Mean.Length];
        foreach (var (part, channels) in _parts)
        {
            float sum = 0, squares = 0, corridor = 0, count = 0;
            foreach (var channel in channels)
            {
                if (float.IsNaN(aligned[channel]))
                {
                    continue;
                }

                for (var row = 0; row < errors.Length; row++)
                {
                    errors[row] = aligned[(row * layout.Width) + channel] - reference.Mean[row][channel];
                    corridor += reference.HalfWidth[row][channel] * reference.HalfWidth[row][channel] / errors.Length;
                }

                errors.Sort();
                var error = errors[errors.Length / 2];
                (sum, squares, count) = (sum + error, squares + (error * error), count + 1);
            }

            var size = MathF.Sqrt(squares / count);
            var tolerance = HalfWidths * caution * MathF.Sqrt(corridor / count);
            var least = part.IsFinger && count > 0 ? LeastDegrees / GravityAcross(channels[0], aligned) : LeastG;
            if (size > leniency * Math.Max(tolerance, least))
            {
                // Joints that err in opposite directions leave the finger as bent as it should be, but in another shape.
                var isBend = part.IsFinger && Math.Abs(sum / count) > size / 2;
                var kind = !isBend ? FaultKind.OffCourse : sum > 0 ? FaultKind.TooMuch : FaultKind.TooLittle;
                findings.Add(new Finding(part, kind, isBend, Stretch.Whole, size * scalings[channels[0]].Scale));
            }
        }

        return findings;
    }

    private static int[] ChannelsOf(BodyPart part, RowLayout layout, ChannelScaling[] scalings) => part.IsFinger
        ? layout.Where(channel =>
            channel.Kind == ChannelKind.Flexion && part.Hinges(layout.Hand!).Any(joint => joint.ChildSensor == channel.Sensor))
        : [.. layout.Where(channel => channel.Kind == ChannelKind.Accelerometer && channel.Sensor == part.Sensors[0])
            .Where(channel => layout.Hand is null || scalings[channel].Weight > 0)];

    /// <summary>The share of gravity's square that shows a joint's angle: the performance's or the teacher's, if less.</summary>
    private float GravityAcross(int joint, ReadOnlySpan<float> rows)
    {
        var channel = layout.Device.ChannelsOf(layout.Channels[joint].Sensor).Start.Value + (int)Axis.Ay;
        float performed = 0, taught = 0;
        for (var index = channel; index < rows.Length; index += layout.Width)
        {
            performed += float.IsNaN(rows[index]) ? 0 : rows[index] * rows[index] * layout.Width / rows.Length;
        }

        foreach (var row in reference.Mean)
        {
            taught += row[channel] * row[channel] / reference.Mean.Length;
        }

        return Math.Max(0, 1 - Math.Max(performed, taught));
    }
}
