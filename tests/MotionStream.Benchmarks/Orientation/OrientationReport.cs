using System.Numerics;
using MotionStream.Benchmarks.Gait;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Orientation;

namespace MotionStream.Benchmarks.Orientation;

/// <summary><c>report orientation DATA</c>: each filter's inclination RMSE against the optical reference of BROAD.</summary>
internal sealed class OrientationReport : IReport
{
    public string Name => "orientation";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var trials = Directory.GetFiles(Path.Combine(arguments[0], "broad"), "*.reference.csv.gz").Order()
            .Select(path => (Recording: RecordingReader.ReadAll(path.Replace(".reference", "")), Reference: Reference(path)))
            .ToList();
        await output.WriteLineAsync(
            $"| Filter | {string.Join(" | ", trials.Select(trial => Path.GetFileName(trial.Recording.Name)[..2]))} |");
        await output.WriteLineAsync($"|---|{string.Concat(Enumerable.Repeat("---|", trials.Count))}");
        foreach (var method in Enum.GetValues<OrientationMethod>())
        {
            var errors = trials.Select(trial => $"{Error(method, trial.Recording, trial.Reference):0.00}°");
            await output.WriteLineAsync($"| {method} | {string.Join(" | ", errors)} |");
        }
    }

    /// <summary>For each frame; null where it is not scored.</summary>
    private static Quaternion?[] Reference(string path)
    {
        var table = PlainTable.Read(path);
        double[][] columns = [.. "qx qy qz qw scored".Split(' ').Select(name => table.Numbers(name).ToArray())];
        return
        [
            .. from row in Enumerable.Range(0, columns[0].Length)
               let attitude = new Quaternion(
                   (float)columns[0][row], (float)columns[1][row], (float)columns[2][row], (float)columns[3][row])
               select columns[4][row] == 1 && float.IsFinite(attitude.W) ? attitude : (Quaternion?)null,
        ];
    }

    private static double Error(OrientationMethod method, Recording recording, Quaternion?[] reference) => Math.Sqrt(
        (from reading in AnalysisSession.Run(new OrientationAnalysis { Method = method, EverySeconds = 0 }, recording)
            .OfType<OrientationEvent>()
         let truth = reference[(int)Math.Round(reading.StartSeconds * recording.Format.RateHertz)]
         where truth is not null
         let it = reading.Sensors[0]
         select Math.Pow(
             Rotations.InclinationDegrees(new Quaternion((float)it.X, (float)it.Y, (float)it.Z, (float)it.W), truth.Value),
             2)).Average());
}
