using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Legs;

/// <summary>
/// A person wearing the six-sensor leg device with two EMG channels. The motion is a few sines in one plane: enough to test the
/// leg analysers' machinery, and no evidence of their accuracy.
/// </summary>
public sealed class SimulatedLegs
{
    private const float BlendSeconds = 0.4f;
    private const float DifferenceSeconds = 0.01f;
    private const float StandardGravity = 9.80665f;

    private static readonly DeviceLayout Layout = new(
        [new("right_foot"), new("right_shin"), new("right_thigh"), new("left_foot"), new("left_shin"), new("left_thigh")],
        ["emg_right", "emg_left"]);

    private readonly IReadOnlyList<(string Activity, double Seconds)> _script;
    private readonly int _person;
    private readonly float _tempo;

    /// <param name="person">Sets the tempo, how the sensors are strapped on, and the noise.</param>
    /// <param name="script">
    /// Activities by their names in <c>analyze activity</c>; all eight in a natural order by default.
    /// </param>
    public SimulatedLegs(int person, IReadOnlyList<(string Activity, double Seconds)>? script = null) =>
        (_person, _tempo, _script) = (person, new Chance(person).Factor(0.05f), script ?? Tour);

    public static IReadOnlyList<(string Activity, double Seconds)> Tour { get; } =
    [
        ("standing", 4), ("sitting_down", 1.3), ("sitting", 4), ("standing_up", 1.3), ("standing", 4),
        ("walking", 8), ("running", 8), ("walking", 4), ("going_up", 8), ("walking", 4), ("going_down", 8),
        ("standing", 4), ("sitting_down", 1.3), ("sitting", 3),
    ];

    public double RateHertz { get; init; } = 56.35;

    /// <summary>Sensors whose gyroscope reads eight times too much and clips, as many in HuGaDB do.</summary>
    public IReadOnlyList<string> AmplifiedSensors { get; init; } = [];

    /// <summary>The whole script, labelled, in whole sensor counts.</summary>
    public Recording Record()
    {
        var format = new StreamFormat(Layout, RateHertz) { Ranges = new SensorRanges(2000, 2) };
        var unitsPerCount = format.Ranges.Value.UnitsPerCount(Layout);
        var chance = new Chance(_person, 1);
        var tilts = Layout.Sensors.Select(_ => chance.Spread(3)).ToArray();
        var frames = new FrameSequence(Layout.ChannelCount);
        var labels = new List<LabelledInterval>();
        var values = new float[Layout.ChannelCount];
        var end = 0.0;
        foreach (var (activity, seconds) in _script)
        {
            var start = frames.Count / RateHertz;
            for (end += seconds; frames.Count / RateHertz < end;)
            {
                Measure(frames.Count / RateHertz, tilts, chance, values);
                for (var channel = 0; channel < values.Length; channel++)
                {
                    var counts =
                        Math.Clamp(MathF.Round(values[channel] / unitsPerCount[channel]), short.MinValue, short.MaxValue);
                    values[channel] = counts * unitsPerCount[channel];
                }

                frames.AddMeasured(frames.Count / RateHertz, values);
            }

            labels.Add(new LabelledInterval(activity, start, (frames.Count - 1) / RateHertz));
        }

        return new Recording($"legs of person {_person}", format, frames, labels);
    }

    /// <summary>The right shank's true angle, in degrees from standing.</summary>
    public float RightShankAt(double seconds) => PoseAt(seconds).Right.Y;

    private void Measure(double seconds, float[] tilts, Chance chance, Span<float> values)
    {
        var (before, now, after) = (PoseAt(seconds - DifferenceSeconds), PoseAt(seconds), PoseAt(seconds + DifferenceSeconds));
        for (var sensor = 0; sensor < tilts.Length; sensor++)
        {
            var (first, middle, last) = (before.Sensor(sensor), now.Sensor(sensor), after.Sensor(sensor));
            var force = Vector2.UnitY
                + ((first.Place - (2 * middle.Place) + last.Place) / (DifferenceSeconds * DifferenceSeconds * StandardGravity));
            var (sin, cos) = MathF.SinCos(float.DegreesToRadians(middle.Degrees + tilts[sensor]));
            var acceleration = new Vector3((force.X * sin) - (force.Y * cos), 0, (force.X * cos) + (force.Y * sin));
            var rate = new Vector3(0, (first.Degrees - last.Degrees) / (2 * DifferenceSeconds), 0);
            var gain = AmplifiedSensors.Contains(Layout.Sensors[sensor].Name) ? 8 : 1;
            ((rate + new Vector3(0.5f) + chance.SpreadOnEachAxis(0.15f)) * gain).CopyTo(values[(6 * sensor)..]);
            (acceleration + chance.SpreadOnEachAxis(0.005f)).CopyTo(values[((6 * sensor) + 3)..]);
        }

        (values[^2], values[^1]) = (127 + chance.Spread(15 * now.Effort), 127 + chance.Spread(15 * now.Effort));
    }

    private LegPose PoseAt(double seconds)
    {
        var step = 0;
        for (; step + 1 < _script.Count && seconds >= _script[step].Seconds; step++)
        {
            seconds -= _script[step].Seconds;
        }

        var pose = PoseIn(step, seconds);
        return step == 0
            ? pose
            : PoseIn(step - 1, seconds + _script[step - 1].Seconds).Towards(pose, LegPose.Ease((float)seconds / BlendSeconds));
    }

    private LegPose PoseIn(int step, double seconds) =>
        LegPose.Of(_script[step].Activity, (float)seconds * _tempo, (float)(seconds / _script[step].Seconds));
}
