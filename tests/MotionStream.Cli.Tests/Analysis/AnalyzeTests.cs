using System.IO.Compression;
using System.Numerics;
using System.Text.Json;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Orientation;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Head;
using MotionStream.Simulation.Walking;

namespace MotionStream.Cli.Tests.Analysis;

public sealed class AnalyzeTests : IDisposable
{
    private static readonly SimulatedFeet Feet = new() { RateHertz = 100, StridesEach = 12 };

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Gait_PrintsALineForEachStride_WithItsMomentsInOrder()
    {
        var lines = await CommandLine.Json("analyze", "gait", Save(Feet.Record()));

        Assert.Equal(24, lines.Length);
        Assert.All(lines, line =>
        {
            var moments = "heelOff toeOff midSwing heelStrike footFlat".Split(' ').Select(name => Number(line, name)).ToList();
            Assert.Equal(moments.Order().Distinct(), moments);
        });
    }

    [Fact]
    public async Task Gait_OnAFileForEachFoot_IsAsOnOneFileOfBoth()
    {
        var both = (Feet with { RightStepShare = 0.45 }).Record();

        var together = await CommandLine.Json("analyze", "gait", Save(both));
        var apart = await CommandLine.Json("analyze", "gait", Save(Part(both, 0..6)), Save(Part(both, 6..12)), "--pairs");

        Assert.Equal(Texts(together, "side"), Texts(apart, "side"));
        Assert.Equal(Texts(together, "rhythm"), Texts(apart, "rhythm"));
    }

    [Fact]
    public async Task Gait_OnSeveralFiles_GivesTheTrend()
    {
        var visits = Array.ConvertAll([0.03, 0.004], seconds => Save((Feet with { UnsteadinessSeconds = seconds }).Record()));

        var lines = await CommandLine.Json(["analyze", "gait", .. visits, "--report", _folder.PathOf("trend.html")]);

        Assert.Equal(["visit", "visit", "trend"], Texts(lines, "kind"));
        Assert.Equal("narrowing", lines[^1].GetProperty("change").GetString());
        Assert.Contains("steadier at the last visit", File.ReadAllText(_folder.PathOf("trend.html")));
    }

    [Theory]
    [InlineData("gait --left 1", "no walking was found")]
    [InlineData("power --mass 70", "no walking was found")]
    [InlineData("onset", "no turn was found")]
    public async Task AtRest_SaysThatNothingWasFound(string command, string warning)
    {
        var rest = Save(SimulatedHand.Rest(3, new PerformanceOptions()));

        var result = await CommandLine.Run(["analyze", .. command.Split(' '), rest, "--report", _folder.PathOf("rest.html")]);

        Assert.Equal(0, result.ExitCode);
        Assert.StartsWith($"warning: {rest}: {warning}", result.Errors);
    }

    [Theory]
    [InlineData("gait", "Back swing")]
    [InlineData("power --mass 70 --height 175", "Change of speed")]
    [InlineData("onset --threshold 30", "Onsets")]
    [InlineData("orientation --filter mahony", "Most inclination")]
    [InlineData("noise --filter kalman", "pitch_left_foot")]
    [InlineData("noise --filter moving-average", "gx_left_foot")]
    public async Task TableAndReport_SayTheSame(string command, string words)
    {
        var result = await CommandLine.Run(
            ["analyze", .. command.Split(' '), Save(Feet.Record()), "--report", _folder.PathOf("out.html")]);

        var report = File.ReadAllText(_folder.PathOf("out.html"));
        Assert.Contains(words, result.Output);
        Assert.Contains(words, report);
        Assert.Contains("<figcaption>", report);
    }

    [Theory]
    [InlineData("onset", 1, "there is no gyroscope of three axes")]
    [InlineData("orientation", 1, "there is no gyroscope of three axes")]
    [InlineData("gait", 0, "the accelerometer alone")]
    [InlineData("power --mass 70", 0, "the vertical motion alone")]
    public async Task WithoutAGyroscope_SaysSo(string command, int exitCode, string words)
    {
        var path = Save(Part(Feet.Record(), 3..6));

        var result = await CommandLine.Run(["analyze", .. command.Split(' '), path]);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(path, result.Errors);
        Assert.Contains(words, result.Errors);
    }

    [Theory]
    [InlineData("power walk.csv")]
    [InlineData("power walk.csv --mass 0")]
    [InlineData("power walk.csv --mass 70 --height 17")]
    [InlineData("noise walk.csv --filter 3")]
    [InlineData("gait left.csv --pairs")]
    [InlineData("onset turns.csv --model onset.json --threshold 20")]
    public async Task BadUsage_IsRefused(string command) =>
        Assert.Equal(2, (await CommandLine.Run(["analyze", .. command.Split(' ')])).ExitCode);

