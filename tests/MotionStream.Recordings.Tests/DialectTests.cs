using System.Text;
using System.Text.RegularExpressions;
using ICSharpCode.SharpZipLib.BZip2;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tests;

public sealed partial class DialectTests : FileTest
{
    private static readonly Dictionary<string, Func<string, string>> Spellings = new()
    {
        ["Windows line ends"] = text => text.Replace("\n", "\r\n"),
        ["old Mac line ends"] = text => text.Replace('\n', '\r'),
        ["no last line end"] = text => text.TrimEnd(),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["quoted decimal commas"] = text => Cell().Replace(text, cell => $"\"{cell.Value.Replace('.', ',')}\""),
        ["padding"] = text => text.Replace(",", " , "),
        ["aligned with spaces"] = text => text.Replace(",", "   "),
        ["trailing commas"] = text => text.Replace("\n", ",\n"),
        ["title rows"] = text => "sep=,\nTrial 3, left hand\nWeight,71,180\n,,,\n" + text,
        ["blank rows"] = text => text.Replace("\n0.1,", "\n\n,,,,,,,\n0.1,") + "\n\n",
        ["comments"] = text => text.Replace("\n0.1,", "\n# cable touched\n0.1,"),
        ["capitals"] = text => text.Replace(Swing.Header, Swing.Header.ToUpperInvariant()),
        ["header as a comment"] = text => "# " + text,
        ["a row of units"] = text => text.Replace("label\n", "label\ns,deg/s,deg/s,deg/s,g,g,g,\n"),
        ["true minus signs"] = text => text.Replace('-', '\u2212'),
        ["negatives in brackets"] = text => text.Replace("-1.5,", "(1.5),"),
        ["trailing minus signs"] = text => text.Replace("-1.5,", "1.5-,"),
        ["full-width digits"] = text => text.Replace("0.25,", "０．２５,"),
        ["exponents"] = text => text.Replace("0.25,", "2.5E-01,"),
        ["a leading index"] = text =>
            string.Concat(text.TrimEnd().Split('\n').Select((line, row) => $"{(row > 0 ? row : "")},{line}\n")),
        ["a note over two lines"] = text =>
            text.Replace("label\n", "label,note\n").Replace(",\n0.1,", ",,\"cable\ntouched\"\n0.1,"),
        ["zeros after a power cut"] = text => text + new string('\0', 500),
    };

    public static TheoryData<string> SpellingNames => [.. Spellings.Keys];

    [Fact]
    public void OwnCsv_ReadAsWritten()
    {
        var recording = Read(
            "time,az_2,gxRaw_10,ax_2,label\n1,1,655,,\n1.02,0.5,-32768,0.25,bend\n1.04,1,0,0,bend\n1.06,1,0,0,\n");

        Assert.Equal([new Sensor("2", Axes.Ax | Axes.Az), new Sensor("10", Axes.Gx)], recording.Format.Layout.Sensors);
        Assert.Equal(50, recording.Format.RateHertz);
        Assert.Equal([0.25f, 0.5f, -500f], recording.Frames.ValuesAt(1).ToArray());
        Assert.Equal(SampleState.Missing, recording.Frames.StatesAt(0)[0]);
        Assert.Equal([new LabelledInterval("bend", 1.02, 1.04)], recording.Labels);
        Assert.Empty(Warnings);
    }

