using System.Numerics;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Tests.Hand;

public class SkeletonTests
{
    [Fact]
    public void FlatStillHand_FeelsGravityOnItsBack()
    {
        var sensors = new Segment[16];
        new Skeleton(1).Sense(new JointMotion[Joints.Count], sensors);

        Assert.Equal(new Segment(default, default, new Vector3(0, 0, 9.80665f)), sensors[GloveAnatomy.BackOfHandIndex]);
    }

    [Fact]
    public void FingertipInMotion_ReadsTheDerivativesOfItsPose()
    {
        const float Now = 0.4f, Step = 0.01f;
        var chance = new Chance(1);
        var strokes = Enumerable.Range(0, Joints.Count)
            .Select(joint => new Stroke(joint, chance.Spread(40 * Joints.SlightChange(joint)), 0, chance.Between(0.7, 1.3)))
            .ToArray();
        var sensors = new Segment[16];
        new Skeleton(1).Sense([.. strokes.Select(stroke => stroke.At(Now))], sensors);

        var (before, now, after) = (IndexTip(strokes, Now - Step), IndexTip(strokes, Now), IndexTip(strokes, Now + Step));
        var acceleration = (before.Translation - (2 * now.Translation) + after.Translation) / (Step * Step);
        var force = Vector3.TransformNormal(acceleration + new Vector3(0, 0, 9.80665f), Matrix4x4.Transpose(now));
        var turning = (after - before) * (0.5f / Step) * Matrix4x4.Transpose(now with { Translation = default });

        var tip = sensors[GloveAnatomy.SensorIndexOf(Finger.Index, Phalanx.Distal)];
        Assert.True(acceleration.Length() > 0.5 && tip.Rate.Length() > 0.5);
        Assert.InRange(Vector3.Distance(force, tip.SpecificForce), 0, 0.02);
        Assert.InRange(Vector3.Distance(new Vector3(turning.M23, turning.M31, turning.M12), tip.Rate), 0, 0.01);
    }

    /// <summary>The sensor's pose from the joints' positions alone.</summary>
    private static Matrix4x4 IndexTip(Stroke[] strokes, float seconds)
    {
        float Position(int joint) => strokes[joint].At(seconds).Position;
        float Radians(int joint) => float.DegreesToRadians(Position(joint));
        var curl = Radians(Joints.Curl(Finger.Index));
        return Matrix4x4.CreateTranslation(0.011f, 0, 0.01f)
            * Matrix4x4.CreateRotationY(curl * 2 / 3) * Matrix4x4.CreateTranslation(0.025f, 0, 0)
            * Matrix4x4.CreateRotationY(curl) * Matrix4x4.CreateTranslation(0.043f, 0, 0)
            * Matrix4x4.CreateRotationY(Radians(Joints.Knuckle(Finger.Index)))
            * Matrix4x4.CreateRotationZ(Radians(Joints.Spread(Finger.Index))) * Matrix4x4.CreateTranslation(0.088f, 0.024f, 0)
            * Matrix4x4.CreateRotationX(Radians(Joints.Roll)) * Matrix4x4.CreateRotationY(Radians(Joints.Pitch))
            * Matrix4x4.CreateRotationZ(Radians(Joints.Yaw))
            * Matrix4x4.CreateTranslation(Position(Joints.Forward), Position(Joints.Leftward), Position(Joints.Upward));
    }
}
