using System.IO.Compression;
using System.Numerics;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tests;

public sealed class PhoneExportTests : FileTest
{
    private const float G = 9.80665f;
    private const float Radian = MathF.PI / 180;

    [Theory]
    [InlineData("Acceleration ", "Gyroscope ", false)]
    [InlineData("", "", true)]
    public void Phyphox_JoinedAtTheGyroscopesTimes(string acceleration, string gyroscope, bool isZipped)
    {
        static string Header(string name, string unit) =>
            $"\"Time (s)\",\"{name}x ({unit})\",\"{name}y ({unit})\",\"{name}z ({unit})\"";
        static string Row(double time, Vector3 value) => $"{time:E9},{value.X:E9},{value.Y:E9},{value.Z:E9}";
        Write(
            Swing.Table(Header(gyroscope, "rad/s"), row => Row(row / 50.0, Swing.At(row / 50.0).Rate * Radian)),
            "run/Gyroscope.csv");
        Write(
            Swing.Table(
                Header(acceleration, "m/s^2"),
                row => Row(0.002 + (row / 203.0), Swing.At(0.002 + (row / 203.0)).Acceleration * G),
                1220),
            "run/Accelerometer.csv");
        Write("\"event\",\"experiment time\"\n", "run/meta/time.csv");
        ZipFile.CreateFromDirectory(Folder.PathOf("run"), Folder.PathOf("run.zip"));

        AssertSwing(ReadPath(Folder.PathOf(isZipped ? "run.zip" : "run")));
    }

    [Theory]
    [InlineData("android", "false", 1)]
    [InlineData("ios", "true", 1)]
    [InlineData("ios", "false", -1)]
    public void SensorLogger_GravityRestoredWithAndroidsSign(string platform, string isStandardised, float sign)
    {
        var push = new Vector3(0.3f, -0.2f, 0.1f);
        WriteSensorLogger("Gyroscope", time => Swing.At(time).Rate * Radian);
        WriteSensorLogger("Accelerometer", _ => push * sign);
        WriteSensorLogger("Gravity", time => ((Swing.At(time).Acceleration * G) - push) * sign);
        Write($"version,device name,platform,standardisation\n3,Phone,{platform},{isStandardised}\n", "run/Metadata.csv");

        AssertSwing(ReadPath(Folder.PathOf("run")));
    }

    [Fact]
    public void AccelerometerStopsEarly_ItsSamplesAreMissing()
    {
        WriteSensorLogger("Gyroscope", time => Swing.At(time).Rate * Radian);
        WriteSensorLogger("TotalAcceleration", time => Swing.At(time).Acceleration * G, rows: 100);

        var frames = ReadPath(Folder.PathOf("run")).Frames;

        Assert.True(frames[99].IsComplete);
        Assert.Equal(
            [.. Enumerable.Repeat(SampleState.Measured, 3), .. Enumerable.Repeat(SampleState.Missing, 3)],
            frames.StatesAt(102).ToArray());
    }

    private void WriteSensorLogger(string sensor, Func<double, Vector3> at, int rows = Swing.Rows) =>
        Write(
            Swing.Table(
                "time,seconds_elapsed,z,y,x",
                row => $"{1_700_000_000_000_000_000 + (row * 20_000_000L)},{row / 50.0},"
                    + $"{at(row / 50.0).Z},{at(row / 50.0).Y},{at(row / 50.0).X}",
                rows),
            $"run/{sensor}.csv");

    private void AssertSwing(Recording recording)
    {
        AssertSame(Read(Swing.Csv(label: "")), recording, tolerance: 1e-3);
        Assert.Empty(Warnings);
    }
}
