using System.Numerics;
using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Conditioning;

/// <summary>
/// Replaces a sample that lies too far from the median of its neighbours by that median. It works on a live stream, which it
/// delays by its reach. Missing samples stay missing, and are nobody's neighbours.
/// </summary>
public sealed class WildSampleFilter
{
    private readonly int _channelCount;
    private readonly int _reach;

    // The window is a ring. Its rows are padded to whole vectors, and start out missing.
    private readonly float[][] _values;
    private readonly SampleState[][] _states;
    private readonly double[] _timesSeconds;
    private readonly float[] _tolerances;
    private readonly float[] _filtered;
    private readonly SampleState[] _nothing;
    private int _newest;
    private int _framesHeld;
    private int _completeInARow;

    /// <param name="reach">The neighbours on each side. A run of up to this many wild samples is removed.</param>
    /// <param name="tolerances">For each channel, how far from the median a sample may lie. Zero gives a running median.</param>
    public WildSampleFilter(int reach, ReadOnlySpan<float> tolerances)
    {
        _channelCount = tolerances.Length;
        _reach = reach;
        var padded = (_channelCount + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        _tolerances = new float[padded];
        tolerances.CopyTo(_tolerances);
        _filtered = new float[padded];
        _nothing = [.. Enumerable.Repeat(SampleState.Missing, _channelCount)];
        _timesSeconds = new double[(2 * reach) + 1];
        _values = [.. _timesSeconds.Select(_ => new float[padded])];
        _states = [.. _timesSeconds.Select(_ => _nothing.ToArray())];
    }

    /// <summary>Adds to <paramref name="output"/> the frame that now has all its neighbours, if there is one.</summary>
    public void Add(Frame frame, FrameSequence output)
    {
        Push(frame);
        if (_framesHeld < _reach)
        {
            _framesHeld++;
        }
        else
        {
            Emit(output);
        }
    }

    /// <summary>Ends the stream, passing on the frames that still wait.</summary>
    public void Flush(FrameSequence output)
    {
        for (var step = 0; step < _reach; step++)
        {
            Push(new Frame(0, [], _nothing));
            if (step >= _reach - _framesHeld)
            {
                Emit(output);
            }
        }

        _framesHeld = 0;
    }

    private void Push(Frame frame)
    {
        _newest = (_newest + 1) % _values.Length;
        _timesSeconds[_newest] = frame.TimeSeconds;
        frame.Values.CopyTo(_values[_newest]);
        frame.States.CopyTo(_states[_newest]);
        _completeInARow = frame.IsComplete ? Math.Min(_completeInARow + 1, _values.Length) : 0;
    }

    private void Emit(FrameSequence output)
    {
        var centre = (_newest + _reach + 1) % _values.Length;
        FilterAll(_values[centre]);
        if (_completeInARow < _values.Length)
        {
            RefilterNearGaps(centre);
        }

        output.Add(new Frame(_timesSeconds[centre], _filtered.AsSpan(0, _channelCount), _states[centre]));
    }

    private void FilterAll(float[] samples)
    {
        Span<Vector<float>> smallest = stackalloc Vector<float>[_reach + 1];
        for (var channel = 0; channel < samples.Length; channel += Vector<float>.Count)
        {
            // An insertion sort without branches, which keeps only the lower half: its last entry is the median.
            smallest.Fill(new Vector<float>(float.PositiveInfinity));
            foreach (var row in _values)
            {
                var carried = new Vector<float>(row, channel);
                foreach (ref var kept in smallest)
                {
                    (kept, carried) = (Vector.MinNative(kept, carried), Vector.MaxNative(kept, carried));
                }
            }

            var sample = new Vector<float>(samples, channel);
            var isWild = Vector.GreaterThan(Vector.Abs(sample - smallest[^1]), new Vector<float>(_tolerances, channel));
            Vector.ConditionalSelect(isWild, smallest[^1], sample).CopyTo(_filtered, channel);
        }
    }

    private void RefilterNearGaps(int centre)
    {
        // A sensor that is dead throughout the window, the lasting case, needs no second look.
        foreach (var states in _states)
        {
            var alike = 0;
            while ((alike += states.AsSpan(alike).CommonPrefixLength(_states[centre].AsSpan(alike))) < _channelCount)
            {
                if (states[alike] == SampleState.Missing)
                {
                    _filtered[alike] = FilterOne(alike, _values[centre][alike]);
                }

                alike++;
            }
        }
    }

    private float FilterOne(int channel, float sample)
    {
        Span<float> present = stackalloc float[_values.Length];
        var count = 0;
        for (var row = 0; row < _values.Length; row++)
        {
            if (_states[row][channel] != SampleState.Missing)
            {
                present[count++] = _values[row][channel];
            }
        }

        // Of two middle values, the one nearer to the sample stands for the median.
        present[..count].Sort();
        var median = Math.Clamp(sample, present[(count - 1) / 2], present[count / 2]);
        return Math.Abs(sample - median) > _tolerances[channel] ? median : sample;
    }
}
