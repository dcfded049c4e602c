using System.Text.Json;
using MathNet.Numerics.Statistics;
using MotionStream.Biomechanics.Gait;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Gait;

/// <summary><c>report gait DATA</c>: the moments against motion capture (gaitmap) and checked marks (ipol).</summary>
internal sealed class GaitReport : IReport
{
    private const double SensorHertz = 204.8, MarkerHertz = 100;

    // A marker has left, or reached, its place on the flat foot when it is this far above it.
    private const double MarkerMillimetres = 5;

    // No setting was chosen by the errors of the others.
    private const int LastDevelopmentSubject = 15;

    public string Name => "gait";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        await output.WriteLineAsync(
            "| gaitmap | Moment | Within 100 ms | Mean absolute error, ms | Mean error, ms |\n|---|---|---|---|---|");
        foreach (var (sensors, analysis) in Variants())
        {
            foreach (var (moment, errors) in Gaitmap(Path.Combine(arguments[0], "gaitmap"), analysis))
            {
                await output.WriteLineAsync($"| {sensors} | {moment} | {errors.Cells} |");
            }
        }

        await output.WriteLineAsync(
            "\n| ipol | People | F1 | Heel strikes within 100 ms | Mean absolute error, ms | Mean error, ms |");
        await output.WriteLineAsync("|---|---|---|---|---|---|");
        var trials = Directory.GetFiles(Path.Combine(arguments[0], "ipol"), "*.json").Order()
            .ToLookup(path => int.Parse(Path.GetFileName(path).Split('-')[0], null) > LastDevelopmentSubject);
        foreach (var (sensors, analysis) in Variants())
        {
            foreach (var isHeldOut in new[] { false, true })
            {
                var errors = Ipol(trials[isHeldOut], analysis);
                await output.WriteLineAsync(
                    $"| {sensors} | {(isHeldOut ? "held out" : "development")} | {errors.F1:0.000} | {errors.Cells} |");
            }
        }
    }

    private static (string, GaitAnalysis)[] Variants() =>
        [("With gyroscope", new()), ("Accelerometer", new() { IgnoresGyroscope = true })];

    private static List<StrideEvent> Strides(GaitAnalysis analysis, Recording walk) =>
        [.. AnalysisSession.Run(analysis, walk).OfType<StrideEvent>()];

    private static (string Moment, MomentErrors Errors)[] Gaitmap(string folder, GaitAnalysis analysis)
    {
        var strides = Strides(
            analysis, RecordingReader.ReadAll(Path.Combine(folder, "imu_sample.csv.gz"), new() { RateHertz = SensorHertz }));
        var reference = PlainTable.Read(Path.Combine(folder, "stride_events_sample.csv"));
        var markers = PlainTable.Read(Path.Combine(folder, "mocap_sample.csv.gz"));
        MomentErrors heelOff = new(), toeOff = new(), heelStrike = new(), footFlat = new();
        foreach (var (side, foot, prefix) in new[] { (Side.Left, "left", "L"), (Side.Right, "right", "R") })
        {
            double[] Times(string column) =>
                [.. reference.Numbers(column).Zip(reference.Cells("foot"))
                    .Where(row => row.Second == foot).Select(row => row.First / SensorHertz)];
            double[] Height(string marker) => [.. markers.Numbers($"{prefix}_{marker}", offset: 2).Skip(1)];
            var found = strides.FindAll(stride => stride.Side == side);
            var (heel, toe) = (Height("FCC"), Height("TOE"));
            toeOff.Add(Times("tc"), found.Select(stride => stride.ToeOff));
            heelStrike.Add(Times("ic"), found.Select(stride => stride.HeelStrike));
            heelOff.Add(
                Times("tc").Zip(Times("start"), (off, flat) => Passes(heel, flat, off, -1)),
                found.Select(stride => stride.HeelOff));
            footFlat.Add(
                Times("ic").Zip(Times("end"), (on, flat) => Passes(toe, flat, on, 1)), found.Select(stride => stride.FootFlat));
        }

        return [("Toe off", toeOff), ("Heel strike", heelStrike), ("Heel off", heelOff), ("Foot flat", footFlat)];
    }

    /// <summary>Goes from a time when a marker is high until it is nearly as low as on the flat foot.</summary>
    private static double Passes(double[] heights, double flatSeconds, double highSeconds, int step)
    {
        var level = heights.Skip((int)(flatSeconds * MarkerHertz) - 2).Take(5).Median() + MarkerMillimetres;
        var index = (int)(highSeconds * MarkerHertz);
        while (heights[index + step] > level)
        {
            index += step;
        }

        var share = Math.Clamp((heights[index] - level) / (heights[index] - heights[index + step]), 0, 1);
        return (index + (step * share)) / MarkerHertz;
    }

    private static MomentErrors Ipol(IEnumerable<string> trials, GaitAnalysis analysis)
    {
        var errors = new MomentErrors();
        foreach (var trial in trials)
        {
            var marks = JsonElement.Parse(File.ReadAllText(trial));
            foreach (var (suffix, events) in new[] { ("_lf.txt.gz", "LeftFootEvents"), ("_rf.txt.gz", "RightFootEvents") })
            {
                errors.Add(
                    marks.GetProperty(events).EnumerateArray().Select(pair => pair[1].GetDouble() / 100),
                    Strides(analysis, RecordingReader.ReadAll(trial[..^".json".Length] + suffix))
                        .Select(stride => stride.HeelStrike));
            }
        }

        return errors;
    }
}
