using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;

namespace MotionStream.Simulation.Hand;

/// <summary>A gloved hand that pauses and moves in turn, without end, in frames of <see cref="StreamFormat.Glove"/>.</summary>
public sealed class HandPerformer
{
    private const int AxesPerSensor = 6;

    private static readonly SampleState[] AllMeasured = new SampleState[StreamFormat.Glove.Layout.ChannelCount];

    private readonly JointMotion[] _posture = new JointMotion[Joints.Count];
    private readonly Segment[] _segments = new Segment[StreamFormat.Glove.Layout.Sensors.Count];
    private readonly float[] _values = new float[AllMeasured.Length];
    private readonly IEnumerator<Episode> _episodes;
    private readonly EpisodePlayer _player;
    private readonly Skeleton _skeleton;
    private readonly Tremor _tremor;
    private readonly WornSensor[] _sensors;
    private readonly HandSide _side;
    private long _frameNumber;

    /// <param name="script">The movements in order, after which there are only pauses. Null for random ones for ever.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or a movement is unknown.</exception>
    public HandPerformer(PerformanceOptions options, IReadOnlyList<string>? script = null)
    {
        options.Validate();
        var person = new Person(options.Person);
        foreach (var movement in (script ?? options.Movements).Distinct())
        {
            _ = MovementShape.Of(movement, person); // Refuses an unknown name now, not in the middle of a stream.
        }

        // The noise has a sequence of its own, so that the length of one movement does not change those after it.
        var (chance, noise) = (new Chance(options.Person, options.Seed, 0), new Chance(options.Person, options.Seed, 1));
        var choreographer = new Choreographer(person, options, chance);
        _player = new EpisodePlayer(choreographer.DrawRestingPosture());
        _skeleton = new Skeleton(person.HandSize, options.Hold);
        _side = options.Side;
        _tremor = new Tremor(person.TremorStrength, StreamFormat.Glove.RateHertz, chance);
        _sensors = [.. person.GloveFitDegrees.Select(fit => new WornSensor(fit, noise))];
        _episodes = Plan(choreographer, script ?? Rounds(options.Movements, chance)).GetEnumerator();
    }

    /// <summary>The movement that the latest frame belongs to, known from its first frame on; null in a pause.</summary>
    public LabelledInterval? Current { get; private set; }

    /// <summary>The movement that ended with the latest frame, if one did.</summary>
    public LabelledInterval? Completed => _player.FramesLeft == 0 ? Current : null;

    /// <summary>The next frame, the first at time 0. It is valid until the next call.</summary>
    public Frame Next()
    {
        while (_player.FramesLeft == 0)
        {
            BeginEpisode();
        }

        _player.Next(_posture);
        _tremor.AddTo(_posture);
        _skeleton.Sense(_posture, _segments);
        for (var index = 0; index < _sensors.Length; index++)
        {
            var segment = _side == HandSide.Left ? _segments[index].Mirrored() : _segments[index];
            _sensors[index].Read(segment, _values.AsSpan(index * AxesPerSensor));
        }

        return new Frame(TimeOf(_frameNumber++), _values, AllMeasured);
    }

    private static double TimeOf(long frameNumber) => frameNumber / StreamFormat.Glove.RateHertz;

    private static IEnumerable<string> Rounds(IReadOnlyList<string> movements, Chance chance) =>
        Enumerable.InfiniteSequence(0, 1).SelectMany(_ => chance.Shuffled(movements));

    private IEnumerable<Episode> Plan(Choreographer choreographer, IEnumerable<string> movements)
    {
        foreach (var movement in movements)
        {
            yield return choreographer.PlanPause();
            yield return choreographer.PlanMovement(movement, _player.Posture);
        }

        while (true)
        {
            var pause = choreographer.PlanPause();
            yield return pause with { FrameCount = Math.Max(1, pause.FrameCount) };
        }
    }

    private void BeginEpisode()
    {
        _episodes.MoveNext();
        var episode = _episodes.Current;
        _player.Begin(episode);
        Current = episode.Movement is { } movement
            ? new LabelledInterval(movement, TimeOf(_frameNumber), TimeOf(_frameNumber + episode.FrameCount - 1))
            : null;
    }
}
