using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Evaluation;

/// <summary>A folder of takes to train on, and a labelled stream to test on. One movement's name looks like markup.</summary>
public sealed class SimulatedFiles : IDisposable
{
    public const string OddName = "a&b [red]";

    private static readonly string[] Movements = ["bend_index", "tilt_away", "tilt_left"];

    private readonly TemporaryFolder _folder = new();

    public SimulatedFiles()
    {
        Save(Takes, SimulatedHand.Takes(Movements, people: [1], takesEach: 4));
        Save(StrangeTakes, SimulatedHand.Takes(["draw_line"], people: [1], takesEach: 1));
        var stream = SimulatedHand.Perform([.. Movements, .. Movements], new PerformanceOptions { Person = 1, Seed = 1 });
        var labels = stream.Labels.Select(label => label with { Label = Renamed(label.Label) });
        CsvRecordingWriter.Save(Stream, stream with { Labels = [.. labels] });
    }

    public string Takes => PathOf("takes");

    public string StrangeTakes => PathOf("strange");

    public string Stream => PathOf("stream.csv");

    public string PathOf(string name) => _folder.PathOf(name);

    /// <summary>The path of a model of the takes, trained the first time that it is asked for.</summary>
    public async Task<string> Model(string method)
    {
        var path = PathOf($"{method}.json");
        if (!File.Exists(path))
        {
            await CommandLine.Json("train", Takes, "--method", method, "--out", path);
        }

        return path;
    }

    public void Dispose() => _folder.Dispose();

    private static string Renamed(string movement) => movement == Movements[0] ? OddName : movement;

    private static void Save(string folder, IEnumerable<Take> takes)
    {
        foreach (var (index, take) in takes.Index())
        {
            var subfolder = Directory.CreateDirectory(Path.Combine(folder, Renamed(take.Movement)));
            CsvRecordingWriter.Save(Path.Combine(subfolder.FullName, $"{index}.csv"), take.Recording with { Labels = [] });
        }
    }
}

[CollectionDefinition]
public sealed class SharesSimulatedFiles : ICollectionFixture<SimulatedFiles>;
