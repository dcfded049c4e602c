using System.Diagnostics;
using System.Globalization;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;
using MotionStream.Testing;

namespace MotionStream.Benchmarks.Files;

/// <summary>
/// Hours of one glove through each command that streams, as a process of its own: <c>long-recording [HOURS]</c>.
/// </summary>
internal sealed class LongRecordingReport : IReport
{
    private const double LoopSeconds = 120;

    public string Name => "long-recording";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var seconds = 3600 * (arguments.Count > 0 ? double.Parse(arguments[0], CultureInfo.InvariantCulture) : 6);
        using var folder = new TemporaryFolder();
        var rows = WriteRecording(folder.PathOf("counts.csv"), seconds);
        var takes = new TrainingSet(SimulatedHand.Takes(HandMovements.Classic, people: [1], takesEach: 8));
        MovementTrainer.Train(takes, new TrainingOptions { Quick = true }).Model.Save(folder.PathOf("model.json"));

        await output.WriteLineAsync($"{rows} rows, {new FileInfo(folder.PathOf("counts.csv")).Length / 1e9:0.00} GB as counts.");
        await output.WriteLineAsync("| Command | Seconds | Times real time | Peak memory, MB |\n|---|---|---|---|");
        string[] commands =
        [
            "inspect counts.csv", "match counts.csv --model model.json", "convert counts.csv units.csv",
            "convert units.csv copy.xdf", "inspect copy.xdf",
        ];
        foreach (var command in commands)
        {
            var (elapsed, peakBytes) = await MeasureAsync(command, folder.Root);
            await output.WriteLineAsync(
                $"| `{command}` | {elapsed.TotalSeconds:0.0} | {seconds / elapsed.TotalSeconds:0} | {peakBytes / 1e6:0} |");
        }
    }

    /// <summary>One simulated performance over and over, because simulating hours would take longer than reading them.</summary>
    private static long WriteRecording(string path, double seconds)
    {
        var loop = SimulatedHand.Improvise(LoopSeconds, new PerformanceOptions { Person = 1, Movements = HandMovements.Classic });
        using var file = File.Create(path);
        var writer = new CsvRecordingWriter(file, loop.Format, asCounts: true);
        var block = new FrameSequence(loop.Frames.ChannelCount);
        var rows = (long)(seconds * loop.Format.RateHertz);
        for (long row = 0; row < rows; row++)
        {
            block.AddMeasured(row / loop.Format.RateHertz, loop.Frames.ValuesAt((int)(row % loop.Frames.Count)));
            if (block.Count == 1000 || row == rows - 1)
            {
                writer.Write(block, []);
                block.Clear();
            }
        }

        return rows;
    }

    private static async Task<(TimeSpan Elapsed, long PeakBytes)> MeasureAsync(string command, string folder)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "motionstream.dll");
        var start = new ProcessStartInfo("dotnet", [tool, .. command.Split(' '), "--json"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var exit = Task.WhenAll(process.StandardOutput.BaseStream.CopyToAsync(Stream.Null), process.WaitForExitAsync());
        long peakBytes = 0;
        while (await Task.WhenAny(exit, Task.Delay(50)) != exit)
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended, and its peak went with it.
            }
        }

        return process.ExitCode == 0 ? (watch.Elapsed, peakBytes) : throw new InvalidOperationException($"'{command}' failed.");
    }
}
