using MotionStream.Recordings.Units;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tests;

public sealed class UnitTests : FileTest
{
    private const string Unstated = "time,gyr_x,gyr_y,gyr_z,acc_x,acc_y,acc_z";
    private const string Raw = "time,gxRaw_1,gyRaw_1,gzRaw_1,axRaw_1,ayRaw_1,azRaw_1";
    private const float Radian = MathF.PI / 180;

    [Theory]
    [InlineData("time,gx (rad/s),gy (rad/s),gz (rad/s),ax [m/s²],ay [m/s²],az [m/s²]", Radian, 9.80665f)]
    [InlineData(Unstated, Radian, 9.80665f)]
    [InlineData(Unstated, Radian, 1)]
    [InlineData(Unstated, 1, 9.80665f)]
    [InlineData(Unstated, 1, 1000)]
    public void UnitsInHeaderOrPhysics_Converted(string header, float perDegree, float perG)
    {
        var recording = Read(Swing.Table(header, row => $"{row / 50.0},{Swing.Cells(row / 50.0, perDegree, perG)}"));

        AssertSame(Read(Swing.Csv(label: "")), recording, tolerance: 1e-3);
        Assert.False(recording.Format.UnitsAssumed);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void SensorAtRest_GyroscopeUnitAssumedAndFlagNamed()
    {
        var text = Swing.Table(Unstated, row => $"{row / 50.0},0.01,0.02,-0.01,0.1,0.2,9.8");

        Assert.True(Read(text).Format.UnitsAssumed);
        Assert.Contains("--gyro-unit", Assert.Single(Warnings));
        Assert.False(Read(text, new ReadOptions { GyroscopeUnit = SensorUnit.RadiansPerSecond }).Format.UnitsAssumed);
    }

    [Fact]
    public void GravityRemoved_NotMistakenForG()
    {
        var text = Swing.Table(
            "time,acc_x,acc_y,acc_z", row => $"{row / 50.0},{Math.Sin(row / 16.0):F3},{Math.Cos(row / 16.0):F3},0");

        Assert.True(Read(text).Format.UnitsAssumed);
        Assert.Contains("--accel-unit", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData(4096, false)]
    [InlineData(2048, true)]
    [InlineData(16384, true)]
    public void RawCounts_AssumedUnlessGravityConfirms(int countsPerG, bool isAssumed)
    {
        var recording = ReadCounts(countsPerG);

        Assert.Equal((SensorRanges.Glove, isAssumed), (recording.Format.Ranges, recording.Format.UnitsAssumed));
        Assert.Equal(countsPerG / 4096f, recording.Frames.ValuesAt(0)[(int)Axis.Az]);
    }

    [Fact]
    public void RangesGiven_CountsBecomeTrueUnits()
    {
        var options = new ReadOptions
        {
            GyroscopeUnit = SensorUnit.ParseGyroscope("counts:2000"),
            AccelerometerUnit = SensorUnit.ParseAccelerometer("counts:2"),
        };

        var recording = ReadCounts(16384, options);

        Assert.Equal((new SensorRanges(2000, 2), false), (recording.Format.Ranges, recording.Format.UnitsAssumed));
        AssertSame(Read(Swing.Csv(label: "")), recording, tolerance: 0.04);
    }

    [Fact]
    public void HeaderSaysGButGravityDoesNot_Warned()
    {
        Read(Swing.Table(Swing.Header, row => $"{row / 50.0},{Swing.Cells(row / 50.0, perG: 9.81f)},"));

        Assert.Contains("--accel-unit m/s2", Assert.Single(Warnings));
    }

    private Recording ReadCounts(int countsPerG, ReadOptions? options = null) =>
        Read(Swing.Table(Raw, row => $"{row / 50.0},{Swing.Cells(row / 50.0, 16.384f, countsPerG, "0")}"), options);
}
