using System.Numerics;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Fitting;

/// <summary>
/// Notices a turned sensor on a glove. A joint is a hinge however the hand is held, so its two sensors feel the same gravity
/// along the hinge and the same rotation across it, and it bends only one way. With one of them turned, that stops being so.
/// </summary>
internal sealed class HingeCheck(AdaptiveModel model, int[] hinges) : IMountingCheck
{
    private const double LooksPerSecond = 12;

    // A joint is warned of when it has been wrong for this much longer than it has been right.
    private const float EnoughSeconds = 1.5f;

    // Over whole takes, a joint may be wrong this often and still count as a hinge.
    private const float MostWrongShare = 0.25f;

    private const float LeastDegreesPerSecond = 40;
    private const float MostTwistShare = 0.3f;
    private const float MostSidewaysG = 0.65f;
    private const float MostSpreadG = 0.85f;
    private const float RestToleranceG = 0.15f;
    private const float BentDegrees = 50;
    private const float MostFlexionDegrees = 150;

    // With more of gravity than this along a hinge, too little lies across it to show its angle.
    private const float EdgewaysG = 0.8f;

    private static readonly Sign[] Signs = Enum.GetValues<Sign>();

    private readonly Hinge[] _hinges = Array.ConvertAll(hinges, joint => new Hinge(model.Rows, joint));
    private readonly int _rowsPerLook = Math.Max(1, (int)(model.RowsPerSecond / LooksPerSecond));

    // By hinge, then sign. They are kept apart because one turn shows in one sign and looks right in the others.
    private readonly float[] _wrongSeconds = new float[hinges.Length * Signs.Length];
    private int _rowsSinceLook;

    private enum Sign
    {
        Twisting,
        LeaningSideways,
        BendingBackwards,
    }

    /// <summary>The joints that move as hinges in these takes. On another make of glove, perhaps none does.</summary>
    public static int[] HingesIn(RowLayout layout, IEnumerable<FrameSequence> takes)
    {
        bool Holds(Hinge hinge, Sign sign)
        {
            var looks = takes.SelectMany(rows => Enumerable.Range(0, rows.Count).Select(row => hinge.Shows(sign, rows[row])))
                .OfType<bool>().ToList();
            return looks.Count(isWrong => isWrong) <= MostWrongShare * looks.Count;
        }

        // The thumb's first joint is a saddle, which turns every way.
        return [.. Enumerable.Range(0, layout.Joints.Count).Where(joint =>
            layout.Joints[joint].Name != "thumb_cmc" && Array.TrueForAll(Signs, sign => Holds(new Hinge(layout, joint), sign)))];
    }

    public string? Add(Frame row)
    {
        if (++_rowsSinceLook < _rowsPerLook)
        {
            return null;
        }

        _rowsSinceLook = 0;
        var (seconds, most) = ((float)(_rowsPerLook / model.RowsPerSecond), 0f);
        for (var index = 0; index < _wrongSeconds.Length; index++)
        {
            if (_hinges[index / Signs.Length].Shows(Signs[index % Signs.Length], row) is { } isWrong)
            {
                _wrongSeconds[index] = Math.Max(0, _wrongSeconds[index] + (isWrong ? seconds : -seconds));
                most = Math.Max(most, _wrongSeconds[index]);
            }
        }

        return most >= EnoughSeconds ? Describe() : null;
    }

    private string Describe()
    {
        var joints = _hinges
            .Where((_, hinge) => _wrongSeconds.Skip(hinge * Signs.Length).Take(Signs.Length).Max() >= EnoughSeconds / 2)
            .Select(hinge => new[] { hinge.Joint.ParentSensor, hinge.Joint.ChildSensor })
            .ToList();

        // A turned sensor upsets every joint that it belongs to, so the one that they share is the likeliest.
        var shared = joints.Aggregate((left, right) => [.. left.Intersect(right)]);
        var suspects = (shared.Length > 0 ? shared : joints.SelectMany(sensors => sensors).Distinct()).Order()
            .Select(sensor => model.Format.Layout.Sensors[sensor].Name);
        var which = shared.Length > 0
            ? $"sensor {string.Join(" or ", suspects)} seems"
            : $"some of sensors {string.Join(", ", suspects)} seem";
        return $"{which} to be worn turned, so movements may be missed or misnamed; wear the glove as it was taught, or re-fit";
    }

    private sealed class Hinge(RowLayout layout, int joint)
    {
        private readonly int _parent = layout.Device.ChannelsOf(layout.Joints[joint].ParentSensor).Start.Value;
        private readonly int _child = layout.Device.ChannelsOf(layout.Joints[joint].ChildSensor).Start.Value;
        private readonly int _flexion = layout.Device.ChannelCount + joint;

        // A knuckle also spreads, about the z axis of the bone before it.
        private readonly bool _spreads = layout.Joints[joint].Name.EndsWith("_mcp", StringComparison.Ordinal);

        public HandJoint Joint => layout.Joints[joint];

        /// <summary>Null when this row cannot tell.</summary>
        public bool? Shows(Sign sign, Frame row) => row.States[_flexion] == SampleState.Missing ? null : sign switch
        {
            Sign.LeaningSideways =>
                Leans(new(row.Values[(_parent + (int)Axis.Ax)..]), new(row.Values[(_child + (int)Axis.Ax)..])),
            _ when Math.Abs(row.Values[_parent + (int)Axis.Ay]) > EdgewaysG => null,
            Sign.Twisting => Twists(new(row.Values[_parent..]), new(row.Values[_child..]), row.Values[_flexion]),
            _ => Math.Abs(row.Values[_flexion]) < BentDegrees ? null : row.Values[_flexion] is < 0 or > MostFlexionDegrees,
        };

        private bool? Leans(Vector3 parentG, Vector3 childG) =>
            Math.Abs(parentG.Length() - 1) > RestToleranceG || Math.Abs(childG.Length() - 1) > RestToleranceG
                ? null
                : Math.Abs(parentG.Y - childG.Y) > (_spreads ? MostSpreadG : MostSidewaysG);

        private bool? Twists(Vector3 parentRate, Vector3 childRate, float flexionDegrees)
        {
            var energy = parentRate.LengthSquared() + childRate.LengthSquared();
            if (energy < LeastDegreesPerSecond * LeastDegreesPerSecond)
            {
                return null;
            }

            var (sine, cosine) = MathF.SinCos(float.DegreesToRadians(flexionDegrees));
            var alongX = (cosine * childRate.X) + (sine * childRate.Z) - parentRate.X;
            var alongZ = _spreads ? 0 : (cosine * childRate.Z) - (sine * childRate.X) - parentRate.Z;
            return (alongX * alongX) + (alongZ * alongZ) > MostTwistShare * energy;
        }
    }
}
