using MotionStream.Signals;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Hand;

/// <summary>A joint goes out and comes back. The four moments are shares of the movement's duration.</summary>
internal readonly record struct Excursion(
    int Joint, float Change, float Leaves = 0, float Arrives = 0.44f, float Returns = 0.56f, float IsBack = 1);

/// <summary>A movement as an average person means it, before habit and chance change it.</summary>
internal sealed record MovementShape(float Seconds, IReadOnlyList<Excursion> Excursions)
{
    /// <exception cref="InvalidInputException">The hand has no such movement.</exception>
    public static MovementShape Of(string movement, Person person) => movement switch
    {
        HandMovements.DrawLine => new(3.6f, [.. DrawLine(person)]),
        HandMovements.MoveIndexSideways => new(1.1f,
        [
            new(Joints.Spread(Finger.Index), 22),
            new(Joints.Spread(Finger.Middle), 22 * person.Coupling(Finger.Index, Finger.Middle)),
        ]),
        HandMovements.TiltAway => new(1.5f, [new(Joints.Pitch, 42), new(Joints.Upward, 0.015f)]),
        HandMovements.TiltTowards => new(1.5f, [new(Joints.Pitch, -42), new(Joints.Upward, -0.015f)]),
        HandMovements.TiltLeft => new(1.5f, [new(Joints.Roll, -42), new(Joints.Leftward, 0.015f)]),
        HandMovements.TiltRight => new(1.5f, [new(Joints.Roll, 55), new(Joints.Leftward, -0.02f)]),
        _ => new(1.6f, [.. Bend(FingerBentIn(movement), 1, person)]),
    };

    /// <summary>A share of a finger's full bend, with the other fingers that it drags along.</summary>
    public static IEnumerable<Excursion> Bend(Finger finger, float share, Person person)
    {
        var (knuckleDegrees, curlDegrees) = finger == Finger.Thumb ? (22, 36) : (35, 42);
        foreach (var other in Joints.Fingers)
        {
            var followed = share * person.Coupling(finger, other);
            yield return new Excursion(Joints.Knuckle(other), knuckleDegrees * followed);
            yield return new Excursion(Joints.Curl(other), curlDegrees * followed);
        }
    }

    /// <summary>Grips a pencil, lowers it, draws 20 cm to the right, lifts it, comes back and lets go.</summary>
    private static IEnumerable<Excursion> DrawLine(Person person)
    {
        Excursion[] grip =
        [
            .. Joints.Fingers.SelectMany(finger => Bend(finger, finger == Finger.Thumb ? 0.5f : 0.3f, person)),
            new(Joints.Roll, 25),
        ];
        Excursion[] line = [new(Joints.Leftward, -0.2f), new(Joints.Yaw, -28)];
        return
        [
            .. grip.Select(part => part with { Arrives = 0.2f, Returns = 0.8f }),
            .. line.Select(part => part with { Leaves = 0.16f, Arrives = 0.6f, Returns = 0.62f, IsBack = 0.9f }),
            new(Joints.Upward, -0.02f, 0.05f, 0.2f, 0.56f, 0.68f),
            new(Joints.Pitch, 10, 0.05f, 0.2f, 0.56f, 0.68f),
        ];
    }

    private static Finger FingerBentIn(string movement) =>
        Joints.Fingers.Cast<Finger?>().FirstOrDefault(finger => HandMovements.Bend(finger!.Value) == movement)
        ?? throw new InvalidInputException(
            $"the simulated hand has no movement '{movement}'; it has {string.Join(", ", HandMovements.All)}");
}
