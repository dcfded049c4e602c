using System.IO.Compression;
using MotionStream.Signals.Models;

namespace MotionStream.Recordings;

internal static class OutputFile
{
    public static bool EndsWith(string path, params string[] extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Writes the whole file or nothing, compressed if its name says so.</summary>
    public static void Write(string path, Action<Stream> write) =>
        AtomicFile.Write(path, file =>
        {
            using var compressed =
                EndsWith(path, ".gz", ".xdfz") ? new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true) : null;
            write(compressed ?? file);
        });
}
