using MotionStream.Recordings.Input;
using MotionStream.Recordings.Phones;
using MotionStream.Recordings.Tables;
using MotionStream.Recordings.Text;
using MotionStream.Recordings.Uea;
using MotionStream.Recordings.Xdf;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings;

/// <summary>
/// Streams the frames of a recording of any supported kind, in constant memory. Frames come at the format's rate, on the
/// file's own time axis, in °/s and g. Lost ones are present with every sample missing, except that a gap longer than
/// <see cref="StreamFormat.BreakSeconds"/> stays a jump in time.
/// </summary>
public abstract class RecordingReader : IDisposable
{
    private protected const int BlockFrames = 256;

    private protected RecordingReader(ReadingLog log) => Log = log;

    /// <summary>What messages call the recording.</summary>
    public string Name => Log.Name;

    public abstract StreamFormat Format { get; }

    public abstract FileDescription Description { get; }

    /// <summary>In order of time, and covering at least the frames read so far. The last one may still grow.</summary>
    public abstract IReadOnlyList<LabelledInterval> Labels { get; }

    public long FramesRead { get; private set; }

    /// <summary>How often each fault has been met so far.</summary>
    internal IReadOnlyDictionary<FileFault, long> Faults => Log.Faults;

    private protected ReadingLog Log { get; }

    /// <summary>Recognises a recording by its content, whatever it is called.</summary>
    /// <exception cref="InvalidInputException">It cannot be read, or not without one of the options.</exception>
    public static RecordingReader Open(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var log = new ReadingLog(options.Name ?? path, options.Warn);
        if (Directory.Exists(path) && PhoneExport.IsFolderOfOne(path))
        {
            return TableReader.Open(new PhoneExport(PhoneFiles.InFolder(path), options, log), options, log);
        }

        var file = InputFile.Open(path, log);
        return file.Into(() => Open(path, file, options, log));
    }

    /// <inheritdoc cref="Open(string, ReadOptions?)"/>
    public static Recording ReadAll(string path, ReadOptions? options = null)
    {
        using var reader = Open(path, options);
        return reader.ReadToEnd();
    }

    /// <summary>Replaces the content of <paramref name="block"/> with the next few hundred frames. False at the end.</summary>
    /// <exception cref="InvalidInputException">The file passes a limit.</exception>
    public bool Read(FrameSequence block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.ChannelCount, Format.Layout.ChannelCount, nameof(block));
        block.Clear();
        Fill(block);
        FramesRead += block.Count;
        return FramesRead > 0 ? block.Count > 0 : throw Log.Error("holds no usable frames");
    }

    /// <summary>The frames not yet read, in one block that is refilled at each step.</summary>
    public IEnumerable<FrameSequence> Blocks(CancellationToken cancellation = default)
    {
        var block = new FrameSequence(Format.Layout.ChannelCount);
        while (Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return block;
        }
    }

    /// <summary>The frames not yet read, in memory.</summary>
    /// <exception cref="InvalidInputException">The file passes a limit.</exception>
    public Recording ReadToEnd()
    {
        var frames = new FrameSequence(Format.Layout.ChannelCount);
        foreach (var block in Blocks())
        {
            if ((long)(frames.Count + block.Count) * frames.ChannelCount > ReadingLimits.SamplesInMemory)
            {
                throw Log.Error(
                    $"is too long to hold in memory: over {ReadingLimits.SamplesInMemory / 1_000_000} million samples");
            }

            foreach (var frame in block)
            {
                frames.Add(frame);
            }
        }

        return new Recording(Name, Format, frames, Labels);
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Adds about <see cref="BlockFrames"/> frames to an empty block, and none only at the end.</summary>
    private protected abstract void Fill(FrameSequence block);

    private protected abstract void Close();

    private static RecordingReader Open(string path, InputFile file, ReadOptions options, ReadingLog log)
    {
        if (XdfFile.Recognises(file))
        {
            return XdfFile.Open(path, file, options, log);
        }

        if (file.Head.StartsWith("PK\x03\x04"u8))
        {
            file.Dispose();
            return TableReader.Open(new PhoneExport(PhoneFiles.InArchive(path, log), options, log), options, log);
        }

        var lines = new LineReader(file, log);
        return UeaReader.Recognises(lines)
            ? new UeaReader(lines, options, log)
            : TableReader.Open(new DelimitedTable(lines, PhoneExport.UnitOf(Path.GetFileName(path)), options, log), options, log);
    }
}
