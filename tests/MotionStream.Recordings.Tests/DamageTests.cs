using System.IO.Compression;
using System.Text;
using MotionStream.Recordings.Inspection;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tests;

public sealed class DamageTests : FileTest
{
    [Theory]
    [InlineData("abc")]
    [InlineData("NaN")]
    [InlineData("-Infinity")]
    [InlineData("1e999")]
    [InlineData("1e30")]
    [InlineData("1.2.3")]
    [InlineData("-")]
    [InlineData("#N/A")]
    [InlineData("\"12")]
    public void UnreadableCell_MissingWithItsLine(string cell)
    {
        var recording = Read($"time,gx_1,gy_1\n0,1,2\n\n0.01,{cell},4\n0.02,5,6\n0.03,7,8\n");

        Assert.Equal([SampleState.Missing, SampleState.Measured], recording.Frames.StatesAt(1).ToArray());
        Assert.Equal(4, recording.Frames.Count);
        Assert.Contains($"line 4: '{cell}' in column gx_1", Assert.Single(Warnings));
    }

    [Fact]
    public void DecimalCommasBetweenCommas_Refused() =>
        Assert.Contains("do not fit", Refusal(Swing.Table("time,gx_1", row => $"{row / 50.0:F2},1.5".Replace('.', ','))));

    [Fact]
    public void GzipCutShort_WholeRowsKeptWithAWarning()
    {
        var text = Swing.Table(Swing.Header, row => $"{row / 50.0},{Swing.Cells(row / 50.0)},", rows: 2000);
        var compressed = Gzip(Encoding.UTF8.GetBytes(text));

        var recording = Read(compressed[..(compressed.Length / 2)]);

        Assert.Contains("cut short", Assert.Single(Warnings));
        Assert.InRange(recording.Frames.Count, 700, 1100);
        AssertSame(Read(text) with { Frames = Read(text).Frames.Slice(0, recording.Frames.Count) }, recording);
    }

    [Fact]
    public void LimitsPassed_Refused()
    {
        Assert.Contains("longer than 1 MB", Refusal(new string('7', 2 << 20)));
        Assert.Contains("more than 1024 columns", Refusal(string.Concat(Enumerable.Repeat("1,", 2000))));
        Assert.Contains("1 to 32 sensors", Refusal(string.Join(',', Enumerable.Range(1, 33).Select(sensor => $"gx_{sensor}"))));
        Assert.Contains("at most 256 characters", Refusal(Swing.Csv(new string('x', 300))));
        Assert.Contains(
            "200 times its size",
            Refusal(Gzip(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(new string(' ', 999) + "\n", 40_000))))));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("time,gx_1\n", "no rows")]
    [InlineData("{\"steps\": 346}", "no table of numbers")]
    [InlineData("time,gx_1,GX_1\n0,1,2\n", "columns 2 and 3 both hold gx_1")]
    [InlineData("time (s),gx_1\n0,1\n0.1,1\n0.2,1\n", "10 Hz")]
    public void NoRecording_RefusedWithTheCause(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void BinaryFile_RefusedInOneLine()
    {
        var noise = new byte[5000];
        new Random(1).NextBytes(noise);

        Assert.Contains("is not text", Refusal(noise));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Inspection_FindsEachFault()
    {
        var rows = Enumerable.Range(0, 400).Except([50, 51, 52, 90]).Select(row =>
            $"{(row == 200 ? 0.5 : row / 50.0)},{Math.Min(row, 250)},{(row == 7 ? "?" : row)},0,{(row < 4 ? 32767 : row)}\n");
        using var reader = RecordingReader.Open(Write("time,gx_1,gy_1,gz_1,axRaw_1\n" + string.Concat(rows)));

        var report = InspectionReport.Of(reader);

        Assert.Equal((400, 3, 5, 0.06), (report.Frames, report.Gaps, report.FramesLost, report.LongestGap));
        Assert.Equal((1, 1, 1), (report.BackwardTimes, report.UnreadableCells, report.MissingSamples));
        Assert.Equal(new Dictionary<string, long> { ["gx_1"] = 150, ["ax_1"] = 4 }, report.Clipped);
        Assert.Equal(["gz_1"], report.DeadChannels);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("glove")]
    [InlineData("clock")]
    [InlineData("ts")]
    [InlineData("gzip")]
    [InlineData("zip")]
    [InlineData("xdf")]
    public void Fuzzed_ReadSoundlyOrRefused(string kind)
    {
        var original = Seed(kind);
        var random = new Random(5);
        var read = 0;
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("MOTIONSTREAM_FUZZ_ROUNDS"), out var wanted) ? wanted : 250;
        for (var round = 0; round < rounds; round++)
        {
            try
            {
                AssertSound(Read(Mutate(original, random)));
                read++;
            }
            catch (InvalidInputException refusal)
            {
                Assert.StartsWith(Folder.Root, refusal.Message);
            }
        }

        Assert.True(read > 0);
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        string[] splices =
            [",", ";", "\"", "\n", "\r", "-", ".", ":", "e99", "99999999999", "\0", "\uFEFF", "gx_1", "time", "<", "#"];
        var bytes = original.ToList();
        for (var change = random.Next(1, 6); change > 0 && bytes.Count > 0; change--)
        {
            // Headers are short and decide the most, so they get half of the damage.
            var at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Count, 120) : bytes.Count);
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(at, random.Next(Math.Min(bytes.Count - at, random.Next(2) == 0 ? 8 : 8000) + 1));
                    break;
                case 1:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(splices[random.Next(splices.Length)]));
                    break;
                default:
                    bytes[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : '0' + random.Next(10));
                    break;
            }
        }

        return [.. bytes];
    }

    private static void AssertSound(Recording recording)
    {
        var previous = double.NegativeInfinity;
        foreach (var frame in recording.Frames)
        {
            Assert.True(
                double.IsFinite(frame.TimeSeconds) && frame.TimeSeconds >= previous, $"{frame.TimeSeconds} after {previous}");
            Assert.True(frame.Values.ToArray().All(float.IsFinite));
            previous = frame.TimeSeconds;
        }
    }

    private static byte[] Seed(string kind)
    {
        var csv = Encoding.UTF8.GetBytes(
            Swing.Table(Swing.Header, row => $"{row / 50.0},{Swing.Cells(row / 50.0)},wave", rows: 30));
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach (var name in new[] { "Accelerometer.csv", "Gyroscope.csv" })
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(
                    Encoding.UTF8.GetBytes(Swing.Table("seconds_elapsed,z,y,x", row => $"{row / 50.0},1,2,{row}", rows: 20)));
            }
        }

        return kind switch
        {
            "glove" =>
                Encoding.UTF8.GetBytes(Swing.Table("", row => $"{row},{string.Join(',', Enumerable.Range(4000, 96))}", rows: 4)),
            "clock" => Encoding.Unicode.GetBytes(
                Swing.Table("Rate: 50 Hz\nTime;Gx;Acc Y (mg)", row => $"12:00:00,{row * 2:00};1,5;7", 30)),
            "ts" => "@problemName Waves\n@data\n1,2,3:4,5,6:up\n3,2,?:6,5,4:down\n"u8.ToArray(),
            "gzip" => Gzip([.. csv, .. new byte[9000]]),
            "zip" => zip.ToArray(),
            "xdf" => File.ReadAllBytes(Samples.PathOf("recording-1.xdf")),
            _ => csv,
        };
    }
}
