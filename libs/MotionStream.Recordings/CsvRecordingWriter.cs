using System.Buffers;
using System.Globalization;
using System.Text;
using MotionStream.Recordings.Tables;
using MotionStream.Recordings.Text;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings;

/// <summary>Writes our CSV: a row for each frame, in which only measured samples have a value.</summary>
public sealed class CsvRecordingWriter
{
    private const int LongestTime = 32;
    private const int FlushBytes = 1 << 16;

    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly NumberPrinter _numbers = new();

    // Zero for a channel that is written in its units.
    private readonly float[] _unitsPerCount;
    private readonly bool _roundsCounts;
    private int _labelIndex;
    private (string Text, byte[] Cell) _label = ("", []);

    /// <param name="asCounts">
    /// Writes the nearest counts of a glove instead of °/s and g. Counts of unknown scale always stay counts, since any
    /// other header would claim units that they do not have.
    /// </param>
    public CsvRecordingWriter(Stream output, StreamFormat format, bool asCounts = false)
    {
        (_output, _roundsCounts) = (output, asCounts);
        bool IsCounted(Axis axis) =>
            asCounts || (format.UnitsAssumed && format.Ranges?.FullScale(axis) == SensorRanges.Glove.FullScale(axis));
        var channels = format.Layout.Channels;
        _unitsPerCount =
        [
            .. channels.Select(channel =>
                channel.Axis is { } axis && IsCounted(axis) ? SensorRanges.Glove.UnitsPerCount(axis) : 0),
        ];
        var names = channels.Select((channel, index) =>
            channel.Axis is null ? ColumnNames.OfExtraChannel(channel.Name)
            : _unitsPerCount[index] > 0 ? channel.Name.Insert("gx".Length, "Raw")
            : channel.Name);
        _output.Write(Encoding.UTF8.GetBytes($"time,{string.Join(',', names.Select(SpreadsheetText.Escape))},label\n"));
    }

    /// <summary>Writes a whole file, compressed if its name ends in .gz.</summary>
    /// <inheritdoc cref="CsvRecordingWriter(Stream, StreamFormat, bool)"/>
    public static void Save(string path, Recording recording, bool asCounts = false) =>
        OutputFile.Write(
            path, output => new CsvRecordingWriter(output, recording.Format, asCounts).Write(recording.Frames, recording.Labels));

    /// <param name="labels">Of the whole recording, as far as it is known.</param>
    public void Write(FrameSequence frames, IReadOnlyList<LabelledInterval> labels)
    {
        foreach (var frame in frames)
        {
            WriteNumbers(frame);
            _buffer.Write(LabelAt(frame.TimeSeconds, labels));
            _buffer.Write("\n"u8);
            if (_buffer.WrittenCount >= FlushBytes)
            {
                Flush();
            }
        }

        Flush();
    }

    private void WriteNumbers(Frame frame)
    {
        var row = _buffer.GetSpan(LongestTime + (_unitsPerCount.Length * (NumberPrinter.MostBytes + 1)));
        frame.TimeSeconds.TryFormat(row, out var length, "0.######", CultureInfo.InvariantCulture);
        row[length++] = (byte)',';
        for (var channel = 0; channel < _unitsPerCount.Length; channel++)
        {
            if (frame.States[channel] == SampleState.Measured)
            {
                var (value, unit) = (frame.Values[channel], _unitsPerCount[channel]);
                var number = unit == 0 ? value : _roundsCounts ? MathF.Round(value / unit) : value / unit;
                length += _numbers.Print(number, row[length..]);
            }

            row[length++] = (byte)',';
        }

        _buffer.Advance(length);
    }

    private byte[] LabelAt(double timeSeconds, IReadOnlyList<LabelledInterval> labels)
    {
        // The last label is never passed, because it may yet grow.
        while (_labelIndex < labels.Count - 1 && labels[_labelIndex].EndSeconds < timeSeconds)
        {
            _labelIndex++;
        }

        var label = labels.ElementAtOrDefault(_labelIndex);
        if (label is null || timeSeconds < label.StartSeconds || timeSeconds > label.EndSeconds)
        {
            return [];
        }

        if (_label.Text != label.Label)
        {
            _label = (label.Label, Encoding.UTF8.GetBytes(SpreadsheetText.Escape(label.Label)));
        }

        return _label.Cell;
    }

    private void Flush()
    {
        _output.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }
}
