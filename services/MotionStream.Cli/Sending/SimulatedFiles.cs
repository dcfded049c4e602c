using MotionStream.Cli.Terminal;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Sending;

/// <summary>Writes a folder of simulated takes to train on, and beside it continuous recordings of other people.</summary>
internal sealed class SimulatedFiles
{
    private const double LongestSeconds = 3600;

    // Takes are performed by people 1, 2, 3 and so on, so a model trained on them has never seen a wearer.
    private const int FirstWearer = 101;

    private readonly string _folder;
    private readonly double _seconds;
    private readonly CancellationToken _cancellation;
    private readonly List<Written> _written = [];

    /// <exception cref="InvalidInputException">The recordings would be too long, or the folder is in use.</exception>
    public SimulatedFiles(string folder, double seconds, CancellationToken cancellation)
    {
        if (seconds > LongestSeconds)
        {
            throw new InvalidInputException($"--seconds: a simulated file lasts at most {LongestSeconds} s");
        }

        // Files of an earlier run, or real takes, would be mixed with these or replaced by them.
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new InvalidInputException($"{folder}: is in use; name a new or empty folder");
        }

        (_folder, _seconds, _cancellation) = (folder, seconds, cancellation);
    }

    /// <summary>Who wears the gloves: the same people, doing the same, live and in files.</summary>
    public static IReadOnlyList<PerformanceOptions> Wearers(PerformanceOptions performance, int count) =>
        [.. Enumerable.Range(FirstWearer, count).Select(person => performance with { Person = person })];

    public void WriteTakes(PerformanceOptions performance, int people, int takesEach)
    {
        var root = Path.Combine(_folder, "takes");
        var (count, frames) = (0, 0L);
        foreach (var person in Enumerable.Range(1, people))
        {
            var takes = SimulatedHand.Takes(performance.Movements, [person], takesEach, performance.Seed);
            foreach (var (index, take) in takes.Index())
            {
                Save(Path.Combine(root, take.Movement, $"person-{person}-take-{(index % takesEach) + 1}.csv"), take.Recording);
                (count, frames) = (count + 1, frames + take.Recording.Frames.Count);
            }
        }

        _written.Add(new Written(root, "takes", count, frames));
    }

    public void WriteRecordings(IReadOnlyList<PerformanceOptions> wearers)
    {
        foreach (var (index, wearer) in wearers.Index())
        {
            var path = Path.Combine(_folder, $"sim-{index + 1}.csv");
            var recording = SimulatedHand.Improvise(_seconds, wearer);
            Save(path, recording);
            _written.Add(new Written(path, "recording", recording.Labels.Count, recording.Frames.Count));
        }
    }

    public void Print(Output output, bool asJson)
    {
        if (asJson)
        {
            _written.ForEach(output.Json);
        }
        else
        {
            output.Table(
                ["Path", "Kind", "Movements", "Frames"],
                _written.Select(item => new[] { item.Path, item.Kind, $"{item.Movements}", $"{item.Frames}" }));
        }
    }

    private void Save(string path, Recording recording)
    {
        _cancellation.ThrowIfCancellationRequested();
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        CsvRecordingWriter.Save(path, recording, asCounts: true);
    }

    private sealed record Written(string Path, string Kind, int Movements, long Frames);
}
