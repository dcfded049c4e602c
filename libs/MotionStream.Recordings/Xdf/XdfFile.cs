using MotionStream.Recordings.Input;
using MotionStream.Recordings.Tables;

namespace MotionStream.Recordings.Xdf;

/// <summary>What can be done with an XDF file as a whole.</summary>
public static class XdfFile
{
    /// <summary>The gloves that MotionStream recorded in a file; none in any other file, or in a compressed one.</summary>
    public static IReadOnlyList<XdfGlove> Gloves(string path, ReadOptions options)
    {
        var log = new ReadingLog(options.Name ?? path, options.Warn);
        using var file = InputFile.Open(path, log);
        return file.Compression is null && Recognises(file)
            ? [.. new XdfIndex(file, log).Gloves().Select(runs => runs.Summary)]
            : [];
    }

    /// <summary>
    /// Makes a file that a crash or a full disk left open fit for the strictest reader: cuts off a partial last chunk, and
    /// adds the footers if there is room.
    /// </summary>
    /// <returns>The gloves in it.</returns>
    public static IReadOnlyList<XdfGlove> Mend(string path)
    {
        var log = new ReadingLog(path, null);
        var index = new XdfIndex(InputFile.Open(path, log), log);
        var footers = new ChunkBuffer();
        foreach (var stream in index.Streams.Where(stream => !stream.HasFooter))
        {
            footers.AddXml(ChunkTag.StreamFooter, stream.Id, stream.Footer);
        }

        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        RandomAccess.SetLength(file, index.WholeBytes);
        try
        {
            RandomAccess.Write(file, footers.Written, index.WholeBytes);
        }
        catch (IOException)
        {
            RandomAccess.SetLength(file, index.WholeBytes);
        }

        return [.. index.Gloves().Select(runs => runs.Summary)];
    }

    internal static bool Recognises(InputFile file) => file.Head.StartsWith(ChunkBuffer.Magic);

    /// <param name="file">Open at its start; the path is opened again for the frames.</param>
    internal static RecordingReader Open(string path, InputFile file, ReadOptions options, ReadingLog log)
    {
        var index = new XdfIndex(file, log);
        var kind = file.Compression is null ? "XDF" : $"XDF, {file.Compression}";

        // The first pass has warned of whatever damage the second will meet.
        ChunkReader Reopen() => new(InputFile.Open(path, new ReadingLog(log.Name, null)), new ReadingLog(log.Name, null));

        if (index.Gloves() is [_, ..] gloves)
        {
            var glove = Choose(gloves, runs => runs.Summary.Name, options, log);
            if (options is not { RateHertz: null, GyroscopeUnit: null, AccelerometerUnit: null, Columns.Count: 0 })
            {
                log.Warn("states its own rate, units and channels, so the flags for those are ignored");
            }

            return new XdfReader(Reopen(), glove, kind, log);
        }

        var candidates =
            index.Streams.Where(stream => stream is { ValueFormat: not ValueFormat.String, SampleCount: > 0 }).ToList();
        var named = candidates.Where(ForeignStream.NamesAxes).ToList();
        var chosen = Choose(named.Count > 0 && options.Stream is null ? named : candidates, stream => stream.Name, options, log);
        return TableReader.Open(new ForeignStream(Reopen, chosen, options, log) { Kind = kind }, options, log);
    }

    private static T Choose<T>(IReadOnlyList<T> streams, Func<T, string> nameOf, ReadOptions options, ReadingLog log)
        where T : class
    {
        var names = string.Join(", ", streams.Take(16).Select(nameOf)) + (streams.Count > 16 ? " …" : "");
        return streams.Count == 0 ? throw log.Error("holds no frames")
            : options.Stream is { } wanted ? streams.FirstOrDefault(stream => nameOf(stream) == wanted)
                ?? throw log.Error($"has no stream {ReadingLog.Quote(wanted)}, only {names}")
            : streams is [var only] ? only
            : throw log.Error($"holds {streams.Count} streams ({names}); choose one with --stream");
    }
}
