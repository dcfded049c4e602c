using MotionStream.Recordings.Xdf;
using MotionStream.Signals;

namespace MotionStream.Recordings;

/// <summary>Copies a recording into one of our formats, in constant memory.</summary>
public static class RecordingConverter
{
    /// <summary>Writes the whole file or nothing, in the format that its extension names.</summary>
    /// <param name="asCounts">For CSV: writes a glove's counts instead of °/s and g.</param>
    public static void Save(RecordingReader reader, string path, bool asCounts = false, CancellationToken cancellation = default)
    {
        var isXdf = OutputFile.EndsWith(path, ".xdf", ".xdf.gz", ".xdfz");
        if (!isXdf && !OutputFile.EndsWith(path, ".csv", ".csv.gz"))
        {
            throw new InvalidInputException($"{path}: the name must end in .csv, .csv.gz, .xdf or .xdf.gz, to say what to write");
        }

        OutputFile.Write(path, output =>
        {
            if (isXdf)
            {
                WriteXdf(reader, output, long.MaxValue, cancellation);
            }
            else
            {
                WriteCsv(reader, output, asCounts, cancellation);
            }
        });
    }

    /// <summary>Writes one stream, named after the file that is read.</summary>
    /// <param name="mostSamples">Gaps are filled in, so even a small file can become a large one.</param>
    public static void WriteXdf(RecordingReader reader, Stream output, long mostSamples, CancellationToken cancellation)
    {
        var writer = new XdfWriter(output, new XdfSession());
        var track = writer.AddTrack(
            Path.GetFileName(reader.Name).Split('.')[0] is [_, ..] stem ? stem : "recording", reader.Format);
        foreach (var block in reader.Blocks(cancellation))
        {
            if (reader.FramesRead * block.ChannelCount > mostSamples)
            {
                throw new InvalidInputException(
                    $"{reader.Name}: has more than the {mostSamples} samples for which there is room");
            }

            foreach (var frame in block)
            {
                track.Add(frame);
            }

            writer.Flush();
        }

        foreach (var label in reader.Labels)
        {
            writer.AddTake(track, label);
        }

        writer.Finish();
    }

    private static void WriteCsv(RecordingReader reader, Stream output, bool asCounts, CancellationToken cancellation)
    {
        var writer = new CsvRecordingWriter(output, reader.Format, asCounts);
        foreach (var block in reader.Blocks(cancellation))
        {
            writer.Write(block, reader.Labels);
        }
    }
}
