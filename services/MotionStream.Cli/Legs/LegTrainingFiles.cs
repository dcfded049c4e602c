using MotionStream.Biomechanics.Legs;
using MotionStream.Cli.Files;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Legs;

/// <summary>Reads what a leg model is fitted on, one file at a time, so that only the tracks stay in memory.</summary>
internal sealed class LegTrainingFiles(ReadOptions reading, FitOptions options)
{
    // A day of recordings, which takes 1 GB.
    private const int MaximumFrames = 5_000_000;
    private const int FilesPerProgress = 50;

    private readonly HashSet<string> _unknownLabels = [];
    private long _frames;

    public List<LegTrack> Tracks { get; } = [];

    public int Files { get; private set; }

    /// <summary>The files in which at least one gyroscope was found amplified.</summary>
    public int AmplifiedFiles { get; private set; }

    /// <param name="path">A recording, or a folder of them with any subfolders one level down.</param>
    /// <exception cref="InvalidInputException">The path holds no recording of legs.</exception>
    public void Add(string path)
    {
        if (!Directory.Exists(path))
        {
            Keep(Read(path));
            return;
        }

        var before = Files;
        foreach (var file in TrainingFolder.Recordings(path))
        {
            if (TryRead(file) is { } tracks)
            {
                Keep(tracks);
            }
        }

        if (Files == before)
        {
            throw new InvalidInputException($"{path}: no recording of a leg device lies in it");
        }
    }

    /// <summary>A take has no labels of its own: the name of its folder is its activity.</summary>
    private static Recording LabelledByFolder(Recording recording, string path) =>
        recording is { Labels: [], Frames.TimesSeconds: [var first, .., var last] }
        && Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) is { } folder
        && LegActivities.Parse(folder) is not null
            ? recording with { Labels = [new LabelledInterval(folder, first, last)] }
            : recording;

    /// <summary>
    /// Data sets keep tables and notes beside their recordings, so a file that was not named itself may be left out.
    /// </summary>
    private IReadOnlyList<LegTrack>? TryRead(string path)
    {
        try
        {
            return Read(path);
        }
        catch (InvalidInputException error)
        {
            reading.Warn?.Invoke($"left out {error.Message}");
            return null;
        }
    }

    private IReadOnlyList<LegTrack> Read(string path)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var recording = LabelledByFolder(RecordingReader.ReadAll(path, reading), path);
        var tracks = LegTrack.Of(recording);
        var unknown = recording.Labels.FirstOrDefault(it => LegActivities.Parse(it.Label) is null);
        if (unknown is not null && _unknownLabels.Add(unknown.Label))
        {
            reading.Warn?.Invoke($"{path}: '{unknown.Label}' is none of the eight activities, and counts as no label");
        }

        return tracks;
    }

    private void Keep(IReadOnlyList<LegTrack> tracks)
    {
        _frames += tracks.Sum(track => track.Length);
        if (_frames > MaximumFrames)
        {
            throw new InvalidInputException($"fitting takes at most {MaximumFrames:N0} frames, about 24 hours; give fewer files");
        }

        Tracks.AddRange(tracks);
        AmplifiedFiles += tracks.Any(track => track.AmplifiedSensors.Any()) ? 1 : 0;
        if (++Files % FilesPerProgress == 0)
        {
            options.Progress?.Invoke($"{Files} files read");
        }
    }
}
