using MotionStream.Signals.Frames;

namespace MotionStream.Simulation.Hand;

/// <summary>Plans each movement and pause of one sitting as strokes, no two repetitions alike.</summary>
internal sealed class Choreographer(Person person, PerformanceOptions options, Chance chance)
{
    private const float PostureDegrees = 2;

    /// <summary>A posture near the person's usual one: a hand never comes back to quite the same place.</summary>
    public float[] DrawRestingPosture() =>
        [.. person.RestingPosture.Select((usual, joint) => usual + chance.Spread(PostureDegrees * Joints.SlightChange(joint)))];

    public Episode PlanMovement(string movement, IReadOnlyList<float> posture)
    {
        var shape = MovementShape.Of(movement, person);
        var habit = person.Habit(movement);
        var pace = person.Pace * habit.Factor(0.06f) * chance.Factor(0.08f) * options.Tempo;
        var reach = person.Reach * habit.Factor(0.05f) * chance.Factor(0.05f) * (float)options.Reach;
        var frameCount = StreamFormat.Glove.FramesIn(shape.Seconds / pace);
        var timing = new Timing(SecondsOf(frameCount), habit.Spread(0.03f) + chance.Spread(0.025f));
        var gains = posture.Select(_ => reach * habit.Factor(0.08f) * chance.Factor(0.04f)).ToArray();

        var excursions = shape.Excursions.Concat(options.Error is { } error ? Mistake(error) : [])
            .Select(part => part with { Change = part.Change * gains[part.Joint] })
            .Concat(posture.Select((_, joint) => Unintended(joint, habit)));
        var settling = DrawRestingPosture().Select((next, joint) => timing.Stroke(joint, next - posture[joint], 0.56f, 1));
        return new Episode(movement, frameCount, [.. excursions.SelectMany(timing.Strokes), .. settling]);
    }

    public Episode PlanPause()
    {
        var seconds = chance.Between(options.MinimumPauseSeconds, options.MaximumPauseSeconds);
        var frameCount = (int)Math.Round(seconds * StreamFormat.Glove.RateHertz);
        var isAimless = chance.Between(0, 1) < options.AimlessShare;
        return new Episode(null, frameCount, isAimless ? AimlessMotion.Plan(SecondsOf(frameCount), chance) : []);
    }

    private static float SecondsOf(int frameCount) => (float)(frameCount / StreamFormat.Glove.RateHertz);

    /// <summary>Every joint moves a little with a movement that does not need it, partly by habit and partly by chance.</summary>
    private Excursion Unintended(int joint, Chance habit) =>
        new(joint, (habit.Spread(1.2f) + chance.Spread(0.8f)) * Joints.SlightChange(joint))
        {
            Leaves = chance.Between(0, 0.15),
            IsBack = chance.Between(0.85, 1),
        };

    private IEnumerable<Excursion> Mistake(BendError error) =>
        MovementShape.Bend(error.Finger, (float)error.Size, person).Select(part => error.Part switch
        {
            MovementPart.FirstHalf => part with { Returns = 0.3f, IsBack = 0.5f },
            MovementPart.SecondHalf => part with { Leaves = 0.5f, Arrives = 0.7f },
            _ => part,
        });

    /// <param name="Lateness">How far the middle of the movement is shifted, as a share of its duration.</param>
    private sealed record Timing(float Seconds, float Lateness)
    {
        public Stroke[] Strokes(Excursion part) =>
        [
            Stroke(part.Joint, part.Change, part.Leaves, part.Arrives),
            Stroke(part.Joint, -part.Change, part.Returns, part.IsBack),
        ];

        public Stroke Stroke(int joint, float change, float from, float to) => new(joint, change, SecondsAt(from), SecondsAt(to));

        private float SecondsAt(float share) => Seconds * (share + (4 * Lateness * share * (1 - share)));
    }
}
