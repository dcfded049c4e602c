using MotionStream.Recognition.Features;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>One quantity that coaching follows through a movement: an angle that is turned, or a channel's own level.</summary>
/// <param name="Parent">For a joint, the channel of the bone nearer to the wrist, which is taken off. Otherwise -1.</param>
/// <param name="IsAngle">The channel is a gyroscope's, and its rows are summed.</param>
/// <param name="Scale">Brings the track to the size of a usual movement.</param>
internal readonly record struct Track(int Channel, int Parent, bool IsAngle, float Centre, float Scale)
{
    public bool IsPresent(bool[] channels) => channels[Channel] && (Parent < 0 || channels[Parent]);

    public float ValueIn(ReadOnlySpan<float> row) => (row[Channel] - (Parent < 0 ? 0 : row[Parent]) - Centre) * Scale;
}

internal enum AspectKind
{
    /// <summary>A sensor's gyroscope or accelerometer.</summary>
    Whole,
    Bend,

    /// <summary>A finger's sideways angle. On a bent finger it shows some of the hand's own turning too.</summary>
    Spread,
}

/// <summary>Tracks that are judged together, such as the joints of one finger or the gyroscope of one sensor.</summary>
/// <param name="Part">Null for an extra channel, which gets no advice.</param>
/// <param name="Slack">How far each track wanders when nobody means to move it.</param>
/// <param name="Drift">How far each track drifts from the start of the movement to its end.</param>
internal sealed record Aspect(BodyPart? Part, AspectKind Kind, int FirstTrack, int TrackCount, float Slack, float Drift)
{
    public bool IsBend => Kind == AspectKind.Bend;

    /// <summary>Its place in a course that has this many points on each track.</summary>
    public Range In(int points) => (FirstTrack * points)..((FirstTrack + TrackCount) * points);
}

/// <summary>
/// The tracks of a device. Angles say how far a part went, whatever its speed. A finger's angles are those between neighbouring
/// bones, so they depend neither on how the hand is held nor on how it moves.
/// </summary>
internal sealed class TrackLayout
{
    // What a joint that is meant to be still does during a movement, with the gyroscopes' offsets.
    private const float SlackDegrees = 2.5f;
    private const float SlackG = 0.03f;

    // A gyroscope's offset adds up to the slack in this time.
    private const float DriftSeconds = 1.5f;

    // In usual movements. It stands in for the two above when a device's units are not what they seem.
    private const float MostSlack = 0.25f;

    private readonly RowLayout _rows;
    private readonly ChannelScaling[] _scalings;
    private readonly float _secondsPerRadian;
    private readonly List<Track> _tracks = [];
    private readonly List<Aspect> _aspects = [];

    /// <param name="referenceRows">The length of the movement.</param>
    public TrackLayout(RowLayout rows, ChannelScaling[] scalings, int referenceRows, double rowsPerSecond)
    {
        // A movement is taken as one cycle, which gives an angle the size that its rate has.
        RowsPerRadian = referenceRows / MathF.Tau;
        (_rows, _scalings, _secondsPerRadian) = (rows, scalings, RowsPerRadian / (float)rowsPerSecond);
        foreach (var part in BodyPart.Of(rows.Device))
        {
            if (part.IsFinger)
            {
                AddFinger(part);
                continue;
            }

            foreach (var kind in new[] { ChannelKind.Gyroscope, ChannelKind.Accelerometer })
            {
                Add(part, AspectKind.Whole, Weighted(channel => channel.Sensor == part.Sensors[0] && channel.Kind == kind));
            }
        }

        Add(null, AspectKind.Whole, Weighted(channel => channel.Kind == ChannelKind.Extra));
        (Tracks, Aspects) = ([.. _tracks], [.. _aspects]);
    }

    public Track[] Tracks { get; }

    public Aspect[] Aspects { get; }

    /// <summary>The sum of an angle's rows is divided by this.</summary>
    public float RowsPerRadian { get; }

    private void AddFinger(BodyPart finger)
    {
        var hand = _rows.Hand!;
        var joints = finger.Hinges(hand);
        Add(finger, AspectKind.Bend, [.. joints.Select(joint => Between(joint.ChildSensor, joint.ParentSensor, Axis.Gy))]);
        if (joints[0].ParentSensor == hand.PalmSensor)
        {
            Add(finger, AspectKind.Spread, [Between(finger.Sensors[0], hand.PalmSensor, Axis.Gz)]);
        }
    }

    private Track Between(int sensor, int parentSensor, Axis axis)
    {
        var (channel, parent) = (_rows.Device.IndexOfChannel(sensor, axis), _rows.Device.IndexOfChannel(parentSensor, axis));
        return new Track(channel, parent, true, _scalings[channel].Centre - _scalings[parent].Centre, _scalings[channel].Scale);
    }

    /// <summary>A kind of sensor that training gave no weight is left out, except for a glove's gyroscopes.</summary>
    private Track[] Weighted(Func<RowChannel, bool> isWanted) =>
    [
        .. from channel in _rows.Where(isWanted)
           let isAngle = _rows.Channels[channel].Kind == ChannelKind.Gyroscope
           let weight = (isAngle && _rows.Hand is not null) || _scalings.All(scaling => scaling.Weight == 0)
               ? 1
               : _scalings[channel].Weight
           where weight > 0
           select new Track(channel, -1, isAngle, _scalings[channel].Centre, _scalings[channel].Scale * weight),
    ];

    private void Add(BodyPart? part, AspectKind kind, Track[] tracks)
    {
        if (tracks is [var first, ..])
        {
            var slack = first.Scale * (first.IsAngle ? SlackDegrees / _secondsPerRadian : SlackG);
            slack = _rows.Hand is null ? Math.Min(slack, MostSlack) : slack;
            var drift = slack * (first.IsAngle ? Math.Max(1, MathF.Tau * _secondsPerRadian / DriftSeconds) : 1);
            _aspects.Add(new Aspect(part, kind, _tracks.Count, tracks.Length, slack, drift));
            _tracks.AddRange(tracks);
        }
    }
}
