using MotionStream.Recordings.Uea;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings;

/// <summary>What a model is trained or judged on, in an order that depends only on the names of the files.</summary>
/// <param name="Recordings">Continuous recordings, each with at least one label.</param>
public sealed record LabelledData(IReadOnlyList<Take> Takes, IReadOnlyList<Recording> Recordings)
{
    /// <param name="paths">
    /// Each a folder with a subfolder of takes for each movement, a labelled recording, a folder of those, or a UEA file.
    /// </param>
    /// <exception cref="InvalidInputException">A file cannot be read, or a path holds nothing labelled.</exception>
    public static LabelledData Load(IEnumerable<string> paths, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var takes = new List<Take>();
        var recordings = new List<Recording>();
        foreach (var path in paths)
        {
            var part = Directory.Exists(path) ? LoadFolder(path, options) : LoadFile(path, options);
            if (part is { Takes: [], Recordings: [] })
            {
                throw new InvalidInputException(
                    $"{path}: nothing in it is labelled; give a folder with a subfolder of takes for each movement, "
                    + "or a recording with a 'label' column");
            }

            takes.AddRange(part.Takes);
            recordings.AddRange(part.Recordings);
        }

        return new LabelledData(takes, recordings);
    }

    private static LabelledData LoadFolder(string folder, ReadOptions options)
    {
        var takes = new List<Take>();
        var recordings = new List<Recording>();
        foreach (var movement in RecordingFolder.Subfolders(folder))
        {
            var files = RecordingFolder.Recordings(movement);
            if (files.Count == 0)
            {
                options.Warn?.Invoke($"{movement}: left out, because no recording lies directly in it");
            }

            takes.AddRange(files.Select(file => new Take(Path.GetFileName(movement), RecordingReader.ReadAll(file, options))));
        }

        foreach (var file in RecordingFolder.Recordings(folder))
        {
            var part = LoadFile(file, options);
            if (part is { Takes: [], Recordings: [] })
            {
                options.Warn?.Invoke($"{file}: left out, because it has no labels and lies in no movement's subfolder");
            }

            takes.AddRange(part.Takes);
            recordings.AddRange(part.Recordings);
        }

        return new LabelledData(takes, recordings);
    }

    private static LabelledData LoadFile(string path, ReadOptions options)
    {
        using var reader = RecordingReader.Open(path, options);
        if (reader is UeaReader archive)
        {
            return new LabelledData(archive.Takes, []);
        }

        var recording = reader.ReadToEnd();
        return new LabelledData([], recording.Labels.Count > 0 ? [recording] : []);
    }
}
