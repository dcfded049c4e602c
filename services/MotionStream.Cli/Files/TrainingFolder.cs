using MotionStream.Recordings;

namespace MotionStream.Cli.Files;

internal static class TrainingFolder
{
    /// <summary>The recordings in a folder and in its subfolders, one level down. Hidden ones hold editors' copies.</summary>
    public static IEnumerable<string> Recordings(string folder) =>
        Directory.GetDirectories(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal)
            .Prepend(folder).SelectMany(RecordingFolder.Recordings);
}
