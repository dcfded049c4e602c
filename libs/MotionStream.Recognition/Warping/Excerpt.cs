using System.Numerics.Tensors;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Warping;

/// <summary>
/// The rows of one performance, ready to be warped: gaps are bridged, and a channel that was missing for most of it is absent
/// altogether. It keeps its memory when it is loaded again.
/// </summary>
internal sealed class Excerpt(int width)
{
    /// <summary>Spare values after the last row, so that a vector can be loaded at any channel.</summary>
    public const int Slack = 8;

    private float[] _values = [];

    public int Width => width;

    public int RowCount { get; private set; }

    /// <summary>By channel.</summary>
    public bool[] IsPresent { get; } = new bool[width];

    /// <summary>The rows end to end.</summary>
    public Span<float> Values => _values.AsSpan(0, RowCount * width);

    public ReadOnlySpan<float> ValuesWithSlack => _values.AsSpan(0, (RowCount * width) + Slack);

    public Span<float> this[int row] => Values.Slice(row * width, width);

    /// <summary>Copies a row, with NaN for each missing sample.</summary>
    public static void CopyMarkingMissing(Frame row, Span<float> values)
    {
        row.Values.CopyTo(values);
        for (var channel = row.States.IndexOf(SampleState.Missing); (uint)channel < values.Length; channel++)
        {
            values[channel] = row.States[channel] == SampleState.Missing ? float.NaN : values[channel];
        }
    }

    public Excerpt Load(FrameSequence rows, int start, int length)
    {
        Resize(length);
        for (var row = 0; row < length; row++)
        {
            CopyMarkingMissing(rows[start + row], this[row]);
        }

        return BridgeGaps();
    }

    /// <param name="rows">By row, then channel.</param>
    public Excerpt Load(IReadOnlyList<float[]> rows)
    {
        Resize(rows.Count);
        for (var row = 0; row < rows.Count; row++)
        {
            rows[row].CopyTo(this[row]);
        }

        return this;
    }

    /// <summary>Makes room for rows that the caller then writes, with every channel present.</summary>
    public Excerpt Resize(int rowCount)
    {
        RowCount = rowCount;
        if (_values.Length < (rowCount * width) + Slack)
        {
            _values = new float[(rowCount * width) + Slack];
        }

        Array.Fill(IsPresent, true);
        return this;
    }

    /// <summary>Replaces each NaN, and notes the channels that had too many.</summary>
    public Excerpt BridgeGaps()
    {
        if (TensorPrimitives.IsNaNAny<float>(Values))
        {
            var rowsSeen = 0;
            for (var row = 0; row < RowCount; row++)
            {
                rowsSeen += TensorPrimitives.IsNaNAll<float>(this[row]) ? 0 : 1;
            }

            for (var channel = 0; channel < width; channel++)
            {
                IsPresent[channel] = 2 * Bridge(channel) > rowsSeen;
            }
        }

        return this;
    }

    public int[] PresentChannels() => [.. Enumerable.Range(0, width).Where(channel => IsPresent[channel])];

    /// <summary>Evenly stretched or squeezed to another length.</summary>
    public float[][] Stretch(int length)
    {
        var rows = new float[length][];
        for (var row = 0; row < length; row++)
        {
            var place = Math.Clamp(((row + 0.5f) * RowCount / length) - 0.5f, 0, RowCount - 1);
            var (below, above) = ((int)place, Math.Min((int)place + 1, RowCount - 1));
            rows[row] = new float[width];
            for (var channel = 0; channel < width; channel++)
            {
                rows[row][channel] =
                    float.Lerp(_values[(below * width) + channel], _values[(above * width) + channel], place - below);
            }
        }

        return rows;
    }

    /// <summary>For each row of a reference, the mean of the rows that a path pairs with it; end to end.</summary>
    public void Warp(ReadOnlySpan<WarpingStep> path, Span<float> warped)
    {
        var paired = 0;
        for (var step = 0; step < path.Length; step++)
        {
            paired = step > 0 && path[step - 1].ReferenceRow == path[step].ReferenceRow ? paired + 1 : 1;
            var mean = warped.Slice(path[step].ReferenceRow * width, width);
            var row = this[path[step].Row];
            if (paired == 1)
            {
                row.CopyTo(mean);
                continue;
            }

            for (var channel = 0; channel < mean.Length; channel++)
            {
                mean[channel] += (row[channel] - mean[channel]) / paired;
            }
        }
    }

    /// <returns>The samples that the channel has.</returns>
    private int Bridge(int channel)
    {
        var (known, count) = (-1, 0);
        for (var row = 0; row < RowCount; row++)
        {
            if (float.IsNaN(_values[(row * width) + channel]))
            {
                _values[(row * width) + channel] = known < 0 ? 0 : _values[(known * width) + channel];
                continue;
            }

            var to = _values[(row * width) + channel];
            var from = known < 0 ? to : _values[(known * width) + channel];
            for (var between = known + 1; between < row; between++)
            {
                _values[(between * width) + channel] = float.Lerp(from, to, (float)(between - known) / (row - known));
            }

            (known, count) = (row, count + 1);
        }

        return count;
    }
}
