using System.Text.Json;
using MotionStream.Biomechanics.Power;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Power;

/// <summary><c>report power DATA</c>: steps against counts (oxford, ipol), and speed against references (mobgap).</summary>
internal sealed class PowerReport : IReport
{
    private static readonly PowerAnalysis Plain = new(70);

    public string Name => "power";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        await output.WriteLineAsync("| oxford | True steps | Counted | Error, % |\n|---|---|---|---|");
        var errors = new List<double>();
        foreach (var path in Directory.GetFiles(Path.Combine(arguments[0], "oxford"), "*.csv").Order())
        {
            var truth = Json(Path.ChangeExtension(path, "json")).GetProperty("steps").GetInt32();
            var counted = Steps(Plain, RecordingReader.ReadAll(path)).Count;
            errors.Add(100.0 * Math.Abs(counted - truth) / truth);
            await output.WriteLineAsync($"| {Path.GetFileNameWithoutExtension(path)} | {truth} | {counted} | {errors[^1]:0.0} |");
        }

        await output.WriteLineAsync($"| Mean | | | {errors.Average():0.0} |\n");
        await output.WriteLineAsync(
            $"ipol, lower back: mean error {Ipol(Path.Combine(arguments[0], "ipol")):0.0} steps a trial\n");
        await output.WriteLineAsync(
            "| mobgap | Reference | Bouts with steps | Mean absolute error, m/s | Mean error, m/s |\n|---|---|---|---|---|");
        (string, Func<double, PowerAnalysis>)[] variants =
        [
            ("Table", _ => Plain), ("Table, with height", height => Plain with { HeightMetres = height }),
            ("Pendulum", height => Plain with { HeightMetres = height, StepLength = StepLengthMethod.Pendulum }),
        ];
        foreach (var (name, analysis) in variants)
        {
            var speeds = SpeedErrors(Path.Combine(arguments[0], "mobgap"), analysis);
            foreach (var bouts in speeds.GroupBy(it => it.Reference, it => it.Error))
            {
                var known = bouts.Where(double.IsFinite).ToList();
                await output.WriteLineAsync(
                    $"| {name} | {bouts.Key} | {known.Count} of {bouts.Count()} "
                    + $"| {known.Average(Math.Abs):0.00} | {known.Average():+0.00;-0.00} |");
            }
        }
    }

    private static JsonElement Json(string path) => JsonElement.Parse(File.ReadAllText(path));

    private static List<StepEvent> Steps(PowerAnalysis analysis, Recording walk) =>
        [.. AnalysisSession.Run(analysis, walk).OfType<StepEvent>()];

    private static double Ipol(string folder) => Directory.GetFiles(folder, "*.json").Average(trial =>
    {
        var truth = Json(trial).GetProperty("LeftFootEvents").GetArrayLength()
            + Json(trial).GetProperty("RightFootEvents").GetArrayLength();
        return Math.Abs(Steps(Plain, RecordingReader.ReadAll(trial[..^".json".Length] + "_lb.txt.gz")).Count - truth);
    });

    /// <summary>A bout's speed is the length over the time of the steps whose middles lie in it.</summary>
    private static IEnumerable<(string Reference, double Error)> SpeedErrors(
        string folder, Func<double, PowerAnalysis> forHeight) =>
        from trial in Json(Path.Combine(folder, "reference_bouts.json")).EnumerateObject()
        let name = trial.Name.Split('/')
        let person = Json(Path.Combine(folder, "participant_metadata.json")).GetProperty(name[0]).GetProperty(name[1])
        let walk = RecordingReader.ReadAll(Path.Combine(folder, $"{string.Join('_', name)}.csv.gz"), new() { RateHertz = 100 })
        let steps = Steps(forHeight(person.GetProperty("height_m").GetDouble()), walk)
            .FindAll(step => step.EndSeconds > step.StartSeconds)
        from reference in trial.Value.EnumerateObject()
        from bout in reference.Value.EnumerateArray()
        let inside = steps.FindAll(step => (step.StartSeconds + step.EndSeconds) / 2 is var middle
            && middle > bout.GetProperty("Start").GetDouble() && middle < bout.GetProperty("End").GetDouble())
        let speed = inside.Sum(step => step.StepMetres) / inside.Sum(step => step.EndSeconds - step.StartSeconds)
        select (reference.Name, speed - bout.GetProperty("WalkingSpeed").GetDouble());
}
