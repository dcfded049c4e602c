using System.Numerics.Tensors;
using MotionStream.Recordings.Text;
using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tables;

/// <summary>Reads delimited text in one pass. The first rows settle the rate and the units, and are then read like the rest.</summary>
internal sealed class TableReader : RecordingReader
{
    private const int PreviewRows = 4096;

    private readonly LineReader _lines;
    private readonly KnownSource _source;
    private readonly RowParser _parser;
    private readonly RowBuffer _rows;
    private readonly TimeGrid _grid;
    private readonly ChannelUnits _units;
    private readonly LabelRuns _labels;
    private readonly FrameSequence _previous;

    public TableReader(LineReader lines, ReadOptions options, ReadingLog log)
        : base(log)
    {
        _lines = lines;
        var decoder = new TextDecoder(options.CodePage, log);
        _source = KnownSource.Recognise(new HeaderFinder(lines, decoder, options, log).Find());
        var schema = new TableSchema(_source.Header, log);
        _parser = new RowParser(lines, schema, decoder, log);
        _rows = new RowBuffer(schema.Layout.ChannelCount);
        _parser.Fill(_rows, PreviewRows);
        if (_rows.Count <= Faults.GetValueOrDefault(FileFault.SkippedRow))
        {
            throw log.Error(Faults.Count == 0 ? "has a header, but no rows" : "most of its rows do not fit its header");
        }

        var timebase = new TableTiming(schema, _source.RateHertz, options, log).Decide(_rows.Stamps, _parser.HasClockTimes);
        var format = log.Naming(() => new StreamFormat(schema.Layout, timebase.RateHertz));
        _units = new ChannelUnits(schema.StatedUnits, _source.Units, (_rows.Samples, format), options, log);
        _grid = new TimeGrid(timebase);
        _labels = new LabelRuns(log);
        _previous = new FrameSequence(schema.Layout.ChannelCount);
        Description = new FileDescription(DescribeDialect(), timebase.Source, _units.Gyroscope, _units.Accelerometer)
        {
            IgnoredColumns = schema.IgnoredNames,
        };
    }

    public override StreamFormat Format => _units.Format;

    public override FileDescription Description { get; }

    public override IReadOnlyList<LabelledInterval> Labels => _labels.Intervals;

    private protected override void Fill(FrameSequence block)
    {
        while (block.Count == 0 && _rows.Count > 0)
        {
            _parser.Fill(_rows, BlockFrames + TimeGrid.LookAheadRows);
            var row = 0;
            for (; row < Math.Min(_rows.Count, BlockFrames) && block.Count < BlockFrames; row++)
            {
                var placement = _grid.Place(_rows.Stamps.Slice(row, Math.Min(TimeGrid.LookAheadRows, _rows.Count - row)));
                Report(placement.Fate, _rows.Notes[row].Line);
                if (placement.Fate is RowFate.Placed or RowFate.PlacedOutOfOrder or RowFate.ClockReset)
                {
                    Add(row, placement, block);
                }
            }

            _rows.RemoveFirst(row);
        }

        if (block.Count > 0)
        {
            _previous.Clear();
            _previous.Add(block[block.Count - 1]);
        }
    }

    private protected override void Close() => _lines.Dispose();

    private void Add(int row, Placement placement, FrameSequence block)
    {
        for (var slot = placement.SlotsBefore; slot > 0; slot--)
        {
            block.AddMissing(placement.TimeSeconds - (slot / Format.RateHertz));
        }

        var index = block.AddMissing(placement.TimeSeconds);
        TensorPrimitives.Multiply(_rows.Samples.ValuesAt(row), _units.Scales, block.ValuesAt(index));
        _rows.Samples.StatesAt(row).CopyTo(block.StatesAt(index));
        _labels.Add(_source.NameOfLabel(_rows.Notes[row].Label), placement.TimeSeconds);
        if (placement is { SlotsBefore: 1, IsLoss: false })
        {
            Interpolate(index > 1 ? block[index - 2] : _previous[0], block[index], block, index - 1);
        }
    }

    private static void Interpolate(Frame before, Frame after, FrameSequence block, int index)
    {
        for (var channel = 0; channel < block.ChannelCount; channel++)
        {
            if (before.States[channel] == SampleState.Measured && after.States[channel] == SampleState.Measured)
            {
                block.ValuesAt(index)[channel] = (before.Values[channel] + after.Values[channel]) / 2;
                block.StatesAt(index)[channel] = SampleState.Interpolated;
            }
        }
    }

    private void Report(RowFate fate, long line)
    {
        var (fault, text) = fate switch
        {
            RowFate.PlacedOutOfOrder => (FileFault.BackwardTime, "time goes back a little; the row keeps its place"),
            RowFate.ClockReset => (FileFault.BackwardTime, "time starts again from earlier; what follows is placed after a break"),
            RowFate.Backward => (FileFault.BackwardTime, "time goes backwards; the row is left out"),
            RowFate.Repeated => (FileFault.SkippedRow, "a second row for the same instant is left out"),
            RowFate.Stray => (FileFault.BackwardTime, "time leaps ahead and then back; the row is left out"),
            _ => default((FileFault, string?)),
        };
        if (text is not null)
        {
            Log.Warn(fault, $"line {line}: {text}");
        }
    }

    private string DescribeDialect()
    {
        var delimiter = (char)_source.Header.Delimiter switch { ',' => "comma", ';' => "semicolon", '\t' => "tab", '|' => "bar", _ => "space" };
        string?[] traits =
            [$"{delimiter}-separated text", _parser.Numbers.GroupMark == '.' ? "decimal commas" : null, .. _lines.Traits];
        return string.Join(", ", traits.OfType<string>());
    }
}
