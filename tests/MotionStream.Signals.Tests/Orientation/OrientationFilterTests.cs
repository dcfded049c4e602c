using System.Numerics;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Orientation;

namespace MotionStream.Signals.Tests.Orientation;

public sealed class OrientationFilterTests
{
    private const float RateHertz = 200;

    public static TheoryData<OrientationMethod> Methods => [.. Enum.GetValues<OrientationMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Tumbling_IsFollowed(OrientationMethod method) =>
        Assert.InRange(WorstError(method, offset: default, pushG: 0), 0, 0.5);

    [Theory]
    [InlineData(OrientationMethod.Kalman, 0, 2)]
    [InlineData(OrientationMethod.Complementary, 0, 6)]
    [InlineData(OrientationMethod.Madgwick, 0, 10)]
    [InlineData(OrientationMethod.Mahony, 0, 6)]
    [InlineData(OrientationMethod.Gyroscope, 15, 180)]
    [InlineData(OrientationMethod.Accelerometer, 15, 180)]
    public void OffsetAndPushes_DefeatOnlyTheBaselines(OrientationMethod method, double least, double most) =>
        Assert.InRange(WorstError(method, offset: new Vector3(1, -1.5f, 0.5f), pushG: 0.4f), least, most);

    [Fact]
    public void AtRest_TheOffsetIsLearnt_SoYawStopsDrifting()
    {
        var filter = OrientationFilter.Create(OrientationMethod.Kalman, RateHertz);
        float YawAfter(int seconds)
        {
            Enumerable.Range(0, seconds * (int)RateHertz).ToList()
                .ForEach(_ => filter.Add(new(0, new Vector3(2, -2, 3), Vector3.UnitZ)));
            return filter.Attitude.RollPitchYaw().Z;
        }

        Assert.Equal(YawAfter(15), YawAfter(30), 0.1);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void UpsideDownWeightlessOrWild_StaysAUnitQuaternion(OrientationMethod method)
    {
        var filter = OrientationFilter.Create(method, RateHertz);
        foreach (var acceleration in new[] { -Vector3.UnitZ, -Vector3.UnitZ, Vector3.Zero, new(float.MaxValue), Vector3.UnitX })
        {
            filter.Add(new InertialSample(0, acceleration, acceleration));
            Assert.Equal(1, filter.Attitude.Length(), 1e-5);
        }
    }

    [Fact]
    public void Angles_AreThoseThatMadeTheQuaternion()
    {
        static Quaternion About(Vector3 axis, float degrees) =>
            Quaternion.CreateFromAxisAngle(axis, float.DegreesToRadians(degrees));

        var angles = (About(Vector3.UnitZ, 120) * About(Vector3.UnitY, -40) * About(Vector3.UnitX, 25)).RollPitchYaw();

        Assert.InRange(Vector3.Distance(new Vector3(25, -40, 120), angles), 0, 1e-3);
    }

    /// <summary>In the second half of a minute of turning about all axes.</summary>
    private static double WorstError(OrientationMethod method, Vector3 offset, float pushG)
    {
        var filter = OrientationFilter.Create(method, RateHertz);
        var truth = Quaternion.Normalize(new Quaternion(0.5f, -0.3f, 0.2f, 0.4f));
        var worst = 0.0;
        for (var index = 0; index < 60 * RateHertz; index++)
        {
            var time = index / RateHertz;
            var rate = 60 * Vector3.Sin(new Vector3(1.1f, 1.7f, 2.3f) * time);
            truth = Quaternion.Normalize(truth * Rotations.By(Vector3.DegreesToRadians(rate) / RateHertz));
            var force = new Vector3(pushG * MathF.Sin(7 * time), 0, 1);
            filter.Add(new InertialSample(time, rate + offset, Vector3.Transform(force, Quaternion.Conjugate(truth))));
            worst = time < 30 ? 0 : Math.Max(worst, Rotations.InclinationDegrees(truth, filter.Attitude));
        }

        return worst;
    }
}