    [Theory]
    [MemberData(nameof(SpellingNames))]
    public void OtherSpelling_SameAsCleanFile(string spelling)
    {
        var text = Spellings[spelling](Swing.Csv());

        Assert.NotEqual(Swing.Csv(), text);
        AssertSame(Read(Swing.Csv()), Read(text));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("utf-8", true, "握る")]
    [InlineData("utf-16", true, "сгибание")]
    [InlineData("utf-16", false, "сгибание")]
    [InlineData("utf-16BE", true, "كتابة")]
    [InlineData("utf-32", true, "👋")]
    [InlineData("windows-1251", false, "сгибание пальца 2")]
    [InlineData("windows-1252", false, "Größe ändern")]
    public void OtherEncoding_SameLabels(string name, bool hasMark, string label)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        var recording = Read([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Swing.Csv(label))]);

        AssertSame(Read(Swing.Csv(label)), recording);
        Assert.Equal(label, recording.Labels[0].Label);
        Assert.Equal(
            name.StartsWith("windows", StringComparison.Ordinal), Warnings.Any(warning => warning.Contains("--encoding")));
    }

    [Fact]
    public void StrayByteInUtf8_CostsOnlyItself()
    {
        var file = Encoding.UTF8.GetBytes("time,gx_1,label\n0,1,взмах#\n0.01,1,\n");
        file.AsSpan().Replace((byte)'#', (byte)0xFF);

        Assert.Equal("взмах", Read(file).Labels[0].Label);
        Assert.Contains("not UTF-8", Assert.Single(Warnings));
    }

    [Fact]
    public void CodePageGiven_Used()
    {
        var greek = CodePagesEncodingProvider.Instance.GetEncoding(1253)!;

        Assert.Equal("κάμψη", Read(greek.GetBytes(Swing.Csv("κάμψη")), new ReadOptions { CodePage = greek }).Labels[0].Label);
    }

    [Fact]
    public void CompressedUnderAnyName_RecognisedByContent()
    {
        var plain = Encoding.UTF8.GetBytes(Swing.Csv());
        using var bzip2 = new MemoryStream();
        BZip2.Compress(new MemoryStream(plain), bzip2, isStreamOwner: false, level: 1);

        AssertSame(Read(plain), Read(Gzip(plain)));
        AssertSame(Read(plain), Read([.. Gzip(plain[..999]), .. Gzip(plain[999..])]));
        AssertSame(Read(plain), Read(bzip2.ToArray()));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("0.5\t16,384\n0.52\t-1,200", 16384)]
    [InlineData("0,5\t16.384\n0,52\t-1.200", 16384)]
    [InlineData("0,5\t16 384\n0,52\t-1 200", 16384)]
    [InlineData("0,5\t16,384\n0,52\t-1,200", 16.384)]
    [InlineData("0.5\t1,016.5\n0.52\t-1.25", 1016.5)]
    public void Thousands_ToldFromDecimalsByTheRestOfTheFile(string rows, float expected) =>
        Assert.Equal(expected, Read($"time\tgx_1\n{rows}\n").Frames.ValuesAt(0)[0]);

    [Theory]
    [InlineData("Gyroscope X (deg/s)", "gx_1")]
    [InlineData("AccY", "ay_1")]
    [InlineData("accel.z [m/s^2]", "az_1")]
    [InlineData("x-axis acceleration", "ax_1")]
    [InlineData("Wrist_Gyro_Z", "gz_wrist")]
    [InlineData("acc2_x", "ax_2")]
    [InlineData("gyro_y_dps", "gy_1")]
    [InlineData("ax_g", "ax_1")]
    [InlineData("Z (rad/s)", "gz_1")]
    [InlineData("gx_LeftHand", "gx_LeftHand")]
    public void ForeignHeader_NamesItsChannel(string header, string channel)
    {
        var layout = Read($"time,{header},Mag_X,accuracy,Gravity Y,acc_max\n0,1,1,1,1,1\n0.01,1,1,1,1,1\n").Format.Layout;

        Assert.Equal(channel, Assert.Single(layout.Channels).Name);
    }

    [Fact]
    public void TwoHeaderRows_NameTheSensors()
    {
        var recording = Read(
            "sensor,left,,right,\naxis,acc_x,acc_y,acc_x,acc_y\n0,1,2,3,4\n2,1,2,3,4\n3,1,2,3,4\n", new() { RateHertz = 100 });

        Assert.Equal(
            ["ax_left", "ay_left", "ax_right", "ay_right"], recording.Format.Layout.Channels.Select(channel => channel.Name));
        Assert.Equal([1], LostFrames(recording));
    }

    [Theory]
    [InlineData("Uhr (ms),Kanal A (m/s2),Kanal B\n", "uhr (ms)", "2")]
    [InlineData("", "1", "2")]
    public void UnknownColumns_RefusedUntilMapped(string header, string time, string axis)
    {
        var text = header + "0,9.80665,7\n20,9.80665,7\n40,9.80665,7\n";
        var options = new ReadOptions { Columns = new Dictionary<string, string> { [time] = "time", [axis] = "az_hip" } };

        Assert.Contains("--column", Refusal(text));
        var recording = Read(
            text, header.Length > 0 ? options : options with { AccelerometerUnit = Units.SensorUnit.MetresPerSecondSquared });
        Assert.Equal(("az_hip", 50), (recording.Format.Layout.Channels.Single().Name, recording.Format.RateHertz));
        Assert.Equal(1, recording.Frames.ValuesAt(2)[0], 1e-6);
    }

    [GeneratedRegex("[^,\n]+")]
    private static partial Regex Cell();
}
