using System.Numerics.Tensors;
using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tables;

/// <summary>Reads rows in one pass. The first rows settle the rate and the units, and are then read like the rest.</summary>
internal sealed class TableReader : RecordingReader
{
    private const int PreviewRows = 4096;

    private readonly IRowSource _source;
    private readonly RowBuffer _rows;
    private readonly TimeGrid _grid;
    private readonly ChannelUnits _units;
    private readonly LabelRuns _labels;
    private readonly FrameSequence _previous;

    private TableReader(IRowSource source, ReadOptions options, ReadingLog log)
        : base(log)
    {
        _source = source;
        var schema = source.Schema;
        _rows = new RowBuffer(schema.Layout.ChannelCount);
        source.Fill(_rows, PreviewRows);
        if (_rows.Count <= Faults.GetValueOrDefault(FileFault.SkippedRow))
        {
            throw log.Error(Faults.Count == 0 ? "has a header, but no rows" : "most of its rows do not fit its header");
        }

        var timebase = new TableTiming(schema, source.Origin.RateHertz, options, log).Decide(_rows.Stamps, source.HasClockTimes);
        var format = log.Naming(() => new StreamFormat(schema.Layout, timebase.RateHertz));
        _units = new ChannelUnits(schema.StatedUnits, source.Origin.Units, (_rows.Samples, format), options, log);
        _grid = new TimeGrid(timebase);
        _labels = new LabelRuns(log);
        _previous = new FrameSequence(schema.Layout.ChannelCount);
        Description = new FileDescription(source.Kind, timebase.Source, _units.Gyroscope, _units.Accelerometer)
        {
            IgnoredColumns = schema.IgnoredNames,
        };
    }

    public override StreamFormat Format => _units.Format;

    public override FileDescription Description { get; }

    public override IReadOnlyList<LabelledInterval> Labels => _labels.Intervals;

    /// <summary>Owns <paramref name="source"/>, even when it throws.</summary>
    public static TableReader Open(IRowSource source, ReadOptions options, ReadingLog log)
    {
        try
        {
            return new TableReader(source, options, log);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private protected override void Fill(FrameSequence block)
    {
        while (block.Count == 0 && _rows.Count > 0)
        {
            _source.Fill(_rows, BlockFrames + TimeGrid.LookAheadRows);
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

    private protected override void Close() => _source.Dispose();

    private void Add(int row, Placement placement, FrameSequence block)
    {
        for (var slot = placement.SlotsBefore; slot > 0; slot--)
        {
            block.AddMissing(placement.TimeSeconds - (slot / Format.RateHertz));
        }

        var index = block.AddMissing(placement.TimeSeconds);
        TensorPrimitives.Multiply(_rows.Samples.ValuesAt(row), _units.Scales, block.ValuesAt(index));
        _rows.Samples.StatesAt(row).CopyTo(block.StatesAt(index));
        _labels.Add(_source.Origin.NameOfLabel(_rows.Notes[row].Label), placement.TimeSeconds);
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
            RowFate.ClockReset =>
                (FileFault.BackwardTime, "time starts again from earlier; what follows is placed after a break"),
            RowFate.Backward => (FileFault.BackwardTime, "time goes backwards; the row is left out"),
            RowFate.Repeated => (FileFault.SkippedRow, "a second row for the same instant is left out"),
            RowFate.Stray => (FileFault.BackwardTime, "time leaps ahead and then back; the row is left out"),
            _ => default((FileFault, string?)),
        };
        if (text is not null)
        {
            Log.Warn(fault, $"{Log.RowWord} {line}: {text}");
        }
    }
}
