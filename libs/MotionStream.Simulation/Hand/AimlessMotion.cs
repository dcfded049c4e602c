namespace MotionStream.Simulation.Hand;

/// <summary>Fidgeting: every joint wanders to its own rhythm while the fingers open and close together.</summary>
internal static class AimlessMotion
{
    private const float WristDegrees = 10;
    private const float FingerDegrees = 4;
    private const float GraspDegrees = 8;
    private const float TypicalStrokeSeconds = 0.65f;

    /// <summary>Strokes that end where they began.</summary>
    public static Stroke[] Plan(float seconds, Chance chance)
    {
        var grasp = Wander(0, GraspDegrees, seconds, chance);
        var bendingJoints = Joints.Fingers.SelectMany(finger => new[] { Joints.Knuckle(finger), Joints.Curl(finger) });
        return
        [
            .. bendingJoints.SelectMany(joint => grasp.Select(stroke => stroke with { Joint = joint })),
            .. Enumerable.Range(0, Joints.Count).SelectMany(joint => Wander(joint, DeviationOf(joint), seconds, chance)),
        ];
    }

    private static float DeviationOf(int joint) =>
        (joint <= Joints.Roll ? WristDegrees : FingerDegrees) * Joints.SlightChange(joint);

    private static List<Stroke> Wander(int joint, float deviation, float seconds, Chance chance)
    {
        var count = Math.Max(2, (int)(seconds / (TypicalStrokeSeconds * chance.Factor(0.25f))));
        var strokeSeconds = seconds / count;

        // A short pause leaves no time to go far.
        var reach = deviation * MathF.Pow(Math.Min(1, strokeSeconds / TypicalStrokeSeconds), 2);
        var strokes = new List<Stroke>(count);
        var (position, start) = (0f, 0f);
        for (var number = 1; number <= count; number++)
        {
            var (target, end) = number == count
                ? (0, seconds)
                : (chance.Spread(reach), (number + chance.Between(-0.25, 0.25)) * strokeSeconds);
            strokes.Add(new Stroke(joint, target - position, start, end));
            (position, start) = (target, end);
        }

        return strokes;
    }
}
