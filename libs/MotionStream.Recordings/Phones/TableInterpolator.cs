using MotionStream.Recordings.Tables;
using MotionStream.Recordings.Timing;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Phones;

/// <summary>Reads one sensor's table at the rising times of another's, along a straight line between neighbouring rows.</summary>
internal sealed class TableInterpolator
{
    private const int BufferRows = 512;
    private const double LongestStepPeriods = 2.5;

    private readonly IRowSource _table;
    private readonly RowBuffer _rows;
    private readonly double _period;
    private int _before;

    public TableInterpolator(IRowSource table)
    {
        _table = table;
        _rows = new RowBuffer(table.Schema.Layout.ChannelCount);
        table.Fill(_rows, BufferRows);
        _period = Cadence.Estimate(_rows.Stamps, 1)?.Period ?? 0;
    }

    /// <summary>Adds the table's values at this time, or marks the samples missing where it has a gap or has not begun.</summary>
    public void AddTo(double time, Span<float> values, Span<SampleState> states)
    {
        while (HasRowAfter() && _rows.Stamps[_before + 1] <= time)
        {
            _before++;
        }

        if (_rows.Count == 0)
        {
            states.Fill(SampleState.Missing);
            return;
        }

        var before = _rows.Samples[_before];
        var after = _rows.Samples[Math.Min(_before + 1, _rows.Count - 1)];
        var step = after.TimeSeconds - before.TimeSeconds;
        var isBetween = time > before.TimeSeconds && step > 0 && step <= LongestStepPeriods * _period;
        if (!isBetween)
        {
            before = after = Math.Abs(after.TimeSeconds - time) < Math.Abs(before.TimeSeconds - time) ? after : before;
        }

        var isKnown = isBetween || Math.Abs(before.TimeSeconds - time) <= _period;
        var share = isBetween ? (float)((time - before.TimeSeconds) / step) : 0;
        for (var channel = 0; channel < values.Length; channel++)
        {
            values[channel] += float.Lerp(before.Values[channel], after.Values[channel], share);
            if (!isKnown || before.States[channel] == SampleState.Missing || after.States[channel] == SampleState.Missing)
            {
                states[channel] = SampleState.Missing;
            }
        }
    }

    private bool HasRowAfter()
    {
        if (_before + 1 >= _rows.Count)
        {
            _rows.RemoveFirst(_before);
            _before = 0;
            _table.Fill(_rows, BufferRows);
        }

        return _before + 1 < _rows.Count;
    }
}
