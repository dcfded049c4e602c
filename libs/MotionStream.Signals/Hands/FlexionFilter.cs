using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Hands;

/// <summary>
/// Follows the angle of each joint of a hand, in degrees; 0 is where its two sensors are parallel. Each has a complementary
/// filter: the difference of the two gyroscopes moves the angle, and the difference of the two tilts keeps it from drifting.
/// </summary>
public sealed class FlexionFilter
{
    /// <summary>How long an error of the angle takes to fade. The firmware is given it with each model.</summary>
    public const float MemorySeconds = 0.3f;

    // No joint bends backwards by a quarter turn, so angles wrap there.
    private const float LeastDegrees = -90;

    private readonly (int Parent, int Child)[] _firstChannels;
    private readonly float _stepSeconds;
    private readonly float[] _degrees;

    // How much of gravity each joint has seen since it started, up to a memory's worth.
    private readonly float[] _evidence;

    /// <param name="layout">Every sensor of a joint must have all six axes.</param>
    public FlexionFilter(DeviceLayout layout, IReadOnlyList<HandJoint> joints, double rateHertz)
    {
        _firstChannels = [.. joints.Select(joint =>
            (layout.ChannelsOf(joint.ParentSensor).Start.Value, layout.ChannelsOf(joint.ChildSensor).Start.Value))];
        _stepSeconds = (float)(1 / rateHertz);
        (_degrees, _evidence) = (new float[joints.Count], new float[joints.Count]);
    }

    /// <summary>Gives the angles at the next frame. One is missing while either of its sensors is.</summary>
    public void Next(Frame frame, Span<float> degrees, Span<SampleState> states)
    {
        const int Axes = 6;
        var isComplete = frame.IsComplete;
        for (var joint = 0; joint < _degrees.Length; joint++)
        {
            var (parent, child) = _firstChannels[joint];
            var isPresent = isComplete
                || !(frame.States.Slice(parent, Axes).Contains(SampleState.Missing)
                    || frame.States.Slice(child, Axes).Contains(SampleState.Missing));
            if (isPresent)
            {
                Step(joint, frame.Values.Slice(parent, Axes), frame.Values.Slice(child, Axes));
            }
            else
            {
                _evidence[joint] = 0;
            }

            (degrees[joint], states[joint]) = isPresent ? (_degrees[joint], SampleState.Measured) : (0, SampleState.Missing);
        }
    }

    /// <summary>Forgets the angles, as after a break in the stream.</summary>
    public void Reset()
    {
        Array.Clear(_degrees);
        Array.Clear(_evidence);
    }

    private static float Wrap(float degrees, float least) => degrees - (360 * MathF.Floor((degrees - least) / 360));

    private void Step(int joint, ReadOnlySpan<float> parent, ReadOnlySpan<float> child)
    {
        var (parentX, parentZ) = (parent[(int)Axis.Ax], parent[(int)Axis.Az]);
        var (childX, childZ) = (child[(int)Axis.Ax], child[(int)Axis.Az]);
        var cosine = (parentX * childX) + (parentZ * childZ);
        var sine = (parentX * childZ) - (parentZ * childX);

        // Gravity shows the angle only as far as it lies across the hinge: on a hand held edgeways it shows nothing.
        var trust = Math.Min(1, (cosine * cosine) + (sine * sine)) * _stepSeconds;
        _evidence[joint] = Math.Min(MemorySeconds, _evidence[joint] + trust);

        var turned = _degrees[joint] + ((child[(int)Axis.Gy] - parent[(int)Axis.Gy]) * _stepSeconds);
        var error = Wrap(float.RadiansToDegrees(MathF.Atan2(sine, cosine)) - turned, -180);
        var gain = trust > 0 ? trust / _evidence[joint] : 0;
        _degrees[joint] = Wrap(turned + (gain * error), LeastDegrees);
    }
}
