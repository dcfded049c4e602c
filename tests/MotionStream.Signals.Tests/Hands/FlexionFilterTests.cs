using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Tests.Hands;

public sealed class FlexionFilterTests
{
    private const double RateHertz = 50;

    private static readonly HandJoint Knuckle =
        HandAnatomy.Of(DeviceLayout.Glove)!.Joints.Single(joint => joint.Name == "index_mcp");

    [Fact]
    public void Glove_HasFifteenJointsInChainsFromThePalm_AndOtherDevicesAreNoHand()
    {
        var hand = HandAnatomy.Of(new DeviceLayout([.. DeviceLayout.Glove.Sensors.Reverse()]))!;

        Assert.Equal(Enumerable.Range(0, 15), hand.Joints.Select(joint => joint.ChildSensor).Order());
        Assert.Equal(5, hand.Joints.Count(joint => joint.ParentSensor == 15));
        Assert.Null(HandAnatomy.Of(DeviceLayout.Numbered(15)));
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 0, -1)]
    [InlineData(1, 0, 0)]
    [InlineData(0.6, 0.6, 0.53)]
    public void BendingJoint_FollowedHoweverTheHandIsHeld(float x, float y, float z)
    {
        var filter = new FlexionFilter(DeviceLayout.Glove, [Knuckle], RateHertz);
        var (angle, state) = (new float[1], new SampleState[1]);
        for (var frame = 0; frame < 500; frame++)
        {
            var (sine, cosine) = MathF.SinCos(frame * 2 / (float)RateHertz);
            filter.Next(FrameOf(new(x, y, z), 45 + (40 * sine), degreesPerSecond: (80 * cosine) + 2), angle, state);

            Assert.Equal(45 + (40 * sine), angle[0], 3f);
        }
    }

    [Fact]
    public void DeadSensor_LeavesItsJointMissing()
    {
        var frames = new FrameSequence(DeviceLayout.Glove.ChannelCount);
        frames.Add(FrameOf(Vector3.UnitZ, 30, 0));
        frames.StatesAt(0)[DeviceLayout.Glove.ChannelsOf(Knuckle.ChildSensor)].Fill(SampleState.Missing);
        var state = new SampleState[1];

        new FlexionFilter(DeviceLayout.Glove, [Knuckle], RateHertz).Next(frames[0], new float[1], state);

        Assert.Equal(SampleState.Missing, state[0]);
    }

    private static Frame FrameOf(Vector3 gravity, float degrees, float degreesPerSecond)
    {
        var layout = DeviceLayout.Glove;
        var values = new float[layout.ChannelCount];
        var bent = Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(degrees));
        gravity.CopyTo(values, layout.IndexOfChannel(Knuckle.ParentSensor, Axis.Ax));
        Vector3.Transform(gravity, Quaternion.Inverse(bent)).CopyTo(values, layout.IndexOfChannel(Knuckle.ChildSensor, Axis.Ax));
        values[layout.IndexOfChannel(Knuckle.ChildSensor, Axis.Gy)] = degreesPerSecond;
        return new Frame(0, values, new SampleState[values.Length]);
    }
}