    [Fact]
    public async Task Power_EndsWithItsTotals()
    {
        var lines = await CommandLine.Json("analyze", "power", Save(Feet.Record()), "--mass", "70");

        var total = lines[^1];
        Assert.Equal(lines.Length - 1, Number(total, "steps"));
        Assert.Equal(lines[..^1].Sum(step => Number(step, "stepMetres")), Number(total, "metres"), 0.01);
        Assert.Equal(Number(total, "joules") / Number(total, "movingSeconds"), Number(total, "meanWatts"), 1e-9);
    }

    [Fact]
    public async Task FittedOnsetModel_ScoresAnotherRecording()
    {
        var (model, head) =
            (_folder.PathOf("onset.json"), new SimulatedHead { RateHertz = 200, Turns = 20, HasInstantTorque = true });
        await CommandLine.Json("fit", "onset", Save(head.Record()), "--out", model, "--window", "2");

        var result = await CommandLine.Run("analyze", "onset", Save((head with { Seed = 2 }).Record()), "--model", model);

        Assert.Contains("Marked turns: 20   TPR: 1.000", result.Output);
    }

    [Fact]
    public async Task Noise_OfASimulatedBmi160_IsTheStatedOne()
    {
        var lines =
            await CommandLine.Json("analyze", "noise", Save(Part(new SimulatedHead { Turns = 1 }.Record(), 0..6, frames: 900)));

        var accelerometer = lines[3..];
        Assert.Equal(["ax_1", "ay_1", "az_1"], Texts(accelerometer, "channel"));
        Assert.All(
            accelerometer, line => Assert.Equal(1, Number(line, "noiseDensity") / Number(line, "statedNoiseDensity"), 0.15));
    }

    [Theory]
    [InlineData("02_undisturbed_slow_rotation_B", 0.80)]
    [InlineData("07_undisturbed_fast_rotation_B", 2.50)]
    [InlineData("11_undisturbed_slow_translation_B", 3.34)]
    public async Task Orientation_OnBroad_BeatsThePublishedMadgwick(string trial, double publishedDegrees)
    {
        using var reference = new StreamReader(
            new GZipStream(File.OpenRead(Repository.DataSet($"broad/{trial}.reference.csv.gz")), CompressionMode.Decompress));
        var truths =
            reference.ReadToEnd().Split('\n').Select(line => line.Trim().Split(',')).Where(cells => cells is [_, not "", .., "1"])
            .Select(cells => Array.ConvertAll(cells, cell => float.Parse(cell, null)))
            .ToDictionary(row => Math.Round(row[0] * 2000), row => new Quaternion(row[2], row[3], row[4], row[1]));

        var lines = await CommandLine.Json("analyze", "orientation", Repository.DataSet($"broad/{trial}.csv.gz"));

        var squares =
            from line in lines
            let frame = Math.Round(Number(line, "start") * 2000)
            where truths.ContainsKey(frame)
            let found = "x y z w".Split(' ').Select(name => (float)Number(line.GetProperty("sensors")[0], name)).ToArray()
            select Math.Pow(Rotations.InclinationDegrees(new Vector4(found).AsQuaternion(), truths[frame]), 2);
        Assert.InRange(Math.Sqrt(squares.Average()), 0, publishedDegrees);
    }

    private static double Number(JsonElement line, string name) => line.GetProperty(name).GetDouble();

    private static IEnumerable<string> Texts(JsonElement[] lines, string name) =>
        lines.Select(line => line.GetProperty(name).ToString());

    /// <summary>A whole sensor, or its accelerometer.</summary>
    private static Recording Part(Recording whole, Range channels, int frames = int.MaxValue)
    {
        var part = new FrameSequence(channels.End.Value - channels.Start.Value);
        for (var index = 0; index < Math.Min(frames, whole.Frames.Count); index++)
        {
            part.AddMeasured(whole.Frames.TimesSeconds[index], whole.Frames[index].Values[channels]);
        }

        var layout = DeviceLayout.Numbered(1, part.ChannelCount == 6 ? Axes.All : Axes.Accelerometer);
        return new Recording(whole.Name, new StreamFormat(layout, whole.Format.RateHertz), part, []);
    }

    private string Save(Recording recording)
    {
        var path = _folder.PathOf($"{Directory.GetFiles(_folder.Root).Length}.csv");
        CsvRecordingWriter.Save(path, recording, asCounts: false);
        return path;
    }
}
