using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tests;

public sealed class PublishedDataTests : FileTest
{
    /// <param name="expected">
    /// The first frame's value on that channel, worked out from the file's text and its published units.
    /// </param>
    [Theory]
    [InlineData("exports/xio.csv", null, 100, 399, "gy_1", -0.1517251)]
    [InlineData("exports/xsens-dot-no-gyroscope.csv", null, 60, 381, "az_1", 0.102496 / 9.80665)]
    [InlineData("exports/packet-counter.txt", null, 100, 398, "gz_1", -0.017776 * 180 / Math.PI)]
    [InlineData("exports/serial-logger.csv", null, 170, 467, "ax_1", -13524 / 4096.0)]
    [InlineData("ipol/1-1_lf.txt.gz", null, 100, 2999, "ax_1", 5.090554 / 9.80665)]
    [InlineData("gaitmap/imu_sample.csv.gz", 204.8, 204.8, 7928, "gx_right_sensor", -0.32303738)]
    [InlineData("gaitmap/imu_sample_ms_left.csv.gz", 102.4, 102.4, 7000, "az_1", 10.85127977 / 9.80665)]
    [InlineData("mobgap/HA_001_TimeMeasure1_Test5_Trial1.csv.gz", 100.0, 100, 1246, "gx_1", 7.54012458)]
    [InlineData("hugadb/HuGaDB_v2_various_01_00.txt.gz", null, 56.35, 3142, "gx_right_thigh", 35 / 16.4)]
    [InlineData("actrectut/1/test.csv", null, 32, 43289, "ay_1", -951 / 4096.0)]
    [InlineData("head/glasses.csv", null, 116.97, 7476, "gx_1", 1.0019)]
    public void AsPublished_ReadInTrueUnits(
        string file, double? rateGiven, double rate, int frames, string channel, double expected)
    {
        var recording = ReadPath(Repository.DataSet(file), new ReadOptions { RateHertz = rateGiven });

        Assert.Equal(rate, recording.Format.RateHertz, 0.01);
        Assert.Equal(frames, recording.Frames.Count);
        Assert.Equal(expected, recording.Frames.ValuesAt(0)[recording.Format.Layout.IndexOfChannel(channel)], 1e-5);
    }

    [Fact]
    public void XsensDot_GyroscopeAlreadyInDegrees() =>
        Assert.Equal(0.24006942, ReadPath(Repository.DataSet("exports/xsens-dot.csv")).Frames.ValuesAt(1)[(int)Axis.Gy], 1e-6);

    [Fact]
    public void HuGaDb_SensorsAndActivitiesNamed()
    {
        var recording = ReadPath(Repository.DataSet("hugadb/HuGaDB_v2_various_01_00.txt.gz"));

        Assert.Equal(
            ["right_foot", "right_shin", "right_thigh", "left_foot", "left_shin", "left_thigh", "emg_right", "emg_left"],
            recording.Format.Layout.Sensors.Select(sensor => sensor.Name).Concat(recording.Format.Layout.ExtraChannels));
        Assert.Equal(
            ["sitting", "standing_up", "standing", "sitting_down"], recording.Labels.Take(4).Select(label => label.Label));
    }

    [Theory]
    [InlineData("boxing/3/pull_back.csv.gz", 50, 179.729)]
    [InlineData("oxford/user1_frontpocket.csv", 100, 192.21)]
    public void UnevenTimes_GridEndsWithTheFile(string file, double rate, double lastSeconds)
    {
        var recording = ReadPath(Repository.DataSet(file));

        Assert.Equal(rate, recording.Format.RateHertz, 0.5);
        Assert.Equal(lastSeconds, recording.Frames.TimesSeconds[^1], 0.8 / rate);
    }

    [Fact]
    public void AThirdOfTheRowsLost_RateIsStillTheDevices() =>
        Assert.All(
            Directory.GetFiles(Repository.DataSet("boxing"), "*.gz", SearchOption.AllDirectories),
            path => Assert.Equal(50, ReadPath(path).Format.RateHertz));

    [Fact]
    public void GarbledSerialLog_WildTimesDoNotStretchIt()
    {
        var times = ReadPath(Repository.DataSet("exports/garbled-serial.csv")).Frames.TimesSeconds;

        Assert.InRange(times[^1] - times[0], 4, 7);
        Assert.Contains(Warnings, warning => warning.Contains("line 15: time goes backwards"));
    }
}
