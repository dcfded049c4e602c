using System.Numerics;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Hand;

/// <summary>What stays the same about one simulated person from sitting to sitting.</summary>
internal sealed class Person
{
    // How much of a finger's bend (row) the others (columns) make with it. The thumb is the freest, the ring finger the least.
    private static readonly float[][] TypicalCoupling =
    [
        [1, 0.05f, 0.02f, 0.02f, 0.02f],
        [0.04f, 1, 0.18f, 0.06f, 0.04f],
        [0.02f, 0.16f, 1, 0.28f, 0.08f],
        [0.02f, 0.06f, 0.30f, 1, 0.30f],
        [0.02f, 0.03f, 0.12f, 0.38f, 1],
    ];

    private static readonly float[] TypicalSpreadDegrees = [40, 5, 0, -5, -12];

    private readonly int _number;
    private readonly float _couplingStrength;

    public Person(int number)
    {
        var chance = new Chance(number);
        _number = number;
        _couplingStrength = chance.Between(0.6, 1.4);
        HandSize = chance.Factor(0.06f);
        Pace = chance.Factor(0.12f);
        Reach = chance.Factor(0.09f);
        TremorStrength = chance.Factor(0.35f);
        GloveFitDegrees = [.. DeviceLayout.Glove.Sensors.Select(_ => chance.SpreadOnEachAxis(3.5f))];

        var posture = Enumerable.Range(0, Joints.Count).Select(joint => chance.Spread(4 * Joints.SlightChange(joint))).ToArray();
        foreach (var finger in Joints.Fingers)
        {
            posture[Joints.Spread(finger)] += TypicalSpreadDegrees[(int)finger];
            posture[Joints.Knuckle(finger)] += 15;
            posture[Joints.Curl(finger)] += 18;
        }

        RestingPosture = posture;
    }

    public float HandSize { get; }

    public float Pace { get; }

    public float Reach { get; }

    public float TremorStrength { get; }

    public IReadOnlyList<Vector3> GloveFitDegrees { get; }

    public IReadOnlyList<float> RestingPosture { get; }

    /// <summary>The share of one finger's bend that another makes with it.</summary>
    public float Coupling(Finger bent, Finger other) =>
        bent == other ? 1 : TypicalCoupling[(int)bent][(int)other] * _couplingStrength;

    /// <summary>The same draws every time: this person's own way of doing a movement.</summary>
    public Chance Habit(string movement) => new([_number, .. movement]);
}
